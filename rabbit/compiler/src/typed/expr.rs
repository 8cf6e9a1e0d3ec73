//! Typed expressions and patterns.

use rabbit_runtime::Symbol;
use rabbit_runtime::source::Span;
use rabbit_runtime::tree::Kind;

use super::{
    ConstructorId, Context, DataId, EquationId, FamilyId, FunctionId, GlobalId, Indexical, LocalId, QueryId,
    Ty,
};
use crate::natives::NativeId;
pub use crate::syntax::ast::{Operator, Side, Temporal};

#[derive(Clone)]
pub struct Expr {
    pub kind: ExprKind,
    pub ty: Ty,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Literal {
    Unit,
    Bool(bool),
    Int(i64),
    Real(f64),
    Text(Symbol),
    /// An element of an enumeration, by position.
    Element(u32),
}

#[derive(Clone)]
pub enum ExprKind {
    /// Stands in for what was refused, and for what a signature describes. It is never lowered.
    Missing,
    Literal(Literal),
    Top,
    Bottom,
    /// `{}`: a set or a map.
    Empty,
    /// All values of a type, as a set.
    Universe(Ty),
    Local(LocalId),
    Global(GlobalId),
    /// A value, if the callee takes no argument.
    Callee(Callee),
    /// Into this expression's type. Most casts turn out to be between equal types.
    Cast(Box<Expr>),
    Pair(Box<Expr>, Box<Expr>),
    /// The first (0) or second (1) of a pair.
    Half(Box<Expr>, usize),
    /// The component of a tuple that has this domain.
    Component(Box<Expr>, Ty),
    Binary(Operator, Box<Expr>, Box<Expr>),
    Not(Box<Expr>),
    Negate(Box<Expr>),
    /// `+ e` or `* e`.
    Fold(Operator, Box<Expr>),
    Range(Box<Expr>, Box<Expr>),
    /// A set or a list, by its type. A literal has no qualifiers.
    Collect(Vec<Expr>, Vec<Qualifier>),
    /// The rules, for each solution of the qualifiers, laid over a base map.
    MapRules {
        base: Option<Box<Expr>>,
        rules: Vec<MapRule>,
        qualifiers: Vec<Qualifier>,
    },
    /// Of a function or a map.
    Apply(Box<Expr>, Box<Expr>),
    /// Also `let`, as a match with one clause.
    Match(Box<Expr>, Vec<Clause>),
    If(Box<Expr>, Box<Expr>, Box<Expr>),
    Quantified {
        all: bool,
        qualifiers: Vec<Qualifier>,
        body: Box<Expr>,
    },
    /// `pre E @ k` or `post E @ k`. With no key, the join over all keys.
    Solution {
        side: Side,
        equation: EquationId,
        key: Option<Box<Expr>>,
    },
    /// `post X @ i`, given the variable.
    Image(Box<Expr>),
    /// `X @ i`
    Variable(FamilyId, Option<Box<Expr>>),
    /// A variable, and the terms and variables that flow into it.
    Constraint(Box<Expr>, Vec<Expr>),
    Temporal(Temporal, Vec<Ctl>),
    /// `Q x`: the query at the state where `x` was bound.
    Holds(QueryId, LocalId),
    /// A read of an attribute, or an indexical operator, in this context.
    Indexical(Context, Box<Indexical>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Callee {
    Function(FunctionId),
    Equation(EquationId),
    Constructor(ConstructorId),
    /// A constructor of data, by position.
    Variant(DataId, usize),
    Builtin(Builtin),
    Native(NativeId),
    /// A function that the front end exports.
    Export(usize),
}

/// Operations that work on many types.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Builtin {
    Map,
    Size,
    Show,
    Fail,
    Reverse,
    Nth,
    Take,
    Indexed,
    Zip,
    Fold,
    Path,
    Paths,
    LabelledPaths,
    Nearest,
    Components,
    Held,
    Root,
    Parents,
    Children,
    Subtree,
    Number,
    Line,
    Column,
    KindName,
    IsLibrary,
    FailAt,
    Print,
    ReadWord,
    ReadLine,
}

#[derive(Clone)]
pub struct Clause {
    pub patterns: Vec<Pattern>,
    pub body: Expr,
}

#[derive(Clone)]
pub struct MapRule {
    pub key: MapKey,
    pub value: Expr,
}

#[derive(Clone)]
pub enum MapKey {
    One(Expr),
    /// Every key that matches.
    Matching(Pattern),
}

#[derive(Clone)]
pub enum Qualifier {
    /// Over a set or a list.
    From(Pattern, Expr),
    EntryFrom(Pattern, Pattern, Expr),
    Val(Pattern, Expr),
    Guard(Expr),
}

#[derive(Clone)]
pub struct Ctl {
    pub binder: LocalId,
    pub side: Side,
    pub equation: EquationId,
    pub formula: Expr,
    pub span: Span,
}

#[derive(Clone)]
pub struct Pattern {
    pub kind: PatternKind,
    pub ty: Ty,
    pub span: Span,
}

#[derive(Clone)]
pub enum PatternKind {
    Any,
    Bind(LocalId),
    Equal(Expr),
    /// Matches a value that was cast from the inner pattern's type.
    Cast(Box<Pattern>),
    Pair(Box<Pattern>, Box<Pattern>),
    Both(Box<Pattern>, Box<Pattern>),
    Either(Box<Pattern>, Box<Pattern>),
    Guarded(Box<Pattern>, Expr),
    /// Also binds a local to a value. The right side of an `or` gives the left side's locals their values so.
    Defining(Box<Pattern>, LocalId, Expr),
    Nil,
    Cons(Box<Pattern>, Box<Pattern>),
    /// Each item matches an element of its own. Unless it is open, there are no others.
    Set {
        items: Vec<Pattern>,
        open: bool,
    },
    /// A set of consecutive integers, by its ends.
    Range(Box<Pattern>, Box<Pattern>),
    Map {
        entries: Vec<(Pattern, Pattern)>,
        open: bool,
    },
    /// One pattern for each field, or none at all.
    Node(Kind, Vec<Pattern>),
    Term(ConstructorId, Option<Box<Pattern>>),
    /// A constructor of data, by position.
    Variant(usize, Option<Box<Pattern>>),
    Variable(FamilyId, Option<Box<Pattern>>),
}

impl Pattern {
    pub fn parts(&self) -> Vec<&Pattern> {
        use PatternKind::*;
        match &self.kind {
            Any | Bind(_) | Equal(_) | Nil => Vec::new(),
            Cast(inner) | Guarded(inner, _) | Defining(inner, ..) => vec![inner],
            Pair(a, b) | Both(a, b) | Either(a, b) | Cons(a, b) | Range(a, b) => vec![a, b],
            Set { items, .. } | Node(_, items) => items.iter().collect(),
            Map { entries, .. } => entries.iter().flat_map(|(key, value)| [key, value]).collect(),
            Term(_, inner) | Variant(_, inner) | Variable(_, inner) => inner.as_deref().into_iter().collect(),
        }
    }

    pub fn locals(&self) -> Vec<LocalId> {
        match &self.kind {
            PatternKind::Bind(local) => vec![*local],
            PatternKind::Either(_, right) => right.defined_locals(),
            _ => self.parts().into_iter().flat_map(Pattern::locals).collect(),
        }
    }

    /// For the right side of an `or`, the locals that both sides bind. Each side may have unnamed ones too.
    pub fn defined_locals(&self) -> Vec<LocalId> {
        match &self.kind {
            PatternKind::Defining(inner, local, _) => [inner.defined_locals(), vec![*local]].concat(),
            _ => Vec::new(),
        }
    }
}
