//! Attributes, and the indexical operators that move between their instances.

use rabbit_runtime::Symbol;
use rabbit_runtime::source::Span;
use rabbit_runtime::tree::Kind;

use super::{AnalysisId, AttributeId, Expr, LocalId, Pattern, PatternKind, Ty};

pub struct Attribute {
    pub name: Symbol,
    pub analysis: AnalysisId,
    pub span: Span,
    pub is_cached: bool,
    /// Of the instance that the clauses define.
    pub context: Context,
    pub parameter: Option<Ty>,
    pub result: Ty,
    pub clauses: Vec<AttributeClause>,
    /// Whether its own clauses look at its time, and at its identifier.
    pub reads_time: bool,
    pub reads_identifier: bool,
    /// The attributes that it reads, each with whether it does so at its own identifier.
    pub reads: Vec<(AttributeId, bool)>,
}

pub struct AttributeClause {
    pub node: Option<Pattern>,
    pub parent: Option<Pattern>,
    /// Which of the parent's children are meant. `None` for all of them.
    pub child: Option<Child>,
    pub parameter: Option<Pattern>,
    pub guard: Option<Expr>,
    pub body: Expr,
    pub span: Span,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Child {
    /// Those in one field.
    Field(usize),
    /// The node, or the list of nodes, that the parent's pattern binds to this local.
    Bound(LocalId),
}

/// The locals that hold the current point. With none, it is the root, the first time, or no identifier.
///
/// An operator that moves binds a new local, so a function keeps the context in which it is written.
#[derive(Clone, Copy, Default)]
pub struct Context {
    pub place: Option<LocalId>,
    pub time: Option<LocalId>,
    pub identifier: Option<LocalId>,
}

/// Wherever a variant has a local, that holds the place, the time or the identifier for the operands after it.
#[derive(Clone)]
pub enum Indexical {
    Read(AttributeId, Option<Expr>),
    Eod,
    IsEod(Expr),
    Index,
    IsRoot,
    IsChild(Expr),
    ParseTree,
    IdIndex,
    Move(Move, LocalId, Expr),
    FollowedBy(Expr, LocalId, Expr),
    AsSoonAs { time: LocalId, value: Expr, condition: Expr },
    UpAsSoonAs(LocalId, Expr),
    Globally(LocalId, Expr),
    Aggregate { place: LocalId, value: Expr, key: Expr, shape: Expr, scope: Option<Expr> },
}

#[derive(Clone)]
pub enum Move {
    Root,
    Parent,
    NextSibling,
    Child(Expr),
    /// To a node or to an index, by its type.
    Place(Expr),
    First,
    Next,
    Branch,
    Contemp,
    Identifier(Expr),
}

impl AttributeClause {
    /// A default names no production. It applies only where no other clause does.
    pub fn is_default(&self) -> bool {
        self.parent.is_none() && self.node.as_ref().and_then(Pattern::kinds).is_none()
    }

    /// `false` only if no node can match both.
    pub fn may_overlap(&self, other: &AttributeClause) -> bool {
        let share_kind = |one: &Option<Pattern>, other: &Option<Pattern>| {
            let [one, other] = [one, other].map(|it| it.as_ref().and_then(Pattern::kinds));
            one.zip(other).is_none_or(|(one, other)| one.iter().any(|kind| other.contains(kind)))
        };
        let are_apart =
            matches!((self.child, other.child), (Some(Child::Field(a)), Some(Child::Field(b))) if a != b);
        share_kind(&self.node, &other.node) && share_kind(&self.parent, &other.parent) && !are_apart
    }
}

impl Pattern {
    /// The kinds of node that it can match, if it names any.
    pub fn kinds(&self) -> Option<Vec<Kind>> {
        match &self.kind {
            PatternKind::Node(kind, _) => Some(vec![*kind]),
            PatternKind::Either(left, right) => Some([left.kinds()?, right.kinds()?].concat()),
            PatternKind::Both(left, right) => left.kinds().or_else(|| right.kinds()),
            PatternKind::Cast(inner) | PatternKind::Guarded(inner, _) | PatternKind::Defining(inner, ..) => {
                inner.kinds()
            }
            _ => None,
        }
    }
}
