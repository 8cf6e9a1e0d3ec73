//! The small first-order language that both engines run.
//!
//! Patterns, casts, lattice operations, widening, printing and the order of solving are all spelt out here
//! in a few forms, so each has one definition and the engines have little room to differ.

mod attributes;
mod captures;
mod children;
mod dependencies;
mod expr;
mod forgetting;
mod op;
mod print;
mod simplify;
mod tail_calls;

pub use attributes::{Attribute, Dimension};
pub use captures::{free_locals, pass_captures};
pub use dependencies::{Dependencies, Item};
pub use expr::{Arm, Collection, Const, Expr, Step};
pub use forgetting::forget_stated;
pub use op::{Arithmetic, Comparison, Firing, FlowOp, Op, Variant};
use rabbit_runtime::Symbol;
use rabbit_runtime::fault::Site;
pub use simplify::simplify;
pub use tail_calls::defer_tail_calls;

use crate::arena::{Arena, ids};

ids!(DataId, LocalId, FunctionId, GlobalId, EquationId, AttributeId, FamilyId, ConstructorId, RuleId);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Type {
    Bool,
    Int,
    Real,
    Text,
    Node,
    Var,
    Term,
    Constraints,
    Interval,
    Zone,
    Datum,
    /// A flow graph over keys of this type, and one of its states.
    Graph(Box<Type>),
    State,
    Tuple(Vec<Type>),
    List(Box<Type>),
    Set(Box<Type>),
    Map(Box<Type>, Box<Type>),
    /// A set with a top and a bottom added: flat, ordered and coalesced lattices.
    Flat(Box<Type>),
    Data(DataId),
    Function(Box<Type>, Box<Type>),
    /// The link through which data can hold itself.
    Shared(Box<Type>),
    /// A result, or the tail call that will give it.
    Bounce(Box<Type>),
}

impl Type {
    pub const UNIT: Type = Type::Tuple(Vec::new());

    pub fn list(self) -> Type {
        Type::List(Box::new(self))
    }

    pub fn set(self) -> Type {
        Type::Set(Box::new(self))
    }
}

#[derive(Default)]
pub struct Program {
    pub data: Arena<DataId, Data>,
    pub locals: Arena<LocalId, Local>,
    pub functions: Arena<FunctionId, Function>,
    pub globals: Arena<GlobalId, Global>,
    pub equations: Arena<EquationId, Equation>,
    pub attributes: Arena<AttributeId, Attribute>,
    pub families: Arena<FamilyId, Family>,
    pub constructors: Arena<ConstructorId, Constructor>,
    /// The names of the closure rules, for statistics.
    pub rules: Arena<RuleId, String>,
    pub triggers: Vec<Trigger>,
    pub saturations: Vec<Saturation>,
    /// Evaluating these records the findings and the shown values.
    pub findings: Option<GlobalId>,
    pub values: Option<GlobalId>,
    /// Evaluating these records whole solutions and flows, as shown values.
    pub tables: Option<GlobalId>,
    pub flows: Option<GlobalId>,
    /// Evaluating this runs the spec's `main`.
    pub main: Option<GlobalId>,
    /// The values that a generated crate offers to Rust code.
    pub exports: Vec<GlobalId>,
    /// Each of these faults if a user's join or meet breaks a lattice law.
    pub law_checks: Vec<GlobalId>,
}

impl Program {
    /// The rules that findings can have, sorted.
    pub fn reported_rules(&self) -> Vec<&'static str> {
        let bodies = self.functions.values().map(|function| &function.body);
        let mut rules = std::collections::BTreeSet::new();
        for body in bodies.chain(self.globals.values().map(|global| &global.value)) {
            body.walk(&mut |expr| {
                if let Expr::Op(Op::Report, operands) = expr
                    && let Some(Expr::Const(Const::Text(rule))) = operands.first()
                {
                    rules.insert(rule.as_str());
                }
            });
        }
        rules.into_iter().collect()
    }
}

/// An enumeration, in which no variant has a payload, or a sum, in which all do.
pub struct Data {
    pub name: String,
    pub variants: Vec<(String, Option<Type>)>,
}

/// Locals are numbered across the whole program, so that code can move between functions.
pub struct Local {
    /// `None` for a temporary.
    pub name: Option<Symbol>,
    pub ty: Type,
}

pub struct Function {
    pub name: String,
    pub parameters: Vec<LocalId>,
    pub result: Type,
    pub body: Expr,
    /// Whether calls of it can nest without bound, so that the stack needs watching.
    pub is_recursive: bool,
}

/// A value that is computed when it is first needed.
pub struct Global {
    pub name: String,
    pub ty: Type,
    pub value: Expr,
}

pub struct Equation {
    pub name: String,
    pub site: Site,
    pub key: Type,
    pub pre: Type,
    pub post: Type,
    /// Of the key and the pre-state.
    pub body: FunctionId,
    pub show_key: FunctionId,
    pub pre_domain: Option<Domain>,
    pub post_domain: Option<Domain>,
    /// Once this is evaluated, the solution may be read.
    pub solved_by: Option<GlobalId>,
}

/// The runtime's `Domain`, by the functions that fill it.
#[derive(Clone)]
pub struct Domain {
    pub bottom: FunctionId,
    pub join: FunctionId,
    pub leq: FunctionId,
    pub show: FunctionId,
    pub height: u32,
    pub meet: Option<FunctionId>,
    pub coarsen: Option<FunctionId>,
    pub widen: Option<FunctionId>,
    pub narrow: Option<FunctionId>,
}

pub struct Family {
    pub name: String,
    pub index: Type,
}

pub struct Constructor {
    pub name: String,
    pub argument: Type,
    pub atomic: bool,
}

/// The first premise of a closure rule. Its function takes the variable and what flows into it.
pub struct Trigger {
    pub rule: RuleId,
    pub event: Event,
    pub function: FunctionId,
    /// The global that closes the rule's constraints.
    pub closure: GlobalId,
}

/// No constructor means any atomic term.
#[derive(Clone, Copy)]
pub enum Event {
    Term(FamilyId, Option<ConstructorId>),
    Edge {
        into: FamilyId,
        from: FamilyId,
    },
    /// A non-atomic term in any variable meets an atomic one there, which the function takes as well.
    Use {
        using: ConstructorId,
        constructor: Option<ConstructorId>,
        takes_sets: bool,
    },
}

pub struct Saturation {
    pub families: Vec<FamilyId>,
    pub groups: Vec<Group>,
    /// The global that closes the constraints.
    pub closure: GlobalId,
}

/// The runtime's `Group`, by the functions that fill it.
#[derive(Clone, Copy)]
pub struct Group {
    pub limit: usize,
    pub contains: FunctionId,
    pub stand_in: FunctionId,
    pub members: Option<FunctionId>,
}
