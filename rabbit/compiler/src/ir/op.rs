//! Primitive operations. Each is a line or two in either engine, and mostly a call into the runtime.

use rabbit_runtime::fault::Site;
use rabbit_runtime::tree::{FieldType, Kind, Sort};
use rabbit_runtime::{Symbol, ctl};

use super::{
    AttributeId, Collection, ConstructorId, DataId, Dimension, EquationId, Expr, FamilyId, FunctionId,
    GlobalId, RuleId, Type,
};
use crate::natives::NativeId;
use crate::syntax::ast::Side;

#[derive(Clone, Debug, PartialEq)]
pub enum Op {
    Tuple,
    Field(usize),
    /// With its payload, if it has one.
    Variant(Variant),
    Call(FunctionId),
    /// The operands are the function's parameters after its first.
    Closure(FunctionId),
    Apply,
    Native(NativeId),
    /// Of the message. It stands for a value of this type.
    Fail(Site, Type),

    /// These three make a `Bounce`: of a result, of a call of a function that gives one, and of an `Apply`.
    Done,
    Defer(FunctionId),
    DeferApply,
    /// Makes the calls that a `Bounce` of this function leads to.
    Finish(Symbol),
    Share,
    Unshare,

    Not,
    /// These two evaluate their second operand only if they must.
    And,
    Or,
    Compare(Comparison),
    /// Of integers.
    Arithmetic(Arithmetic, Site),

    /// A set, a list or constraints; or a map, whose operand, if any, is its default.
    Empty(Type),
    Size(Collection),
    /// The top of an infinite power set.
    Everything(Type),
    IsEverything,
    Range,
    Union,
    /// Of a list of sets.
    UnionAll,
    Intersection,
    Difference,
    Subset,
    /// Of a set and an element.
    Contains,

    Cons,
    Head,
    Tail,
    Append,
    Reverse,
    Nth(Site),
    Take,
    Indexed,
    Zip,
    /// Of the starts, the successors and the test for a goal.
    Path,
    /// These two are of the starts and the successors.
    Paths,
    Components,
    /// Of the starts, the labels and the edges.
    LabelledPaths,
    /// Of the starts, the goals and the edges.
    Nearest,
    Flow(FlowOp),

    Lookup(Site),
    HasKey,
    Insert,
    /// A list of at most one.
    Default,
    /// Of a list of keys with sets: the map from each key to the union of its sets.
    UnionByKey,
    MapValues(FunctionId),
    Merge(FunctionId),
    /// These two also take the values' bottom.
    MapJoin(FunctionId),
    MapLeq(FunctionId),

    FlatJoin,
    FlatMeet,
    FlatLeq,

    Root,
    HasKind(Kind, Symbol),
    HasSort(Sort),
    NodeField(usize, FieldType),
    /// These two are of a field that holds children.
    ChildCount(usize),
    Child {
        field: usize,
        position: usize,
    },
    /// A set.
    Nodes(Sort),
    Ancestors(Sort),
    Children(Sort),
    Subtree(Sort),
    NodeNumber,
    Line,
    Column,
    KindName,
    IsLibrary,
    Export {
        position: usize,
        parameters: Vec<FieldType>,
        result: FieldType,
    },

    /// Of a key and a pre-state.
    Solve(EquationId),
    /// Evaluates its operand, and narrows only after that.
    Batch,
    /// A list of the reached keys.
    Keys(EquationId),
    /// Of a key, and what to evaluate if it was not reached.
    Read(EquationId, Side),

    /// Of a place, a time, an identifier and an argument. It gives a `Flat` whose bottom is `eod`.
    Demand(AttributeId),
    Dimension(Dimension),
    /// Of the place, the time and the identifier at which this term has no value.
    Eod(Symbol, Site, Type),
    /// Evaluates a `Flat`, and gives its bottom if that raises `eod`.
    CatchEod,

