//! The syntax tree of a spec. Parentheses leave no node; other sugar is kept for the checker's messages.

use rabbit_runtime::Symbol;
use rabbit_runtime::source::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Name {
    pub text: Symbol,
    pub span: Span,
}

/// `x`, or `A.x` where `A` starts with a capital and the dot has no space around it.
/// If `A` turns out to be a value, the checker reads this as a projection.
#[derive(Clone, Copy, Debug)]
pub struct Path {
    pub qualifier: Option<Name>,
    pub name: Name,
}

impl Path {
    pub fn span(&self) -> Span {
        self.qualifier.unwrap_or(self.name).span.to(self.name.span)
    }
}

impl std::fmt::Display for Path {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self.qualifier {
            Some(qualifier) => write!(f, "{}.{}", qualifier.text, self.name.text),
            None => write!(f, "{}", self.name.text),
        }
    }
}

#[derive(Clone, Debug)]
pub struct File {
    /// `target NAME`, before everything else.
    pub target: Option<Name>,
    pub items: Vec<Item>,
}

#[derive(Clone, Debug)]
pub enum Item {
    /// `import "other.rbt"`
    ImportFile(Name),
    /// `import intervals`. The name may hold hyphens, as in `dead-code`.
    ImportBundled(Name),
    /// `analysis A = body`, or the template `analysis T(P : SIG, ...) = body`
    Analysis { name: Name, parameters: Vec<(Name, Signature)>, body: Analysis },
    /// `signature S = body`
    Signature { name: Name, body: Signature },
    /// A declaration outside any analysis.
    Declaration(Declaration),
}

#[derive(Clone, Debug)]
pub enum Analysis {
    /// `ana ... end`
    Body(Vec<Declaration>, Span),
    Named(Name),
    /// `T(A, ...)`
    Instance(Name, Vec<Analysis>, Span),
}

#[derive(Clone, Debug)]
pub enum Signature {
    /// `sig ... end`
    Body(Vec<Description>),
    Named(Name),
}

#[derive(Clone, Debug)]
pub enum Description {
    /// `set S`, `lattice L : kind` or `set S = ...`. A row, `set A, B`, gives one description each.
    Domain {
        class: Class,
        name: Name,
        kind: Option<(Kind, Span)>,
        definition: Option<Type>,
        constraints: Option<ConstraintSet>,
    },
    /// `val x : ty`
    Val(Name, Type),
    /// `eqn E : ty`
    Eqn(Name, Type),
    /// `query Q : ty`
    Query(Name, Type),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    Set,
    Lattice,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Syntree,
    Index,
    Integer,
    Power,
    Sum,
    Product,
    Arrow,
}

#[derive(Clone, Debug)]
pub enum Declaration {
    /// `set S = ty`, `set S = ty constraint ...` or `lattice L = ty`
    Domain {
        class: Class,
        name: Name,
        definition: Type,
        constraints: Option<ConstraintSet>,
    },
    /// `widen L with match`
    Widen(Path, Vec<Rule>),
    /// `narrow L with match`
    Narrow(Path, Vec<Rule>),
    Value(ValueDeclaration),
    /// `eqn [rec] x = e and E pat = e | E pat = e and ...`
    Equations(Vec<Definition>),
    /// `ccr rule | rule ...`
    Closure(Vec<ClosureRule>),
    /// `cim con pat = e | con = e ...`
    Images(Vec<Image>),
    /// `query Q = ctl and ...`
    Queries(Vec<(Name, Ctl)>),
    /// `flow E = e`
    Flow(Path, Term),
    /// `explain E = e`
    Explain(Path, Term),
    /// `invariant "rule" = ctl { field = e, ... }`
    Invariant(Name, Ctl, Vec<(Name, Term)>),
    /// `main = e`
    Main(Term),
    /// `open A`: the names of another analysis, without their qualifier.
    Open(Name),
    Report(Report),
    /// `attr clause | ... and clause | ...`
    Attributes(Vec<Attribute>),
    /// `type T = ... and ...`
    Types(Vec<(Name, TypeDefinition)>),
    /// `law name p ... = e`: a claim about all arguments, for `verify` to prove.
    Laws(Vec<Definition>),
}

#[derive(Clone, Debug)]
pub enum ValueDeclaration {
    /// `val [rec] pat = e and ...`
    Val { recursive: bool, bindings: Vec<(Term, Term)> },
    /// `fun f pat ... = e | f pat ... = e and ...`
    Fun(Vec<Definition>),
    /// `map f pat = e | f pat = e and ...`
    Map(Vec<Definition>),
}

