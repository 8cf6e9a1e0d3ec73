//! Lattices whose join or meet the user wrote.

use rabbit_runtime::source::Span;

use super::lattices::Bound;
use super::{Lowerer, Origin};
use crate::ir::{Arm, Expr, Step, Type, Variant};
use crate::typed::ty::{tuple, untagged};
use crate::typed::{self, Head, OrderId, Ty};

/// The largest base set that is searched for its least and greatest elements, and for a missing join or meet.
const MAX_SEARCHED: u64 = 1 << 20;
/// The largest base sets on which the laws of two elements, and of three, are checked.
const MAX_CHECKED: [u64; 2] = [300, 100];

impl Lowerer<'_> {
    fn user_bound(&self, order: OrderId, bound: Bound) -> Option<typed::FunctionId> {
        let order = &self.typed.orders[order];
        if bound == Bound::Join { order.join } else { order.meet }
    }

    fn order_type(&self, order: OrderId) -> Ty {
        Head::Order(order).of([self.typed.orders[order].base.clone()])
    }

    fn lift(&mut self, order: OrderId, value: Expr) -> Expr {
        self.inject(value, &self.order_type(order), 0)
    }

    /// Applies the user's own join or meet to two values of the base set, which gives one of the lattice.
    fn apply_user_bound(&mut self, order: OrderId, bound: Bound, left: Expr, right: Expr) -> Option<Expr> {
        let function = self.user_bound(order, bound)?;
        let base = &self.typed.orders[order].base;
        let pair = self.pair(left, right, base);
        let result = self.call_user_function(function, vec![(pair, tuple(&[base.clone(), base.clone()]))]);
        let is_lifted = self.typed.functions[function].result.head() == Some(Head::Order(order));
        Some(if is_lifted { result } else { self.lift(order, result) })
    }

    fn is_searchable(&self, order: OrderId) -> bool {
        self.typed.size(&self.typed.orders[order].base).is_some_and(|size| size <= MAX_SEARCHED)
    }

    /// Whether the meet of any two values can be computed.
    pub fn has_meet(&self, ty: &Ty) -> bool {
        !ty.mentions(&|head| match head {
            Head::Order(order) => self.user_bound(order, Bound::Meet).is_none() && !self.is_searchable(order),
            Head::Constraint(_) => true,
            _ => false,
        })
    }

    /// The order on two cheap values of the base set.
    pub fn order_leq(&mut self, order: OrderId, left: Expr, right: Expr) -> Expr {
        if let Some(join) = self.apply_user_bound(order, Bound::Join, left.clone(), right.clone()) {
            return join.equals(self.lift(order, right));
        }
        let meet = self.apply_user_bound(order, Bound::Meet, left.clone(), right);
        meet.map_or(Expr::bool(true), |meet| meet.equals(self.lift(order, left)))
    }

    /// Whether `outer` lies on the side of `inner` that `bound` moves towards: above it, for a join.
    fn beyond(&mut self, ty: &Ty, bound: Bound, inner: Expr, outer: Expr) -> Expr {
        if bound == Bound::Join { self.leq(ty, inner, outer) } else { self.leq(ty, outer, inner) }
    }

    fn each_lifted(&mut self, order: OrderId, ty: &Ty, steps: &mut Vec<Step>) -> Expr {
        let element = self.each_value(&self.typed.orders[order].base, steps);
        Variant::Value(self.content(ty)).of([element])
    }

    /// The value that `bound` ignores: the base set's own if it has one, and otherwise an added one.
    pub fn order_end(&mut self, order: OrderId, ty: &Ty, bound: Bound) -> Expr {
        let content = self.content(ty);
        let added = bound.neutral(content.clone());
        let typed::Order { names_top, names_bottom, .. } = self.typed.orders[order];
        let is_named = if bound == Bound::Join { names_bottom } else { names_top };
        if is_named || !self.is_searchable(order) {
            return added;
        }
        let end = if bound == Bound::Join { "bottom" } else { "top" };
        let (name, representation) = (format!("{end} of {}", self.name_of(ty)), self.ty(ty));
        Expr::Global(self.global(Origin::Derived(end, untagged(ty)), name, representation, |lowerer| {
            let mut steps = Vec::new();
            let element = lowerer.each_lifted(order, ty, &mut steps);
            let extreme = lowerer.fold(ty, bound.dual().neutral(content), steps, |lowerer, so_far| {
                Expr::choose(lowerer.beyond(ty, bound, element.clone(), so_far.clone()), element, so_far)
            });
            lowerer.sharing(extreme, ty, |lowerer, extreme| {
                let mut exception = Vec::new();
                let element = lowerer.each_lifted(order, ty, &mut exception);
                exception.push(Step::Test(lowerer.beyond(ty, bound, extreme.clone(), element).negated()));
                Expr::either(exception, added, extreme)
            })
        }))
    }

    pub fn order_bound(&mut self, order: OrderId, ty: &Ty, bound: Bound, left: Expr, right: Expr) -> Expr {
        if self.user_bound(order, bound).is_none() {
            return self.within(self.analysis, self.typed.orders[order].span, |it| {
                it.missing_bound(order, ty, bound, left, right)
            });
        }
        let proper = self.within_components(ty, &left, &right, |lowerer, _, left, right| {
            lowerer.apply_user_bound(order, bound, left, right).unwrap_or(Expr::UNIT)
        });
        self.lifted_bound(ty, bound, left, right, proper)
    }

    /// A meet is the join of all lower bounds, and the other way round.
    fn missing_bound(&mut self, order: OrderId, ty: &Ty, bound: Bound, left: Expr, right: Expr) -> Expr {
        let comparable = [(&left, &right), (&right, &left)].map(|(inner, outer)| Arm {
            steps: vec![Step::Test(self.beyond(ty, bound, inner.clone(), outer.clone()))],
            body: outer.clone(),
        });
        if !self.is_searchable(order) {
            let (name, lattice) = (bound.name(), self.name_of(ty));
            let message = [
                Expr::text(&format!(
                    "`{lattice}` has no `{name}` clauses, and its set is too large to search for the {name} of "
                )),
                self.render(left, ty),
                Expr::text(" and "),
                self.render(right, ty),
            ];
            return Expr::first(comparable, self.failure(message, ty).into());
        }
        let mut steps = Vec::new();
        let element = self.each_lifted(order, ty, &mut steps);
        for operand in [left, right] {
            steps.push(Step::Test(self.beyond(ty, bound, operand, element.clone())));
        }
        let initial = bound.dual().neutral(self.content(ty));
        let searched =
            self.fold(ty, initial, steps, |lowerer, so_far| lowerer.bound(bound.dual(), ty, so_far, element));
        Expr::first(comparable, searched.into())
    }

    /// Adds a global for each small order, which faults on the first broken law. Returns their places.
    pub fn law_checks(&mut self) -> Vec<Span> {
        let mut spans = Vec::new();
        for (id, order) in self.typed.orders.iter() {
            let Some(size) = self.typed.size(&order.base).filter(|&size| size <= MAX_CHECKED[0]) else {
                continue;
            };
            if self.typed.analyses[order.analysis].is_abstract {
                continue;
            }
            let laws =
                self.within(order.analysis, order.span, |lowerer| lowerer.laws(id, size <= MAX_CHECKED[1]));
            let check =
                self.new_global("lattice laws".to_owned(), Type::UNIT, Expr::first(laws, Expr::UNIT.into()));
            self.program.law_checks.push(check);
            spans.push(order.span);
        }
        spans
    }

    /// An arm for each law, which applies to a counterexample.
    fn laws(&mut self, order: OrderId, with_triples: bool) -> Vec<Arm> {
        let mut laws = Vec::new();
        for bound in [Bound::Join, Bound::Meet] {
            let (name, dual) = (bound.name(), bound.dual().name());
            let apply = |lowerer: &mut Self, bound, a: &Expr, b: &Expr| {
                lowerer.user_bound(order, bound)?;
                Some(lowerer.bound(bound, &lowerer.order_type(order), a.clone(), b.clone()))
            };
            laws.extend(self.law(
                order,
                &format!("{name} is not idempotent: {name}(x, x) and x"),
                |it, [x]| Some((apply(it, bound, &x, &x)?, x)),
            ));
            laws.extend(self.law(
                order,
                &format!("{name} is not commutative: {name}(x, y) and {name}(y, x)"),
                |it, [x, y]| apply(it, bound, &x, &y).zip(apply(it, bound, &y, &x)),
            ));
            laws.extend(self.law(
                order,
                &format!("{name} does not absorb {dual}: {name}(x, {dual}(x, y)) and x"),
                |it, [x, y]| {
                    let inner = apply(it, bound.dual(), &x, &y)?;
                    Some((apply(it, bound, &x, &inner)?, x))
                },
            ));
            let claim =
                format!("{name} is not associative: {name}({name}(x, y), z) and {name}(x, {name}(y, z))");
            laws.extend(self.law(order, &claim, |it, [x, y, z]| {
                let (first, last) =
                    apply(it, bound, &x, &y).zip(apply(it, bound, &y, &z)).filter(|_| with_triples)?;
                apply(it, bound, &first, &z).zip(apply(it, bound, &x, &last))
            }));
        }
        laws
    }

    /// `sides` gives two values that should be equal, or `None` if the law does not apply.
    fn law<const N: usize>(
        &mut self,
        order: OrderId,
        claim: &str,
        sides: impl FnOnce(&mut Self, [Expr; N]) -> Option<(Expr, Expr)>,
    ) -> Option<Arm> {
        let (ty, mut steps) = (&self.order_type(order), Vec::new());
        let elements: [Expr; N] = std::array::from_fn(|_| self.each_lifted(order, ty, &mut steps));
        let (left, right) = sides(self, elements.clone())?;
        steps.push(Step::Test(left.clone().equals(right.clone()).negated()));
        let mut message = vec![Expr::text(&format!("{claim} are ")), self.render(left, ty)];
        message.extend([Expr::text(" and "), self.render(right, ty)]);
        for (introduction, element) in [", for x = ", ", y = ", ", z = "].into_iter().zip(elements) {
            message.extend([Expr::text(introduction), self.render(element, ty)]);
        }
        Some(Arm { steps, body: self.failure(message, &Head::Unit.ty()) })
    }
}
