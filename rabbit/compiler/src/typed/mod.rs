//! A spec after checking: names are resolved, templates are expanded, and every term has a type.

mod attributes;
mod describe;
mod expr;
pub mod ty;

pub use attributes::*;
pub use expr::*;
use rabbit_runtime::Symbol;
use rabbit_runtime::source::Span;
pub use ty::{Class, Head, Place, Split, Tag, Ty, Type};

use crate::arena::{Arena, ids};

ids!(AnalysisId, DomainId, EnumId, OrderId, RangeId, AbstractId, SystemId, FamilyId, ConstructorId);
ids!(LocalId, GlobalId, FunctionId, EquationId, QueryId, AttributeId, DataId);

#[derive(Default)]
pub struct Program {
    pub analyses: Arena<AnalysisId, Analysis>,
    pub domains: Arena<DomainId, Domain>,
    pub enums: Arena<EnumId, Vec<Symbol>>,
    pub orders: Arena<OrderId, Order>,
    pub ranges: Arena<RangeId, Range>,
    pub abstracts: Arena<AbstractId, Symbol>,
    pub systems: Arena<SystemId, System>,
    pub families: Arena<FamilyId, Family>,
    pub constructors: Arena<ConstructorId, Constructor>,
    pub locals: Arena<LocalId, Local>,
    pub globals: Arena<GlobalId, Global>,
    pub functions: Arena<FunctionId, Function>,
    pub equations: Arena<EquationId, Equation>,
    pub attributes: Arena<AttributeId, Attribute>,
    pub data: Arena<DataId, Data>,
    pub queries: Arena<QueryId, Query>,
    /// What `solve` shows, by qualified name.
    pub outputs: Vec<(String, AnalysisId, Expr)>,
    pub shown_queries: Vec<(String, QueryId)>,
    /// The names of the target's sorts, for messages.
    pub sorts: Vec<Symbol>,
    /// The solution of each unknown type.
    pub solutions: Vec<Option<Ty>>,
}

/// An `ana ... end`, or the declarations of one file that are outside any.
#[derive(Default)]
pub struct Analysis {
    /// Empty for a file's own declarations.
    pub name: String,
    /// Set on the body of a template while it is checked against its signatures. It is never run.
    pub is_abstract: bool,
    /// Whether its reports count: it is declared in the spec itself, not in an import.
    pub is_own: bool,
    /// The analyses whose names it mentions.
    pub uses: Vec<AnalysisId>,
    pub main: Option<GlobalId>,
    pub widenings: Vec<Adjustment>,
    pub narrowings: Vec<Adjustment>,
    pub rules: Vec<ClosureRule>,
    pub saturations: Vec<Saturation>,
    pub flows: Vec<(EquationId, Expr)>,
    /// For an equation, the function that shows each of its keys as steps of a trace.
    pub explanations: Vec<(EquationId, Expr)>,
    pub reports: Vec<Report>,
    pub invariants: Vec<Invariant>,
    pub laws: Vec<FunctionId>,
}

pub struct Domain {
    pub name: Symbol,
    pub analysis: AnalysisId,
    /// Tagged with this domain's name.
    pub ty: Ty,
    pub span: Span,
}

/// What `type` declares with constructors.
pub struct Data {
    pub name: Symbol,
    pub has_function: bool,
    pub variants: Vec<(Symbol, Option<Ty>)>,
}

pub struct Order {
    pub analysis: AnalysisId,
    pub base: Ty,
    pub join: Option<FunctionId>,
    pub meet: Option<FunctionId>,
    /// Whether a clause yields `top`, or `bottom`. Such an end is added to the base set, not searched for.
    pub names_top: bool,
    pub names_bottom: bool,
    pub span: Span,
}

pub struct Range {
    pub low: Expr,
    pub high: Expr,
}

/// A `widen` or a `narrow`. The function takes a value of the lattice, or a pair of them.
#[derive(Clone, Copy)]
pub struct Adjustment {
    pub lattice: DomainId,
    pub function: FunctionId,
}

/// A constraint set.
pub struct System {
    pub name: Symbol,
    pub analysis: AnalysisId,
    /// The elements of what `post` gives: those of the declared set, terms that have no image, or the sum of both.
    pub solution: Ty,
    pub span: Span,
}

/// Constraint variables with one name, such as `X`.
pub struct Family {
    pub name: Symbol,
    pub system: SystemId,
    pub index: Option<Ty>,
}

pub struct Constructor {
    pub name: Symbol,
    pub system: SystemId,
    pub argument: Option<Ty>,
    pub atomic: bool,
    /// Takes the argument, with each variable replaced by its solution.
    pub image: Option<FunctionId>,
}

pub struct ClosureRule {
    pub premises: Vec<Premise>,
    pub conclusions: Vec<Expr>,
    pub span: Span,
}

pub struct Saturation {
    pub families: Vec<FamilyId>,
    pub groups: Vec<Group>,
    pub span: Span,
}

/// The terms that match the pattern may be merged. The expressions use its names.
pub struct Group {
    pub limit: usize,
    pub pattern: Pattern,
    pub stand_in: Expr,
    pub members: Option<Expr>,
}

pub enum Premise {
    /// A variable, and a term or another variable.
    Constraint(Pattern, Pattern),
    Qualifier(Qualifier),
}

pub struct Local {
    pub name: Symbol,
    pub ty: Ty,
}

pub struct Global {
    pub name: Symbol,
    pub analysis: AnalysisId,
    pub value: Expr,
}

