//! The path that shows why a formula has its value at a state.
//!
//! Only a claim about some path can be shown: an `A` formula that fails, or an `E` formula that holds. The path
//! follows the formula inwards, so that of `AG (p -> AF q)` goes to a `p` and then round a loop without `q`.

use crate::ir::{Arm, Collection, Comparison, Expr, FlowOp, Op, Step, Type};
use crate::lower::{Lowerer, Origin};
use crate::syntax::ast::PathOperator;
use crate::typed::{self, Ctl, ExprKind, Operator, QueryId, Temporal};

/// A formula, and the value that it is known to have.
type Claim<'a> = (&'a typed::Expr, bool);

/// The runtime's `Trail`: the states, last first, and whether they end in a loop.
pub fn trail_type() -> Type {
    Type::Tuple(vec![Type::State.list(), Type::Bool])
}

impl Lowerer<'_> {
    /// Extends a cheap trail, at whose last state the innermost binder is bound. `None` if no path could help.
    pub(super) fn evidence(&mut self, (formula, value): Claim, trail: &Expr) -> Option<Expr> {
        match &formula.kind {
            ExprKind::Cast(inner) => self.evidence((inner, value), trail),
            ExprKind::Not(inner) => self.evidence((inner, !value), trail),
            ExprKind::Binary(operator @ (Operator::And | Operator::Or | Operator::Implies), left, right) => {
                let claims = [(&**left, value != (*operator == Operator::Implies)), (&**right, value)];
                match value == (*operator == Operator::And) {
                    true => self.evidence_of_both(claims, trail),
                    false => self.evidence_of_either(claims, trail),
                }
            }
            ExprKind::Binary(Operator::Iff, left, right) => {
                let cases =
                    [true, false].map(|it| self.evidence_of_both([(left, it), (right, it == value)], trail));
                self.evidence_by_cases((left, true), cases, trail)
            }
            ExprKind::If(test, then, otherwise) => {
                let cases = [then, otherwise].map(|branch| self.evidence((branch, value), trail));
                self.evidence_by_cases((test, true), cases, trail)
            }
            ExprKind::Quantified { all, qualifiers, body } if *all != value => {
                let shown = self.evidence((body, value), trail)?;
                let mut steps = self.qualifiers(qualifiers);
                steps.push(Step::Test(self.is_so((body, value))));
                Some(Expr::either(steps, shown, trail.clone()))
            }
            ExprKind::Match(scrutinee, clauses) => {
                let shown: Vec<_> =
                    clauses.iter().map(|it| self.evidence((&it.body, value), trail)).collect();
                shown.iter().any(Option::is_some).then(|| {
                    self.with_value(scrutinee, |lowerer, matched, ty| {
                        let arms = lowerer.arms(clauses, &[(matched, ty.clone())]).into_iter().zip(shown);
                        let arms =
                            arms.map(|(arm, shown)| Arm { body: shown.unwrap_or(trail.clone()), ..arm });
                        Expr::first(arms, trail.clone().into())
                    })
                })
            }
            ExprKind::Temporal(temporal, operands) if temporal.all != value => {
                Some(self.witness(*temporal, operands, trail))
            }
            // The path has moved on from the state of an outer binder.
            ExprKind::Holds(query, binder) if self.formulas.binders.last()?.0 == *binder => {
                self.evidence_of_query(*query, value, trail)
            }
            _ => None,
        }
    }

    pub(super) fn is_so(&mut self, (formula, value): Claim) -> Expr {
        let formula = self.expr(formula);
        if value { formula } else { formula.negated() }
    }

    /// One path cannot show two claims. The right one is the conclusion of an implication, so it is preferred.
    fn evidence_of_both(&mut self, [left, right]: [Claim; 2], trail: &Expr) -> Option<Expr> {
        match (self.evidence(left, trail), self.evidence(right, trail)) {
            (Some(left), Some(right)) => {
                let mut steps = Vec::new();
                let right = self.share(right, &trail_type(), &mut steps);
                Some(Expr::after(steps, Expr::choose(right.clone().equals(trail.clone()), left, right)))
            }
            (left, right) => left.or(right),
        }
    }

    fn evidence_of_either(&mut self, [left, right]: [Claim; 2], trail: &Expr) -> Option<Expr> {
        let [mut first, second] = [left, right].map(|claim| self.evidence(claim, trail));
        // A left side with no path of its own may be a guard, without which the right side would fault.
        if let (Some(own), Some(other)) = (&first, &second)
            && is_temporal(left.0)
        {
            let (mut steps, mut is_better) = (Vec::new(), vec![Step::Test(self.is_so(right))]);
            let own = self.share(own.clone(), &trail_type(), &mut steps);
            let other = self.share(other.clone(), &trail_type(), &mut is_better);
            let lengths = [&other, &own].map(|it| Op::Size(Collection::List).of([it.field(0)]));
            is_better.push(Step::Test(Op::Compare(Comparison::Less).of(lengths)));
            first = Some(Expr::after(steps, Expr::either(is_better, other, own)));
        }
        self.evidence_by_cases(left, [first, second], trail)
    }

    fn evidence_by_cases(&mut self, test: Claim, cases: [Option<Expr>; 2], trail: &Expr) -> Option<Expr> {
        cases.iter().any(Option::is_some).then(|| {
            let [then, otherwise] = cases.map(|case| case.unwrap_or(trail.clone()));
            Expr::choose(self.is_so(test), then, otherwise)
        })
    }

    fn witness(&mut self, temporal: Temporal, operands: &[Ctl], trail: &Expr) -> Expr {
        let labelling = self.labelling(temporal, operands);
        let (paths, operator) = labelling.operator;
        let sets = [labelling.condition, labelling.goal, labelling.holds];
        let path = [self.flow_graph(operands[0].equation), trail.field(0)];
        let extended = FlowOp::Witness(paths, operator).of([&path[..], &sets].concat());
        // The operand that is decided where the path ends.
        let ctl = match (temporal.all, temporal.operator) {
            (true, PathOperator::Finally) | (false, PathOperator::Globally) => return extended,
            (true, _) => &operands[0],
            (false, _) => &operands[operands.len() - 1],
        };
        let mut steps = Vec::new();
        let extended = self.share(extended, &trail_type(), &mut steps);
        let mut onward = Vec::new();
        let further = self.at_state(ctl, Op::Head.of([extended.field(0)]), &mut onward, |lowerer| {
            let claim = (&ctl.formula, !temporal.all);
            lowerer.evidence(claim, &extended).map(|further| (lowerer.is_so(claim), further))
        });
        let Some((has_arrived, further)) = further else { return Expr::after(steps, extended) };
        onward.push(Step::Test(has_arrived));
        Expr::after(steps, Expr::either(onward, further, extended))
    }

    fn evidence_of_query(&mut self, id: QueryId, value: bool, trail: &Expr) -> Option<Expr> {
        let query = &self.typed.queries[id];
        let ctl = query.formula.as_ref()?;
        let name = format!("why {} is {value}", query.name);
        let function = self.within(query.analysis, ctl.span, |lowerer| {
            let origin = Some(Origin::Evidence(id, value));
            lowerer.function(origin, name, (vec![trail_type()], trail_type()), |lowerer, arguments| {
                let (trail, mut steps) = (&arguments[0], Vec::new());
                let shown = lowerer.at_state(ctl, Op::Head.of([trail.field(0)]), &mut steps, |lowerer| {
                    lowerer.evidence((&ctl.formula, value), trail)
                });
                shown.map_or(trail.clone(), |shown| Expr::after(steps, shown))
            })
        });
        Some(Expr::call(function, [trail.clone()]))
    }
}

fn is_temporal(formula: &typed::Expr) -> bool {
    match &formula.kind {
        ExprKind::Cast(inner) | ExprKind::Not(inner) => is_temporal(inner),
        ExprKind::Binary(_, left, right) => is_temporal(left) && is_temporal(right),
        kind => matches!(kind, ExprKind::Temporal(..) | ExprKind::Holds(..)),
    }
}
