//! Sets, lists, maps, and the qualifiers of comprehensions.

use rabbit_runtime::source::Span;

use super::Checker;
use super::infer::{Goal, Need};
use super::pattern::Names;
use crate::syntax::ast::{self, Definition, Term, TermKind};
use crate::typed::{Expr, ExprKind, Head, MapKey, MapRule, Qualifier, Ty};

impl Checker<'_> {
    pub fn collection(&mut self, term: &Term, ty: &Ty) -> ExprKind {
        let span = term.span;
        match &term.kind {
            TermKind::Set { items, open: false } if items.is_empty() => {
                self.needing(Need::SetOrMap, ty, span, ExprKind::Empty)
            }
            TermKind::Set { items, open: false } => self.collect(Head::Power, items, &[], ty, span),
            TermKind::SetComprehension(items, qualifiers) => {
                self.collect(Head::Power, items, qualifiers, ty, span)
            }
            TermKind::List(items) => self.collect(Head::List, items, &[], ty, span),
            TermKind::ListComprehension(item, qualifiers) => {
                self.collect(Head::List, std::slice::from_ref(item), qualifiers, ty, span)
            }
            TermKind::Range(low, high) => {
                let int = Head::Int.ty();
                self.equate(&Head::Power.of([int.clone()]), ty, span);
                ExprKind::Range(self.boxed(low, &int), self.boxed(high, &int))
            }
            TermKind::Map { rules, open: false } => self.map_rules(None, rules, &[], ty, span),
            TermKind::MapComprehension(rules, qualifiers) => {
                self.map_rules(None, rules, qualifiers, ty, span)
            }
            TermKind::Update(base, rules) => self.map_rules(Some(base), rules, &[], ty, span),
            TermKind::Mp(rules) => {
                self.map_of_patterns(rules.iter().map(|it| (&it.pattern, &it.body)), ty, span)
            }
            TermKind::Quantified { all, generators, body } => self.scoped(|checker| {
                checker.equate(&Head::Bool.ty(), ty, span);
                let qualifiers = checker.qualifiers(generators);
                ExprKind::Quantified { all: *all, qualifiers, body: Box::new(checker.guard(body)) }
            }),
            _ => self.only_in_patterns(span),
        }
    }

    fn collect(
        &mut self,
        head: Head,
        items: &[Term],
        qualifiers: &[ast::Qualifier],
        ty: &Ty,
        span: Span,
    ) -> ExprKind {
        let element = self.fresh();
        let collection = head.of([element.clone()]);
        // If this fails, the message is better once the elements' type is known.
        let fits = self.unify(&collection, ty);
        let kind = self.scoped(|checker| {
            let qualifiers = checker.qualifiers(qualifiers);
            ExprKind::Collect(items.iter().map(|item| checker.expr(item, &element)).collect(), qualifiers)
        });
        if !fits {
            self.equate(&collection, ty, span);
        }
        if head == Head::Power { self.needing(Need::Equality, &element, span, kind) } else { kind }
    }

    /// A set or a list of `element`.
    pub fn collection_of(&mut self, term: &Term, element: &Ty) -> Expr {
        let written_head = match term.kind {
            TermKind::Set { .. } | TermKind::SetComprehension(..) => Some(Head::Power),
            TermKind::List(_) | TermKind::ListComprehension(..) => Some(Head::List),
            _ => None,
        };
        if let Some(head) = written_head {
            return self.expr(term, &head.of([element.clone()]));
        }
        let collection = self.infer(term);
        self.require(
            Goal::Elements { collection: collection.ty.clone(), element: element.clone() },
            term.span,
        );
        collection
    }

    /// Leaves their names bound.
    pub fn qualifiers(&mut self, qualifiers: &[ast::Qualifier]) -> Vec<Qualifier> {
        let names = Names::New { start: self.locals.len() };
        qualifiers.iter().map(|qualifier| self.qualifier(qualifier, names)).collect()
    }

    pub fn qualifier(&mut self, qualifier: &ast::Qualifier, names: Names) -> Qualifier {
        match qualifier {
            ast::Qualifier::From(pattern, collection) => self.generator(pattern, collection, names),
            ast::Qualifier::EntryFrom(key, value, map) => {
                let (key_type, value_type) = (self.fresh(), self.fresh());
                let map = self.expr(map, &Head::Map.of([key_type.clone(), value_type.clone()]));
                Qualifier::EntryFrom(
                    self.pattern(key, &key_type, names),
                    self.pattern(value, &value_type, names),
                    map,
                )
            }
            ast::Qualifier::Val(pattern, value) => {
                let value = self.infer(value);
                Qualifier::Val(self.pattern(pattern, &value.ty, names), value)
            }
            ast::Qualifier::Guard(guard) => Qualifier::Guard(self.guard(guard)),
        }
    }

    pub fn generator(&mut self, pattern: &Term, collection: &Term, names: Names) -> Qualifier {
        let element = self.fresh();
        let collection = self.collection_of(collection, &element);
        Qualifier::From(self.pattern(pattern, &element, names), collection)
    }

    fn map_rules(
        &mut self,
        base: Option<&Term>,
        rules: &[ast::Rule],
        qualifiers: &[ast::Qualifier],
        ty: &Ty,
        span: Span,
    ) -> ExprKind {
        let (key_type, value_type) = self.map_parts(ty, span);
        let base = base.map(|base| self.boxed(base, ty));
        let kind = self.scoped(|checker| {
            let qualifiers = checker.qualifiers(qualifiers);
            let rules = rules.iter().map(|rule| checker.map_rule(rule, &key_type, &value_type)).collect();
            ExprKind::MapRules { base, rules, qualifiers }
        });
        self.require_declared_map(ty, span);
        kind
    }

    /// A key whose names are all bound is an expression. Any other is a pattern over the map's keys.
    fn map_rule(&mut self, rule: &ast::Rule, key_type: &Ty, value_type: &Ty) -> MapRule {
        self.scoped(|checker| {
            let key = match checker.is_open(&rule.pattern, 0) {
                true => {
                    MapKey::Matching(checker.pattern(&rule.pattern, key_type, Names::Joined { start: 0 }))
                }
                false => MapKey::One(checker.expr(&rule.pattern, key_type)),
            };
            MapRule { key, value: checker.expr(&rule.body, value_type) }
        })
    }

    pub fn map_of_clauses(&mut self, definition: &Definition) -> Expr {
        let (ty, span) = (self.fresh(), definition.name.span);
        if definition.clauses[0].parameters.len() != 1 {
            self.error("wrong-arity", span, "each clause of a `map` has one pattern");
            return Expr { kind: ExprKind::Missing, ty, span };
        }
        let rules = definition.clauses.iter().map(|clause| (&clause.parameters[0], &clause.body));
        Expr { kind: self.map_of_patterns(rules, &ty, span), ty, span }
    }

    fn map_of_patterns<'t>(
        &mut self,
        rules: impl Iterator<Item = (&'t Term, &'t Term)>,
        ty: &Ty,
        span: Span,
    ) -> ExprKind {
        let (key_type, value_type) = self.map_parts(ty, span);
        let rule = |(pattern, body)| {
            let mut clause = self.clause(
                std::slice::from_ref(pattern),
                std::slice::from_ref(&key_type),
                body,
                &value_type,
            );
            MapRule { key: MapKey::Matching(clause.patterns.remove(0)), value: clause.body }
        };
        let rules = rules.map(rule).collect();
        self.require_declared_map(ty, span);
        ExprKind::MapRules { base: None, rules, qualifiers: Vec::new() }
    }

    pub fn map_parts(&mut self, ty: &Ty, span: Span) -> (Ty, Ty) {
        let (key, value) = (self.fresh(), self.fresh());
        self.equate(&Head::Map.of([key.clone(), value.clone()]), ty, span);
        (key, value)
    }

    /// Every map belongs to a declared domain, which also says what its keys and values are cast to.
    fn require_declared_map(&mut self, ty: &Ty, span: Span) {
        let mut candidates = Vec::new();
        let mut pending = self.visible_domains();
        pending.reverse();
        while let Some(domain) = pending.pop() {
            pending.extend(domain.arguments().iter().cloned());
            candidates.extend((domain.head() == Some(Head::Map)).then_some(domain));
        }
        // A map that comes from elsewhere, such as a template's parameter, has its domain there.
        if self.program.resolve(ty).name().is_none() {
            let wanted = "a map of a declared set or lattice";
            self.require(Goal::OneOf { ty: ty.clone(), candidates, wanted }, span);
        }
    }
}