/// Any function, named or not. It may mention the locals of the functions around it.
pub struct Function {
    pub name: Symbol,
    pub analysis: AnalysisId,
    pub parameters: Vec<Ty>,
    pub result: Ty,
    pub clauses: Vec<Clause>,
    pub span: Span,
}

pub struct Equation {
    pub name: Symbol,
    pub analysis: AnalysisId,
    /// Has no parameter if the equation is plain, and otherwise one.
    pub function: FunctionId,
    /// The components of the argument that are marked `: index` or `: syntree`.
    pub marked: Vec<Place>,
}

pub struct Query {
    pub name: Symbol,
    pub analysis: AnalysisId,
    /// The type of its binder.
    pub ty: Ty,
    /// `None` for a query that a signature describes.
    pub formula: Option<Ctl>,
}

pub struct Report {
    pub qualifiers: Vec<Qualifier>,
    pub fields: Fields,
    pub details: Details,
}

/// The fields that only a report has.
pub struct Details {
    pub evidence: Option<Expr>,
    pub input: Option<Expr>,
    pub cause: Option<Expr>,
    pub within: Option<Expr>,
    /// With it, the report gives calls and no findings.
    pub callee: Option<Expr>,
}

pub struct Invariant {
    pub formula: Ctl,
    /// They may use the formula's binder.
    pub fields: Fields,
    pub needs_premise: Option<Expr>,
}

/// What a report or an invariant says of each finding.
pub struct Fields {
    pub rule: Symbol,
    pub node: Option<Expr>,
    pub message: Expr,
    pub subject: Option<Expr>,
    pub severity: Option<Expr>,
    pub trace: Option<Expr>,
}

impl Program {
    /// `ty` with every solved unknown replaced.
    pub fn resolve(&self, ty: &Ty) -> Ty {
        match &**ty {
            Type::Unknown(unknown) => match &self.solutions[*unknown as usize] {
                Some(solution) => self.resolve(solution),
                None => ty.clone(),
            },
            Type::Known(_, arguments) if arguments.is_empty() => ty.clone(),
            Type::Known(head, arguments) => head.of(arguments.iter().map(|it| self.resolve(it))),
            Type::Tagged(tag, inner) => tag.on(self.resolve(inner)),
        }
    }

    /// `None` while that depends on an unknown type.
    pub fn split(&self, equation: EquationId) -> Option<Split> {
        let equation = &self.equations[equation];
        match self.functions[equation.function].parameters.first() {
            Some(argument) => Split::of(&self.resolve(argument), &equation.marked),
            None => Some(Split::default()),
        }
    }

    pub fn result_of(&self, equation: EquationId) -> Ty {
        self.resolve(&self.functions[self.equations[equation].function].result)
    }

    pub fn qualify(&self, analysis: AnalysisId, name: Symbol) -> String {
        match self.analyses[analysis].name.as_str() {
            "" => name.to_string(),
            analysis => format!("{analysis}.{name}"),
        }
    }

    /// The bounds of a range, if they are constant arithmetic.
    pub fn bounds(&self, range: RangeId) -> Option<(i64, i64)> {
        self.constant(&self.ranges[range].low).zip(self.constant(&self.ranges[range].high))
    }

    fn constant(&self, expr: &Expr) -> Option<i64> {
        match &expr.kind {
            ExprKind::Literal(Literal::Int(value)) => Some(*value),
            ExprKind::Global(global) => self.constant(&self.globals[*global].value),
            ExprKind::Cast(inner) => self.constant(inner),
            ExprKind::Negate(inner) => self.constant(inner)?.checked_neg(),
            ExprKind::Binary(operator, left, right) => {
                let (left, right) = (self.constant(left)?, self.constant(right)?);
                match operator {
                    Operator::Plus => left.checked_add(right),
                    Operator::Minus => left.checked_sub(right),
                    Operator::Times => left.checked_mul(right),
                    _ => None,
                }
            }
            _ => None,
        }
    }

    /// How many values a resolved type has, if that is finite and known before the run.
    pub fn size(&self, ty: &Ty) -> Option<u64> {
        let sizes = || ty.arguments().iter().map(|it| self.size(it)).collect::<Option<Vec<u64>>>();
        match ty.head()? {
            Head::Unit => Some(1),
            Head::Bool => Some(2),
            Head::Int => {
                let (low, high) = self.bounds(ty.range()?)?;
                Some(if low > high { 0 } else { high.abs_diff(low).saturating_add(1) })
            }
            Head::Enum(id) => Some(self.enums[id].len() as u64),
            Head::Pair => Some(sizes()?.into_iter().fold(1, u64::saturating_mul)),
            Head::Sum => Some(sizes()?.into_iter().fold(0, u64::saturating_add)),
            Head::Flat => Some(sizes()?[0].saturating_add(2)),
            Head::Power => Some(2u64.saturating_pow(sizes()?[0].try_into().unwrap_or(u32::MAX))),
            _ => None,
        }
    }
}

/// Whether the values of a resolved type can be listed, once the program is known.
pub fn is_finite(ty: &Ty) -> bool {
    match ty.shape() {
        Some((Head::Unit | Head::Bool | Head::Enum(_) | Head::Node(_), _)) => true,
        Some((Head::Int, _)) => ty.range().is_some(),
        Some((
            Head::Pair | Head::Sum | Head::Coalesced | Head::Flat | Head::Order(_) | Head::Power | Head::Map,
            inner,
        )) => inner.iter().all(is_finite),
        _ => false,
    }
}