    Variable(FamilyId),
    IsVariable(FamilyId),
    IndexOf(FamilyId),
    Term(ConstructorId),
    IsTerm(ConstructorId),
    ArgumentOf(ConstructorId),
    /// These make constraints, and have no effect on the solution.
    Edge,
    Member,
    Gather,
    Covers,
    /// The edges and the memberships among constraints, as lists of pairs.
    Edges,
    Members,
    /// These add to the system that `Close` solves.
    StateEdge,
    StateMember,
    State,
    /// Like `State`, for an operand that keeps none of the constraints which it collects.
    StateAndForget,
    /// Calls the function with each matching term of a variable. The other operands are as for `Closure`.
    Watch {
        rule: RuleId,
        constructor: Option<ConstructorId>,
        firing: Firing,
        function: FunctionId,
    },
    /// The terms of a set that the function accepts. The first operand is a variable that names the test, and
    /// those after the set are as for `Closure`.
    Sift(FunctionId),
    /// Puts a set of atomic terms into a variable.
    StateMembers,
    Close,
    /// The atomic terms of a variable, and a list of a family's variables, once the global is evaluated.
    Terms(GlobalId),
    /// Like `Terms`, without the members that stand-ins stand for.
    Held(GlobalId),
    Variables(FamilyId, GlobalId),

    /// Of a boolean, a number, a string or an interval.
    ShowScalar(Type),
    ShowNode,
    ShowName,
    ShowTuple,
    /// Of a name and then the arguments.
    ShowTerm,
    /// Of a list of data, or of pairs of data for a map.
    ShowAll(Collection),
    /// Evaluates its operand, which shows one level of recursive data, unless that is too deep.
    ShowNested,
    Render,
    /// Records a shown value under its name.
    Output,
    OutputQuery,
    /// Of the rule, the position of the severity, the subject, the message, the node and the trace.
    Report,
    /// Adds to the latest finding: the position of its evidence, its input, a list of its cause, and its function.
    ReportDetails,
    /// Of the rule, the subject, the message, the node, the caller and the callee.
    ReportCall,
    Print(Site),
    ReadWord(Site),
    ReadLine(Site),
    /// Of a node and a message. It stands for a value of this type.
    FailAt(Type),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum FlowOp {
    /// Of a list of keys, and the function that gives each one's successors. The others take this graph first.
    Graph(Site),
    /// A set.
    States,
    Key,
    /// Of the sets of states where the condition and the goal hold.
    Label(ctl::Paths, ctl::Operator),
    /// Of a path, last state first; those two sets; and their labelling.
    Witness(ctl::Paths, ctl::Operator),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Variant {
    Data(DataId, usize),
    /// These three are of a `Flat` with this content.
    Bottom(Type),
    Value(Type),
    Top(Type),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Comparison {
    Equal,
    Less,
    LessOrEqual,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Arithmetic {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
}

/// What a watching function is called with.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Firing {
    FirstTerm,
    EachTerm,
    /// The terms that come together.
    EachSet,
}

impl Op {
    pub fn of(self, operands: impl Into<Vec<Expr>>) -> Expr {
        Expr::Op(self, operands.into())
    }

    /// The function that it calls, now or later.
    pub fn function(&self) -> Option<FunctionId> {
        use Op::*;
        match self {
            Call(function) | Defer(function) | Closure(function) => Some(*function),
            Watch { function, .. } | Sift(function) => Some(*function),
            MapValues(function) | Merge(function) | MapJoin(function) | MapLeq(function) => Some(*function),
            _ => None,
        }
    }

    /// Whether it needs a program even when its operands do not.
    pub fn reads_tree(&self) -> bool {
        matches!(self, Op::Demand(_) | Op::Dimension(_) | Op::Root | Op::Nodes(_) | Op::Export { .. })
    }
}

impl FlowOp {
    pub fn of(self, operands: impl Into<Vec<Expr>>) -> Expr {
        Op::Flow(self).of(operands)
    }
}

impl Variant {
    pub fn of(self, payload: impl Into<Vec<Expr>>) -> Expr {
        Op::Variant(self).of(payload)
    }
}
