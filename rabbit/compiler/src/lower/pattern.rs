//! Patterns and qualifiers, as steps that test and bind.

use rabbit_runtime::tree::Kind;

use super::Lowerer;
use super::types::{half, items};
use crate::ir::{Arithmetic, Arm, Collection, Expr, Op, Step, Type, Variant};
use crate::typed::ty::{cast_path, tuple};
use crate::typed::{self, Head, Pattern, PatternKind, Qualifier, Ty};

impl Lowerer<'_> {
    /// Adds the steps that match `value`.
    pub fn pattern(&mut self, pattern: &Pattern, value: Expr, steps: &mut Vec<Step>) {
        let ty = self.resolve(&pattern.ty);
        self.within(self.analysis, pattern.span, |lowerer| match &pattern.kind {
            PatternKind::Bind(local) => steps.push(Step::Let(lowerer.local(*local), value)),
            PatternKind::Equal(expected) => {
                let expected = lowerer.expr(expected);
                steps.push(Step::Test(lowerer.equal(&ty, value, expected)));
            }
            PatternKind::Cast(inner) if lowerer.resolve(&inner.ty).same(&ty) => {
                lowerer.pattern(inner, value, steps)
            }
            _ => {
                let representation = lowerer.ty(&ty);
                let value = lowerer.share(value, &representation, steps);
                lowerer.structure(pattern, value, &ty, steps);
            }
        });
    }

    fn structure(&mut self, pattern: &Pattern, value: Expr, ty: &Ty, steps: &mut Vec<Step>) {
        match &pattern.kind {
            PatternKind::Any | PatternKind::Bind(_) | PatternKind::Equal(_) => {}
            PatternKind::Cast(inner) => {
                let payload = self.uncast(value, &self.resolve(&inner.ty), ty, steps);
                self.pattern(inner, payload, steps);
            }
            PatternKind::Pair(first, rest) => {
                self.pattern(first, half(&value, ty, 0), steps);
                self.pattern(rest, half(&value, ty, 1), steps);
            }
            PatternKind::Both(left, right) => {
                self.pattern(left, value.clone(), steps);
                self.pattern(right, value, steps);
            }
            PatternKind::Either(left, right) => self.alternatives(left, right, value, steps),
            PatternKind::Guarded(inner, guard) => {
                self.pattern(inner, value, steps);
                steps.push(Step::Test(self.expr(guard)));
            }
            PatternKind::Defining(inner, local, definition) => {
                self.pattern(inner, value, steps);
                steps.push(Step::Let(self.local(*local), self.expr(definition)));
            }
            PatternKind::Nil => steps.push(Step::Test(value.equals(self.empty(ty)))),
            PatternKind::Cons(head, tail) => {
                steps.push(Step::Test(value.clone().equals(self.empty(ty)).negated()));
                self.pattern(head, Op::Head.of([value.clone()]), steps);
                self.pattern(tail, Op::Tail.of([value]), steps);
            }
            PatternKind::Set { .. } if ty.constraints_of().is_some() => drop(self.constraints_are_opaque()),
            PatternKind::Set { items, open } => self.set_pattern(items, *open, value, ty, steps),
            PatternKind::Range(low, high) => self.range_pattern(low, high, value, steps),
            PatternKind::Map { entries, open } => self.map_pattern(entries, *open, value, ty, steps),
            PatternKind::Node(kind, fields) => self.node_pattern(*kind, fields, value, steps),
            PatternKind::Term(constructor, argument) => {
                let constructor = self.constructor(*constructor);
                steps.push(Step::Test(Op::IsTerm(constructor).of([value.clone()])));
                argument
                    .iter()
                    .for_each(|it| self.pattern(it, Op::ArgumentOf(constructor).of([value.clone()]), steps));
            }
            PatternKind::Variant(position, argument) => {
                let payload = self.destruct(value, ty, *position, steps);
                argument.iter().for_each(|it| self.pattern(it, payload.clone(), steps));
            }
            PatternKind::Variable(family, index) => {
                let family = self.family(*family);
                steps.push(Step::Test(Op::IsVariable(family).of([value.clone()])));
                index.iter().for_each(|it| self.pattern(it, Op::IndexOf(family).of([value.clone()]), steps));
            }
        }
    }

    /// The value of type `inner` that a cheap value of type `outer` was cast from.
    fn uncast(&mut self, value: Expr, inner: &Ty, outer: &Ty, steps: &mut Vec<Step>) -> Expr {
        let Some(index) = cast_path(inner, outer).and_then(|path| path.first().copied()) else {
            return value;
        };
        let component = &outer.arguments()[index];
        if outer.head() != Some(Head::Coalesced) {
            let payload = self.project(value, outer, index, steps);
            return self.uncast(payload, inner, component, steps);
        }
        // The bottom of a coalesced sum is the bottom of each of its components.
        let mut tagged = Vec::new();
        let payload = self.project(value.clone(), outer, index, &mut tagged);
        let bottom =
            Arm { steps: vec![Step::Test(value.equals(self.bottom(outer)))], body: self.bottom(component) };
        let payload =
            self.first_success(vec![Arm { steps: tagged, body: payload }, bottom], component, steps);
        self.uncast(payload, inner, component, steps)
    }

    /// Adds a step that fails unless one of the arms succeeds, and returns that arm's value.
    fn first_success(&mut self, arms: Vec<Arm>, ty: &Ty, steps: &mut Vec<Step>) -> Expr {
        let ty = self.ty(ty);
        let wrap = |Arm { steps, body }| Arm { steps, body: Variant::Value(ty.clone()).of([body]) };
        let outcome = Expr::first(arms.into_iter().map(wrap), Variant::Bottom(ty.clone()).of([]).into());
        self.unwrap(outcome, Variant::Value(ty.clone()), ty, steps)
    }

    fn alternatives(&mut self, left: &Pattern, right: &Pattern, value: Expr, steps: &mut Vec<Step>) {
        let [left_steps, right_steps] = [left, right].map(|side| {
            let mut steps = Vec::new();
            self.pattern(side, value.clone(), &mut steps);
            steps
        });
        let locals = right.defined_locals();
        if locals.is_empty() {
            return steps
                .push(Step::Test(Op::Or.of([Expr::succeeds(left_steps), Expr::succeeds(right_steps)])));
        }
        let types: Vec<Ty> = locals.iter().map(|&local| self.resolve(&self.typed.locals[local].ty)).collect();
        let values = locals
            .iter()
            .zip(&types)
            .map(|(&local, ty)| (Expr::Local(self.local(local)), ty.clone()))
            .collect();
        let body = self.tuple(values);
        let arms = [left_steps, right_steps].map(|steps| Arm { steps, body: body.clone() });
        let bound = self.first_success(arms.into(), &tuple(&types), steps);
        for (local, value) in locals.into_iter().zip(items(&bound, &types)) {
            steps.push(Step::Let(self.local(local), value));
        }
    }

    /// The only value that a pattern matches, if it binds nothing and there is just one.
    pub fn only_match(&mut self, pattern: &Pattern) -> Option<Expr> {
        Some(match &pattern.kind {
            PatternKind::Equal(value) => self.expr(value),
            PatternKind::Cast(inner) => {
                let value = self.only_match(inner)?;
                self.cast(value, &self.resolve(&inner.ty), &self.resolve(&pattern.ty))
            }
            PatternKind::Pair(first, rest) => {
                let (first, rest_value) = (self.only_match(first)?, self.only_match(rest)?);
                self.pair(first, rest_value, &rest.ty)
            }
            PatternKind::Nil => self.empty(&self.resolve(&pattern.ty)),
            PatternKind::Cons(head, tail) => Op::Cons.of([self.only_match(head)?, self.only_match(tail)?]),
            PatternKind::Variable(family, index) => {
                let index = index.as_ref().map_or(Some(Expr::UNIT), |index| self.only_match(index))?;
                Op::Variable(self.family(*family)).of([index])
            }
            _ => return None,
        })
    }

    fn set_pattern(&mut self, patterns: &[Pattern], open: bool, set: Expr, ty: &Ty, steps: &mut Vec<Step>) {
        if !open {
            steps.push(Step::Test(Op::IsEverything.of([set.clone()]).negated()));
            steps.push(Step::Test(
                Op::Size(Collection::Set).of([set.clone()]).equals(Expr::int(patterns.len() as i64)),
            ));
        }
        let element_type = self.ty(&ty.arguments()[0]);
        let mut taken: Vec<Expr> = Vec::new();
        for pattern in patterns {
            let element = match self.only_match(pattern) {
                Some(element) => {
                    let element = self.share(element, &element_type, steps);
                    steps.push(Step::Test(Op::Contains.of([set.clone(), element.clone()])));
                    element
                }
                None => {
                    let element = self.each(set.clone(), Collection::Set, element_type.clone(), steps);
                    self.pattern(pattern, element.clone(), steps);
                    element
                }
            };
            steps.extend(
                taken.iter().map(|other| Step::Test(other.clone().equals(element.clone()).negated())),
            );
            taken.push(element);
        }
    }

    fn range_pattern(&mut self, low: &Pattern, high: &Pattern, set: Expr, steps: &mut Vec<Step>) {
        steps.push(Step::Test(Op::IsEverything.of([set.clone()]).negated()));
        let mut walk = Vec::new();
        let element = self.each(set.clone(), Collection::Set, Type::Int, &mut walk);
        let least = self.first_success(vec![Arm { steps: walk, body: element }], &Head::Int.ty(), steps);
        let arithmetic = |operation, left, right| Op::Arithmetic(operation, self.site()).of([left, right]);
        let span =
            arithmetic(Arithmetic::Subtract, Op::Size(Collection::Set).of([set.clone()]), Expr::int(1));
        let greatest = self.share(arithmetic(Arithmetic::Add, least.clone(), span), &Type::Int, steps);
        steps.push(Step::Test(set.equals(Op::Range.of([least.clone(), greatest.clone()]))));
        self.pattern(low, least, steps);
        self.pattern(high, greatest, steps);
    }

    fn map_pattern(
        &mut self,
        entries: &[(Pattern, Pattern)],
        open: bool,
        map: Expr,
        ty: &Ty,
        steps: &mut Vec<Step>,
    ) {
        let mut keys: Vec<Expr> = Vec::new();
        for (key_pattern, value_pattern) in entries {
            let (key, value) = match self.only_match(key_pattern) {
                Some(key) => {
                    let key_type = self.ty(&ty.arguments()[0]);
                    let key = self.share(key, &key_type, steps);
                    steps.push(Step::Test(Op::HasKey.of([map.clone(), key.clone()])));
                    (key.clone(), Op::Lookup(self.site()).of([map.clone(), key]))
                }
                None => {
                    let (key, value) = self.each_entry(map.clone(), ty, steps);
                    self.pattern(key_pattern, key.clone(), steps);
                    (key, value)
                }
            };
            steps.extend(keys.iter().map(|other| Step::Test(other.clone().equals(key.clone()).negated())));
            keys.push(key);
            self.pattern(value_pattern, value, steps);
        }
        if !open {
            let mut stray = Vec::new();
            let (key, _) = self.each_entry(map, ty, &mut stray);
            stray.extend(keys.into_iter().map(|named| Step::Test(named.equals(key.clone()).negated())));
            steps.push(Step::Test(Expr::succeeds(stray).negated()));
        }
    }

    pub fn each_entry(&mut self, map: Expr, ty: &Ty, steps: &mut Vec<Step>) -> (Expr, Expr) {
        let entry_type = Type::Tuple(ty.arguments().iter().map(|part| self.ty(part)).collect());
        let entry = self.each(map, Collection::Map, entry_type, steps);
        (entry.field(0), entry.field(1))
    }

    fn node_pattern(&mut self, kind: Kind, fields: &[Pattern], node: Expr, steps: &mut Vec<Step>) {
        let Some(schema) = self.schema else { return };
        let constructor = schema.constructor(kind);
        if schema.kinds_of(constructor.sort).count() > 1 {
            steps.push(Step::Test(Op::HasKind(kind, constructor.name).of([node.clone()])));
        }
        for (position, (pattern, (_, ty))) in fields.iter().zip(&constructor.fields).enumerate() {
            self.pattern(pattern, Op::NodeField(position, *ty).of([node.clone()]), steps);
        }
    }

    pub fn qualifiers(&mut self, qualifiers: &[Qualifier]) -> Vec<Step> {
        let mut steps = Vec::new();
        qualifiers.iter().for_each(|qualifier| self.qualifier(qualifier, &mut steps));
        steps
    }

    pub fn qualifier(&mut self, qualifier: &Qualifier, steps: &mut Vec<Step>) {
        match qualifier {
            Qualifier::From(pattern, collection) => {
                let element = self.each_of(collection, steps);
                self.pattern(pattern, element, steps);
            }
            Qualifier::EntryFrom(key_pattern, value_pattern, map) => {
                let entries = self.expr(map);
                let (key, value) = self.each_entry(entries, &self.resolve(&map.ty), steps);
                self.pattern(key_pattern, key, steps);
                self.pattern(value_pattern, value, steps);
            }
            Qualifier::Val(pattern, value) => {
                let value = self.expr(value);
                self.pattern(pattern, value, steps);
            }
            Qualifier::Guard(guard) => steps.push(Step::Test(self.expr(guard))),
        }
    }

    pub fn each_of(&mut self, collection: &typed::Expr, steps: &mut Vec<Step>) -> Expr {
        let value = self.expr(collection);
        self.within(self.analysis, collection.span, |it| {
            it.each_element(value, &it.resolve(&collection.ty), steps)
        })
    }

    /// For a set or a list of the resolved type `ty`.
    pub fn each_element(&mut self, collection: Expr, ty: &Ty, steps: &mut Vec<Step>) -> Expr {
        if ty.constraints_of().is_some() {
            return self.constraints_are_opaque();
        }
        if let Expr::Op(Op::Everything(_), _) = collection {
            return self.cannot_list(&ty.arguments()[0]);
        }
        let kind = if ty.head() == Some(Head::List) { Collection::List } else { Collection::Set };
        let element = self.ty(&ty.arguments()[0]);
        self.each(collection, kind, element, steps)
    }
}