/// The clauses of one name. The parser sees to it that all have the same name and number of parameters.
#[derive(Clone, Debug)]
pub struct Definition {
    pub name: Name,
    pub clauses: Vec<Clause>,
}

/// `name parameters [: result] = body`. Parameters are atomic terms, and a plain equation has none.
#[derive(Clone, Debug)]
pub struct Clause {
    pub parameters: Vec<Term>,
    /// As in ML. After a bare variable, as in the report's `add x:Age = ...`, the annotation is the parameter's.
    pub result: Option<Type>,
    pub body: Term,
}

/// The parser sees to it that either all clauses have a parameter or none has.
#[derive(Clone, Debug)]
pub struct Attribute {
    pub name: Name,
    pub is_cached: bool,
    pub clauses: Vec<AttributeClause>,
}

/// `name [@ node [of parent]] [parameter] [with guard] [: result] = body`
#[derive(Clone, Debug)]
pub struct AttributeClause {
    pub node: Option<Term>,
    pub parent: Option<Term>,
    pub parameter: Option<Term>,
    pub guard: Option<Term>,
    pub result: Option<Type>,
    pub body: Term,
    /// Of all that comes before the result.
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum TypeDefinition {
    Alias(Type),
    /// `A | B(ty, ...)`
    Variants(Vec<(Name, Option<Type>)>),
}

/// `var = {X, P} [index ty]`, once or more, then `rhs = var | con [carg] [: atomic] | ...`
#[derive(Clone, Debug)]
pub struct ConstraintSet {
    pub families: Vec<(Vec<Name>, Option<Type>)>,
    /// Each bare `var` or `var S` among the alternatives, as a [`TypeKind::Var`].
    pub inclusions: Vec<Type>,
    pub constructors: Vec<Constructor>,
}

#[derive(Clone, Debug)]
pub struct Constructor {
    pub name: Name,
    /// A row `(a, b)` is a [`TypeKind::Product`].
    pub argument: Option<Type>,
    pub atomic: bool,
}

/// `premise, ... ---- conclusion, ...`. A premise is a constraint, a generator or a guard.
#[derive(Clone, Debug)]
pub struct ClosureRule {
    pub premises: Vec<Qualifier>,
    pub conclusions: Vec<Term>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Image {
    pub constructor: Path,
    pub pattern: Option<Term>,
    pub body: Term,
}

/// `report "rule" [for qualifier, ...] { field = e, ... }`, with an optional last comma.
/// A `{` followed by a name and `=` ends the qualifiers: it is never an argument.
#[derive(Clone, Debug)]
pub struct Report {
    pub rule: Name,
    pub qualifiers: Vec<Qualifier>,
    pub fields: Vec<(Name, Term)>,
}

/// Set expressions, lattice expressions and types share one syntax. The checker says which forms fit where.
#[derive(Clone, Debug)]
pub struct Type {
    pub kind: TypeKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum TypeKind {
    /// A domain, or `int`, `bool`, `string`, `real`, `unit`.
    Named(Path),
    /// `/Ast.exp/`, `/int/`, `/Interval/`
    Escape(Path),
    /// `{e ... e}`
    Interval(Box<Term>, Box<Term>),
    /// `{a, b, ++}`
    Enumeration(Vec<Name>),
    Power(Box<Type>),
    Flat(Box<Type>),
    /// `list ty`
    List(Box<Type>),
    /// `term S`: the atomic terms of the constraint set `S`.
    Term(Path),
    /// `constraint S`: a collection of constraints of the constraint set `S`.
    Constraints(Path),
    /// `var` or `var S`
    Var(Option<Path>),
    /// `a * b * ...`, as written: parentheses nest.
    Product(Vec<Type>),
    /// `a + b + ...`, as written.
    Sum(Vec<Type>),
    Arrow(Box<Type>, Box<Type>),
    /// `order ty with join match meet match`: either or both, in any order.
    Order {
        base: Box<Type>,
        join: Option<Vec<Rule>>,
        meet: Option<Vec<Rule>>,
    },
    /// `ty : kind`
    Kinded(Box<Type>, Kind),
}

/// Expressions, guards and patterns share one syntax, because the key of a map rule and the premise of a
/// closure rule are a bit of each. The checker refuses a form that is out of place.
#[derive(Clone, Debug)]
pub struct Term {
    pub kind: TermKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum TermKind {
    /// A minus sign that touches the digits, and does not follow an operand, is part of a number.
    Int(i64),
    Real(f64),
    Text(Symbol),
    Bool(bool),
    Top,
    Bottom,
    /// `_`
    Wildcard,
    Name(Path),
    /// `/term/`
    Escape(Box<Term>),
    /// `(a, b, ...)`. `()` has no items.
    Tuple(Vec<Term>),
    /// `{a, b}`, `{}` or, as a pattern, `{a, b ...}`
    Set {
        items: Vec<Term>,
        open: bool,
    },
    /// `{a ... b}`
    Range(Box<Term>, Box<Term>),
    /// `{a, b | qualifiers}`
    SetComprehension(Vec<Term>, Vec<Qualifier>),
    /// `{k => v, ...}` with commas, or, as a pattern, `{k => v ...}`
    Map {
        rules: Vec<Rule>,
        open: bool,
    },
    /// `{k => v, ... | qualifiers}`
    MapComprehension(Vec<Rule>, Vec<Qualifier>),
    /// `[a, b]`
    List(Vec<Term>),
    /// `[a | qualifiers]`
    ListComprehension(Box<Term>, Vec<Qualifier>),
    /// `e[k => v, ...]`. Brackets with no `=>` after their first term are a list, and so an argument.
    Update(Box<Term>, Vec<Rule>),
    Binary(Operator, Box<Term>, Box<Term>),
    /// `a fby b`, or the same with `asa`, `tasa`, `atn` or `ati`.
    Indexical(Name, Box<Term>, Box<Term>),
    Prefix(Prefix, Box<Term>),
    /// `f x`. `map f s` is `map` applied twice.
    Apply(Box<Term>, Box<Term>),
    /// `e.1`
    Project(Box<Term>, i64),
    /// `e.Dom`
    ProjectDomain(Box<Term>, Path),
    /// `e : ty`
    Annotated(Box<Term>, Type),
    /// `let declaration ... in e end`
    Let(Vec<ValueDeclaration>, Box<Term>),
    /// `fn match`
    Fn(Vec<Rule>),
    /// `mp match`
    Mp(Vec<Rule>),
    Case(Box<Term>, Vec<Rule>),
    If(Box<Term>, Box<Term>, Box<Term>),
    /// `! generator, ... . guard` (`all`) or `? generator, ... . guard`
    Quantified {
        all: bool,
        generators: Vec<Qualifier>,
        body: Box<Term>,
    },
    /// `pre E @ k`, `post X @ i` or `post X`
    Solution {
        side: Side,
        of: Path,
        key: Option<Box<Term>>,
    },
    /// `X @ i`
    At(Path, Box<Term>),
    /// `x <- rhs`. The sugar `x <- a + b` is a sum on the right.
    Constraint(Box<Term>, Box<Term>),
    /// `x as pat`, or `pat as x`
    As(Box<Term>, Box<Term>),
    /// `pat with guard`
    With(Box<Term>, Box<Term>),
    /// `AX ctl`, `EU (ctl, ctl)`, ... Only inside a query.
    Temporal(Temporal, Vec<Ctl>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Plus,
    Minus,
    Times,
    Div,
    Mod,
    /// `::`
    Cons,
    Equal,
    /// `<>`
    Unequal,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    In,
    And,
    Or,
    /// `->`, only inside a query.
    Implies,
    /// `<->`, only inside a query.
    Iff,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Prefix {
    /// `+ e`
    FoldJoin,
    /// `* e`
    FoldMeet,
    Negate,
    Not,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Side {
    Pre,
    Post,
}

/// `pattern => body`
#[derive(Clone, Debug)]
pub struct Rule {
    pub pattern: Term,
    pub body: Term,
}

#[derive(Clone, Debug)]
pub enum Qualifier {
    /// `pat from e`
    From(Term, Term),
    /// `pat => pat from e`
    EntryFrom(Term, Term, Term),
    /// `val pat = e`: names a value, and filters if the pattern can fail.
    Val(Term, Term),
    Guard(Term),
}

/// `binder : [pre | post] E . formula`
#[derive(Clone, Debug)]
pub struct Ctl {
    pub binder: Name,
    pub side: Option<Side>,
    pub equation: Path,
    pub formula: Term,
}

/// A path quantifier with its operator: `AX` is `Temporal { all: true, operator: Next }`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Temporal {
    pub all: bool,
    pub operator: PathOperator,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PathOperator {
    Next,
    Finally,
    Globally,
    Until,
    WeakUntil,
}
