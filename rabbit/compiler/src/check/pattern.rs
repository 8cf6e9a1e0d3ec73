//! Patterns.

use rabbit_runtime::Symbol;
use rabbit_runtime::diagnostic::Diagnostic;
use rabbit_runtime::source::Span;

use super::Checker;
use super::infer::{Goal, Need};
use super::scope::{Binding, Value};
use crate::syntax::ast::{Name, Path, Prefix, Term, TermKind};
use crate::typed::ty::tuple;
use crate::typed::{Callee, Expr, ExprKind, Head, Local, LocalId, Operator, Pattern, PatternKind, Ty};

/// What a name means if it was already bound at or after position `start` of the locals.
#[derive(Clone, Copy)]
pub enum Names {
    /// An error.
    New { start: usize },
    /// The same value, as in a closure rule or an attribute. Any other expression stands for its value too.
    Joined { start: usize },
}

impl Checker<'_> {
    pub fn pattern_from(&mut self, start: usize, term: &Term, ty: &Ty) -> Pattern {
        let names = if self.attribute.is_some() { Names::Joined { start } } else { Names::New { start } };
        self.pattern(term, ty, names)
    }

    /// Checks a pattern against a value of type `ty`, and leaves its names bound.
    pub fn pattern(&mut self, term: &Term, ty: &Ty, names: Names) -> Pattern {
        let span = term.span;
        let takes_any_type = matches!(
            term.kind,
            TermKind::Wildcard
                | TermKind::Top
                | TermKind::Bottom
                | TermKind::Escape(_)
                | TermKind::With(..)
                | TermKind::Binary(Operator::Or, ..)
        );
        if takes_any_type || !self.may_be_cast_into(ty) {
            return self.exact_pattern(term, ty, names);
        }
        let from = self.fresh();
        let inner = self.exact_pattern(term, &from, names);
        self.require(Goal::Cast { from, to: ty.clone(), in_pattern: true }, span);
        Pattern { kind: PatternKind::Cast(Box::new(inner)), ty: ty.clone(), span }
    }

    /// The same, with no cast at the top.
    pub fn exact_pattern(&mut self, term: &Term, ty: &Ty, names: Names) -> Pattern {
        Pattern { kind: self.pattern_kind(term, ty, names), ty: ty.clone(), span: term.span }
    }

    pub fn boxed_pattern(&mut self, term: &Term, ty: &Ty, names: Names) -> Box<Pattern> {
        Box::new(self.pattern(term, ty, names))
    }

    fn pattern_kind(&mut self, term: &Term, ty: &Ty, names: Names) -> PatternKind {
        use TermKind as T;
        let span = term.span;
        if let Some(name) = self.pattern_variable(term) {
            return self.bind_variable(name, ty, names);
        }
        match &term.kind {
            T::Wildcard => PatternKind::Any,
            T::Int(_) | T::Real(_) | T::Text(_) | T::Bool(_) | T::Top | T::Bottom => self.constant(term, ty),
            T::Tuple(items) if items.is_empty() => self.constant(term, ty),
            T::Set { items, open: false } if items.is_empty() => self.constant(term, ty),
            T::Prefix(Prefix::Negate, operand) if matches!(operand.kind, T::Int(_) | T::Real(_)) => {
                self.constant(term, ty)
            }
            T::Name(path) => self.constructor_pattern(*path, None, term, ty, names),
            T::Apply(head, argument) => match head.kind {
                T::Name(path) => self.constructor_pattern(path, Some(argument), term, ty, names),
                _ => self.expression_pattern(term, ty, names),
            },
            T::At(family, index) => self.variable_of_family(*family, Some(index), ty, names, span),
            T::Escape(inner) => self.escaped(|checker| checker.pattern(inner, ty, names)).kind,
            T::Tuple(items) => self.tuple_pattern(items, ty, names, span),
            T::Annotated(inner, annotation) => {
                let annotated = self.ty(annotation);
                self.equate(&annotated, ty, span);
                PatternKind::Cast(self.boxed_pattern(inner, &annotated, names))
            }
            T::As(left, right) => self.alias(left, right, ty, names),
            T::With(inner, guard) => {
                PatternKind::Guarded(self.boxed_pattern(inner, ty, names), self.guard(guard))
            }
            T::Binary(Operator::Or, left, right) => self.alternatives(left, right, ty, names),
            T::Binary(Operator::Cons, head, tail) => {
                let element = self.elements(Head::List, ty, span);
                PatternKind::Cons(
                    self.boxed_pattern(head, &element, names),
                    self.boxed_pattern(tail, ty, names),
                )
            }
            T::Binary(operator, inner, other) if is_relation(*operator) => {
                self.relation(*operator, inner, other, ty, names)
            }
            T::List(items) => self.list_pattern(items, ty, names, span),
            T::Set { items, open } => {
                let element = self.elements(Head::Power, ty, span);
                PatternKind::Set {
                    items: items.iter().map(|it| self.pattern(it, &element, names)).collect(),
                    open: *open,
                }
            }
            T::Range(low, high) => {
                let int = Head::Int.ty();
                self.equate(&Head::Power.of([int.clone()]), ty, span);
                PatternKind::Range(
                    self.boxed_pattern(low, &int, names),
                    self.boxed_pattern(high, &int, names),
                )
            }
            T::Map { rules, open } => {
                let (key, value) = self.map_parts(ty, span);
                let entries = rules.iter().map(|it| {
                    (self.pattern(&it.pattern, &key, names), self.pattern(&it.body, &value, names))
                });
                PatternKind::Map { entries: entries.collect(), open: *open }
            }
            _ => self.expression_pattern(term, ty, names),
        }
    }

    /// The name that a term binds, if it is a bare name that means nothing else in a pattern.
    pub fn pattern_variable(&self, term: &Term) -> Option<Name> {
        let TermKind::Name(Path { qualifier: None, name }) = term.kind else { return None };
        let is_constant = match self.peek_value(name.text) {
            Some(Value::Element(..)) => true,
            Some(Value::Callee(Callee::Variant(id, position))) => {
                self.program.data[id].variants[position].1.is_none()
            }
            Some(Value::Family(family)) => self.program.families[family].index.is_none(),
            Some(Value::Callee(Callee::Constructor(id))) => self.program.constructors[id].argument.is_none(),
            _ => {
                self.in_escape
                    && self.schema.as_ref().is_some_and(|it| it.find_kind(name.text.as_str()).is_some())
            }
        };
        (!is_constant).then_some(name)
    }

    pub fn variable_pattern(&mut self, name: Name, ty: Ty) -> Pattern {
        self.declared.push((name, "variable"));
        Pattern { kind: PatternKind::Bind(self.new_local(name, ty.clone())), ty, span: name.span }
    }

    fn bind_variable(&mut self, name: Name, ty: &Ty, names: Names) -> PatternKind {
        match names {
            Names::New { start } => self.refuse_rebinding(name, start),
            Names::Joined { start } => {
                if let Some(binding) = self.bound_since(name.text, start)
                    && let Value::Local(local) = self.mention(binding)
                {
                    self.equate(&self.program.locals[local].ty.clone(), ty, name.span);
                    self.require(Goal::Has(ty.clone(), Need::Equality), name.span);
                    return PatternKind::Equal(Expr {
                        kind: ExprKind::Local(local),
                        ty: ty.clone(),
                        span: name.span,
                    });
                }
            }
        }
        self.variable_pattern(name, ty.clone()).kind
    }

    fn bound_since(&self, name: Symbol, start: usize) -> Option<Binding> {
        self.locals[start..].iter().rev().find(|(bound, _)| *bound == name).map(|(_, binding)| *binding)
    }

    pub fn refuse_rebinding(&mut self, name: Name, start: usize) {
        if let Some(earlier) = self.bound_since(name.text, start) {
            let error = Diagnostic::error("duplicate-name", format!("`{}` is bound twice", name.text));
            self.complain(error.at(name.span).label(earlier.declared_at, "first bound here"));
        }
    }

    /// Whether a term has a wildcard or a new name, and so can only be a pattern.
    pub fn is_open(&mut self, term: &Term, start: usize) -> bool {
        let parts: Vec<&Term> = match &term.kind {
            TermKind::Wildcard | TermKind::As(..) | TermKind::With(..) | TermKind::Set { open: true, .. } => {
                return true;
            }
            TermKind::Name(path) if self.find_kind(*path).is_some() => return true,
            TermKind::Name(path) => {
                let is_known = self.bound_since(path.name.text, start).is_some()
                    || self.find_value(*path).is_some()
                    || self.find_domain(*path).is_some()
                    || self.find_builtin(*path).is_some();
                return !is_known && path.qualifier.is_none();
            }
            TermKind::Binary(Operator::Or, ..) => return true,
            TermKind::Escape(inner) => return self.escaped(|checker| checker.is_open(inner, start)),
            TermKind::Annotated(inner, _) | TermKind::At(_, inner) => vec![inner],
            TermKind::Tuple(items) | TermKind::List(items) => items.iter().collect(),
            TermKind::Apply(left, right) | TermKind::Binary(_, left, right) => vec![left, right],
            _ => Vec::new(),
        };
        parts.into_iter().any(|part| self.is_open(part, start))
    }

    fn constant(&mut self, term: &Term, ty: &Ty) -> PatternKind {
        let value = self.infer(term);
        self.equate(&value.ty, ty, term.span);
        self.require(Goal::Has(ty.clone(), Need::Equality), term.span);
        PatternKind::Equal(Expr { ty: ty.clone(), ..value })
    }

    fn expression_pattern(&mut self, term: &Term, ty: &Ty, names: Names) -> PatternKind {
        if matches!(names, Names::Joined { .. }) {
            return self.constant(term, ty);
        }
        let error = Diagnostic::error("not-a-pattern", "this is an expression, but a pattern is expected");
        self.complain(error.at(term.span).help("to compare with a value, write `x with x = ...`"));
        self.bind_names_in(term);
        PatternKind::Any
    }

    /// Binds the new names in a pattern that was refused, so that their uses draw no more errors.
    pub fn bind_names_in(&mut self, term: &Term) {
        match &term.kind {
            TermKind::Name(path) if path.qualifier.is_none() && self.find_value(*path).is_none() => {
                let ty = self.fresh();
                self.new_local(path.name, ty);
            }
            TermKind::Tuple(items) => items.iter().for_each(|item| self.bind_names_in(item)),
            TermKind::Binary(_, left, right) | TermKind::Apply(left, right) => {
                self.bind_names_in(left);
                self.bind_names_in(right);
            }
            TermKind::Annotated(inner, _) | TermKind::Prefix(_, inner) => self.bind_names_in(inner),
            _ => {}
        }
    }

    fn elements(&mut self, head: Head, ty: &Ty, span: Span) -> Ty {
        let element = self.fresh();
        self.equate(&head.of([element.clone()]), ty, span);
        element
    }

    fn tuple_pattern(&mut self, items: &[Term], ty: &Ty, names: Names, span: Span) -> PatternKind {
        let types: Vec<Ty> = items.iter().map(|_| self.fresh()).collect();
        self.equate(&tuple(&types), ty, span);
        let items: Vec<Pattern> =
            items.iter().zip(&types).map(|(item, ty)| self.pattern(item, ty, names)).collect();
        let pairs = items.into_iter().enumerate().rev().reduce(|(_, rest), (position, first)| {
            let kind = PatternKind::Pair(Box::new(first), Box::new(rest));
            (position, Pattern { kind, ty: tuple(&types[position..]), span })
        });
        pairs.map_or(PatternKind::Any, |(_, pairs)| pairs.kind)
    }

    fn list_pattern(&mut self, items: &[Term], ty: &Ty, names: Names, span: Span) -> PatternKind {
        let element = self.elements(Head::List, ty, span);
        let items: Vec<Pattern> = items.iter().map(|item| self.pattern(item, &element, names)).collect();
        items.into_iter().rfold(PatternKind::Nil, |kind, item| {
            PatternKind::Cons(Box::new(item), Box::new(Pattern { kind, ty: ty.clone(), span }))
        })
    }

    fn alias(&mut self, left: &Term, right: &Term, ty: &Ty, names: Names) -> PatternKind {
        let is_variable = |term: &Term| match &term.kind {
            TermKind::Escape(inner) | TermKind::Annotated(inner, _) => self.pattern_variable(inner).is_some(),
            _ => self.pattern_variable(term).is_some(),
        };
        if !is_variable(left) && !is_variable(right) {
            self.error("not-a-pattern", left.span.to(right.span), "one side of `as` must be a variable");
        }
        PatternKind::Both(self.boxed_pattern(left, ty, names), self.boxed_pattern(right, ty, names))
    }

    /// The right alternative is checked apart, and its locals are then renamed to the left one's.
    fn alternatives(&mut self, left: &Term, right: &Term, ty: &Ty, names: Names) -> PatternKind {
        let (start, matched_nodes) = (self.locals.len(), self.matched_nodes.len());
        let left_pattern = self.boxed_pattern(left, ty, names);
        let left_locals = self.locals.split_off(start);
        let right_pattern = self.boxed_pattern(right, ty, names);
        let right_locals = self.locals.split_off(start);
        self.matched_nodes.truncate(matched_nodes);
        for (these, others, side) in
            [(&left_locals, &right_locals, right), (&right_locals, &left_locals, left)]
        {
            if let Some((name, _)) =
                these.iter().find(|(name, _)| others.iter().all(|(other, _)| other != name))
            {
                self.error(
                    "unbalanced-or",
                    side.span,
                    format!("`{name}` is bound by only one side of this `or`"),
                );
            }
        }
        let mut right_pattern = *right_pattern;
        for (name, binding) in right_locals {
            let twin = left_locals.iter().find(|(other, _)| *other == name).map(|(_, twin)| twin.meaning);
            if let (Value::Local(own), Some(Value::Local(twin))) = (self.mention(binding), twin) {
                let [own_type, twin_type] = [own, twin].map(|local| self.program.locals[local].ty.clone());
                self.equate(&own_type, &twin_type, binding.declared_at);
                right_pattern = also_binding(right_pattern, own, twin, own_type);
            }
        }
        self.locals.extend(left_locals);
        PatternKind::Either(left_pattern, Box::new(right_pattern))
    }

    /// `pat < e` is `x as pat with x < e`.
    fn relation(
        &mut self,
        operator: Operator,
        inner: &Term,
        other: &Term,
        ty: &Ty,
        names: Names,
    ) -> PatternKind {
        let span = inner.span.to(other.span);
        let inner = self.boxed_pattern(inner, ty, names);
        let other =
            if operator == Operator::In { self.collection_of(other, ty) } else { self.expr(other, ty) };
        let is_equality = matches!(operator, Operator::Equal | Operator::Unequal | Operator::In);
        self.require(Goal::Has(ty.clone(), if is_equality { Need::Equality } else { Need::Order }), span);
        let local = self.program.locals.add(Local { name: Symbol::new("compared"), ty: ty.clone() });
        let pattern = |kind| Box::new(Pattern { kind, ty: ty.clone(), span });
        let value = Box::new(Expr { kind: ExprKind::Local(local), ty: ty.clone(), span });
        let guard =
            Expr { kind: ExprKind::Binary(operator, value, Box::new(other)), ty: Head::Bool.ty(), span };
        PatternKind::Guarded(pattern(PatternKind::Both(pattern(PatternKind::Bind(local)), inner)), guard)
    }

    /// A name that is not a variable, perhaps applied to an argument.
    fn constructor_pattern(
        &mut self,
        path: Path,
        argument: Option<&Term>,
        term: &Term,
        ty: &Ty,
        names: Names,
    ) -> PatternKind {
        if let Some(kind) = self.find_kind(path) {
            return self.node_pattern(kind, argument, ty, names, term.span);
        }
        match (self.find_value(path), argument) {
            (Some(Value::Callee(Callee::Constructor(id))), _) => {
                self.term_pattern(id, argument, ty, names, term.span)
            }
            (Some(Value::Callee(Callee::Variant(id, position))), _) => {
                self.variant_pattern((id, position), argument, ty, names, term.span)
            }
            (Some(Value::Family(_)), None) => self.variable_of_family(path, None, ty, names, term.span),
            (Some(Value::Element(..)), None) => self.constant(term, ty),
            (None, _) if self.find_builtin(path).is_none() => {
                self.unknown_constructor(path);
                // The names inside still get bound, so that their uses draw no more errors.
                let unknown = self.fresh();
                argument.map_or(PatternKind::Any, |argument| self.pattern(argument, &unknown, names).kind)
            }
            _ => self.expression_pattern(term, ty, names),
        }
    }
}

/// `pattern`, which then also binds `twin` to the value of its own local `own`.
fn also_binding(pattern: Pattern, own: LocalId, twin: LocalId, ty: Ty) -> Pattern {
    let (outer, span) = (pattern.ty.clone(), pattern.span);
    let value = Expr { kind: ExprKind::Local(own), ty, span };
    Pattern { kind: PatternKind::Defining(Box::new(pattern), twin, value), ty: outer, span }
}

fn is_relation(operator: Operator) -> bool {
    use Operator::*;
    matches!(operator, Equal | Unequal | Less | LessOrEqual | Greater | GreaterOrEqual | In)
}
