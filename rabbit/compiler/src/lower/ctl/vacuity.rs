//! Warns of an invariant that holds only because its premise never occurs, as when a name is misspelt.

use hashbrown::HashSet;
use rabbit_runtime::findings::Severity;

use super::invariants::step_type;
use crate::ir::{self, Arm, Expr, Op, Step};
use crate::lower::Lowerer;
use crate::lower::outputs::severity_rank;
use crate::typed::{self, Ctl, ExprKind, Invariant, Operator, QueryId};

const RULE: &str = "vacuous-invariant";

/// A place in a formula.
#[derive(Clone)]
struct Premise<'a> {
    /// The binders around it, innermost last.
    binders: Vec<&'a Ctl>,
    /// What must be so at the innermost one's state for this place to matter. The premise itself comes last.
    conditions: Vec<(&'a typed::Expr, bool)>,
}

impl<'a> Premise<'a> {
    fn under(binders: &[&'a Ctl], ctl: &'a Ctl) -> Self {
        Premise { binders: [binders, &[ctl]].concat(), conditions: Vec::new() }
    }

    fn given(mut self, condition: &'a typed::Expr, value: bool) -> Self {
        self.conditions.push((condition, value));
        self
    }
}

impl Lowerer<'_> {
    pub(super) fn vacuity_warning(&mut self, invariant: &Invariant) -> Expr {
        let ctl = &invariant.formula;
        let whole = Premise::under(&[], ctl);
        let mut search = Search { program: self.typed, visited: HashSet::new(), found: Vec::new() };
        search.formula(&ctl.formula, true, whole.clone());
        let premises = search.found.iter().chain([&whole]);
        let warnings: Vec<Arm> = premises.filter_map(|it| self.warning_for(invariant, it)).collect();
        let is_violated = self.occurs(&whole.given(&ctl.formula, false));
        let is_wanted = invariant.needs_premise.as_ref().map_or(Expr::bool(true), |it| self.expr(it));
        let warning = Expr::first(warnings, Expr::UNIT.into());
        Expr::Loop(vec![Step::Test(is_wanted), Step::Test(is_violated.negated()), Step::Do(warning)])
    }

    /// `None` for a premise that uses an outer name, since it may rightly never occur for some of its values.
    fn warning_for(&mut self, invariant: &Invariant, premise: &Premise) -> Option<Arm> {
        let occurs = self.occurs(premise);
        if !ir::free_locals(&self.program, &occurs).is_empty() {
            return None;
        }
        let (cause, span) = match premise.conditions.last() {
            Some((condition, _)) => ("its premise never occurs", condition.span),
            None => ("its flow has no states", invariant.formula.span),
        };
        let (rule, place) = (invariant.fields.rule, self.sources.locate(span));
        let message = format!(
            "the invariant `{rule}` holds only because {cause} ({}:{}:{})",
            place.file, place.line, place.column
        );
        let finding = [
            Expr::text(RULE),
            severity_rank(Severity::Warning),
            Expr::text(rule.as_str()),
            Expr::text(&message),
            Op::Root.of([]),
            Op::Empty(step_type().list()).of([]),
        ];
        Some(Arm { steps: vec![Step::Test(occurs.negated())], body: Op::Report.of(finding) })
    }

    fn occurs(&mut self, premise: &Premise) -> Expr {
        let (ctl, outer) = premise.binders.split_last().expect("a formula has a binder");
        self.formulas.binders = outer.iter().map(|it| (it.binder, it.equation)).collect();
        let (mut steps, state) = self.each_state(ctl.equation);
        let tests: Vec<Step> = self.at_state(ctl, state, &mut steps, |lowerer| {
            premise.conditions.iter().map(|&condition| Step::Test(lowerer.is_so(condition))).collect()
        });
        self.formulas.binders.clear();
        Expr::succeeds([steps, tests].concat())
    }
}

/// Finds the left side of each implication that a formula asserts.
struct Search<'a> {
    program: &'a typed::Program,
    visited: HashSet<(QueryId, bool)>,
    found: Vec<Premise<'a>>,
}

impl<'a> Search<'a> {
    /// `is_asserted` is false under a negation, where an implication claims something else.
    fn formula(&mut self, formula: &'a typed::Expr, is_asserted: bool, place: Premise<'a>) {
        match &formula.kind {
            ExprKind::Cast(inner) => self.formula(inner, is_asserted, place),
            ExprKind::Not(inner) => self.formula(inner, !is_asserted, place),
            ExprKind::Binary(operator @ (Operator::And | Operator::Or | Operator::Implies), left, right) => {
                let is_implication = *operator == Operator::Implies;
                let past_left = place.clone().given(left, *operator != Operator::Or);
                if is_asserted && is_implication {
                    self.found.push(past_left.clone());
                }
                self.formula(left, is_asserted != is_implication, place);
                self.formula(right, is_asserted, past_left);
            }
            ExprKind::Temporal(_, operands) => {
                for operand in operands {
                    self.formula(&operand.formula, is_asserted, Premise::under(&place.binders, operand));
                }
            }
            ExprKind::Holds(query, _) if self.visited.insert((*query, is_asserted)) => {
                if let Some(named) = &self.program.queries[*query].formula {
                    self.formula(&named.formula, is_asserted, Premise::under(&[], named));
                }
            }
            _ => {}
        }
    }
}
