//! An invariant gives a finding at each state where it fails, with the counterexample as its trace.

use rabbit_runtime::findings::Severity;

use super::counterexamples::trail_type;
use crate::ir::{Collection, Expr, Op, Step, Type};
use crate::lower::Lowerer;
use crate::lower::types::items;
use crate::syntax::ast::PathOperator;
use crate::typed::{self, Ctl, EquationId, ExprKind, Head, Invariant, Temporal, Ty};

/// The last step of a counterexample that ends in a loop.
const FOR_EVER: &str = "and so on for ever";

impl Lowerer<'_> {
    pub fn invariant(&mut self, invariant: &Invariant) -> Expr {
        let (ctl, fields) = (&invariant.formula, &invariant.fields);
        let (mut steps, state) = self.each_state(ctl.equation);
        let mut finding = Vec::new();
        self.at_state(ctl, state.clone(), &mut steps, |lowerer| {
            lowerer.where_it_fails(ctl, state, &mut finding, |lowerer, trail, steps| {
                let trace = lowerer.trace_of(ctl.equation, &trail);
                let trace = lowerer.share(trace, &step_type().list(), steps);
                let place = first_node(trace.clone());
                steps.push(Step::Do(lowerer.finding(fields, Severity::Error, place, trace)));
            });
        });
        steps.extend(finding);
        Expr::Loop(vec![Step::Do(Expr::Loop(steps)), Step::Do(self.vacuity_warning(invariant))])
    }

    /// Adds steps that succeed if the formula fails at this state, and then those of `report`.
    fn where_it_fails(
        &mut self,
        ctl: &Ctl,
        state: Expr,
        steps: &mut Vec<Step>,
        report: impl FnOnce(&mut Self, Expr, &mut Vec<Step>),
    ) {
        // `AG f` holds at every state if `f` does, and fails on the whole way to a state where `f` fails.
        if let Some(inner) = self.always(&ctl.formula) {
            let mut rest = Vec::new();
            self.at_state(inner, state.clone(), steps, |lowerer| {
                lowerer.where_it_fails(inner, state, &mut rest, report)
            });
            return steps.extend(rest);
        }
        let start = Op::Cons.of([state, Op::Empty(Type::State.list()).of([])]);
        steps.push(Step::Test(self.is_so((&ctl.formula, false))));
        let start = self.share(Op::Tuple.of([start, Expr::bool(false)]), &trail_type(), steps);
        let trail = self.evidence((&ctl.formula, false), &start).unwrap_or(start);
        let trail = self.share(trail, &trail_type(), steps);
        report(self, trail, steps);
    }

    /// The operand of a formula that is just an `AG`, and uses no outer binder.
    fn always<'a>(&mut self, formula: &'a typed::Expr) -> Option<&'a Ctl> {
        match &formula.kind {
            ExprKind::Cast(inner) => self.always(inner),
            ExprKind::Temporal(
                temporal @ Temporal { all: true, operator: PathOperator::Globally },
                operands,
            ) => operands
                .first()
                .filter(|_| matches!(self.labelling(*temporal, operands).holds, Expr::Global(_))),
            _ => None,
        }
    }

    /// What each state of a cheap trail shows.
    fn trace_of(&mut self, equation: EquationId, trail: &Expr) -> Expr {
        let mut steps = Vec::new();
        let state = self.each(Op::Reverse.of([trail.field(0)]), Collection::List, Type::State, &mut steps);
        let key = self.key_at(equation, state);
        let shown = self.explanation(equation, key);
        let step = self.each(shown, Collection::List, step_type(), &mut steps);
        let (trace, mut shared) =
            (Expr::Collect { ty: step_type().list(), steps, items: vec![step] }, Vec::new());
        let trace = self.share(trace, &step_type().list(), &mut shared);
        let for_ever = one_step(first_node(Op::Reverse.of([trace.clone()])), Expr::text(FOR_EVER));
        Expr::after(shared, Expr::choose(trail.field(1), Op::Append.of([trace.clone(), for_ever]), trace))
    }

    /// With no `explain`, a state is shown as its key, at the key's first node.
    fn explanation(&mut self, equation: EquationId, key: Expr) -> Expr {
        let declared =
            self.typed.analyses.iter().flat_map(|(id, it)| it.explanations.iter().map(move |it| (id, it)));
        let mut declared =
            declared.filter(|(id, it)| it.0 == equation && !self.typed.analyses[*id].is_abstract);
        if let Some((analysis, (_, explain))) = declared.next_back() {
            return Op::Apply.of([self.within(analysis, explain.span, |lowerer| lowerer.expr(explain)), key]);
        }
        let split = self.split(equation);
        let (ty, types) = (split.key_type(), Vec::from_iter(split.key.into_iter().map(|(_, ty)| ty)));
        self.sharing(key, &ty, |lowerer, key| {
            let is_node = |ty: &Ty| matches!(ty.head(), Some(Head::Node(_)));
            let node = items(&key, &types).into_iter().zip(&types).find(|(_, ty)| is_node(ty));
            one_step(node.map_or(Op::Root.of([]), |(node, _)| node), lowerer.render(key, &ty))
        })
    }
}

pub fn step_type() -> Type {
    Type::Tuple(vec![Type::Node, Type::Text])
}

fn one_step(node: Expr, text: Expr) -> Expr {
    Op::Cons.of([Op::Tuple.of([node, text]), Op::Empty(step_type().list()).of([])])
}

/// The root, if there is no step.
fn first_node(trace: Expr) -> Expr {
    Op::Head
        .of([Op::Append.of([Op::Take.of([trace, Expr::int(1)]), one_step(Op::Root.of([]), Expr::text(""))])])
        .field(0)
}
