//! CTL queries and the flows that they run on.

use rabbit_runtime::diagnostic::Diagnostic;
use rabbit_runtime::source::Span;

use super::Checker;
use super::infer::Goal;
use super::reports::trace_type;
use super::scope::Value;
use crate::syntax::ast::{self, Name, Path, Term, TermKind};
use crate::typed::{Callee, Ctl, EquationId, ExprKind, Head, Query, Side, Temporal, Ty};

impl Checker<'_> {
    pub fn queries(&mut self, queries: &[(Name, ast::Ctl)]) {
        self.refuse_repeats(queries.iter().map(|(name, _)| *name));
        let mut declared = Vec::new();
        for (name, _) in queries {
            let ty = self.fresh();
            let query = self.program.queries.add(Query {
                name: name.text,
                analysis: self.analysis,
                ty,
                formula: None,
            });
            self.declare_value(*name, Value::Query(query));
            declared.push(query);
        }
        for (query, (_, ctl)) in declared.into_iter().zip(queries) {
            self.program.queries[query].formula = self.ctl(ctl, self.program.queries[query].ty.clone());
        }
    }

    fn ctl(&mut self, ctl: &ast::Ctl, state: Ty) -> Option<Ctl> {
        self.ctl_with(ctl, state, |_| ()).map(|(ctl, ())| ctl)
    }

    /// Also checks something else in the scope of the binder.
    pub fn ctl_with<T>(
        &mut self,
        ctl: &ast::Ctl,
        state: Ty,
        also: impl FnOnce(&mut Self) -> T,
    ) -> Option<(Ctl, T)> {
        let equation = self.equation(ctl.equation)?;
        let span = ctl.binder.span.to(ctl.equation.span());
        let side = ctl.side.unwrap_or(Side::Post);
        self.require(Goal::Solution { equation, side, key: None, state: state.clone() }, span);
        if !self.program.analyses[self.analysis].is_abstract {
            self.queried.push((equation, ctl.equation.span()));
        }
        self.scoped(|checker| {
            let binder = checker.new_local(ctl.binder, state);
            checker.states.push((binder, equation));
            let formula = checker.guard(&ctl.formula);
            let other = also(checker);
            checker.states.pop();
            Some((Ctl { binder, side, equation, formula, span }, other))
        })
    }

    pub fn temporal(&mut self, operator: Temporal, operands: &[ast::Ctl], ty: &Ty, span: Span) -> ExprKind {
        self.equate(&Head::Bool.ty(), ty, span);
        let mut checked = Vec::new();
        for operand in operands {
            let state = self.fresh();
            checked.extend(self.ctl(operand, state));
        }
        ExprKind::Temporal(operator, checked)
    }

    /// `Q x`, if `callee` names a query.
    pub fn query_application(&mut self, callee: &Term, argument: &Term, ty: &Ty) -> Option<ExprKind> {
        let TermKind::Name(path) = callee.kind else { return None };
        let Some(Value::Query(query)) = self.find_value(path) else { return None };
        self.equate(&Head::Bool.ty(), ty, callee.span.to(argument.span));
        let value = self.infer(argument);
        match value.kind {
            ExprKind::Local(local) if self.states.iter().any(|(binder, _)| *binder == local) => {
                self.equate(&value.ty, &self.program.queries[query].ty.clone(), argument.span);
                Some(ExprKind::Holds(query, local))
            }
            _ => {
                self.error(
                    "misused-query",
                    argument.span,
                    format!("`{path}` applies to the binder of a query"),
                );
                Some(ExprKind::Missing)
            }
        }
    }

    pub fn flow(&mut self, path: Path, successors: &Term) {
        let Some(equation) = self.equation(path) else { return };
        let key = self.fresh();
        self.require(Goal::Key { equation, key: key.clone() }, path.span());
        let successors = self.expr(successors, &Head::Function.of([key.clone(), Head::Power.of([key])]));
        let flows = &mut self.program.analyses[self.analysis].flows;
        let is_repeated = flows.iter().any(|(earlier, _)| *earlier == equation);
        flows.push((equation, successors));
        if is_repeated {
            self.error("duplicate-name", path.span(), format!("`{path}` already has a flow"));
        }
    }

    pub fn explanation(&mut self, path: Path, steps: &Term) {
        let Some(equation) = self.equation(path) else { return };
        let key = self.fresh();
        self.require(Goal::Key { equation, key: key.clone() }, path.span());
        self.tree_schema(path.span());
        let steps = self.with_node(steps, |node| Head::Function.of([key, trace_type(node)]));
        let explanations = &mut self.program.analyses[self.analysis].explanations;
        let is_repeated = explanations.iter().any(|(earlier, _)| *earlier == equation);
        explanations.push((equation, steps));
        if is_repeated {
            self.error("duplicate-name", path.span(), format!("`{path}` is explained twice"));
        }
    }

    pub fn check_flows(&mut self) {
        for (equation, span) in std::mem::take(&mut self.queried) {
            let mut flows = self.program.analyses.values().flat_map(|analysis| &analysis.flows);
            if !flows.any(|(flowing, _)| *flowing == equation) {
                let name = self.program.equations[equation].name;
                let error = Diagnostic::error(
                    "no-flow",
                    format!("a query needs the flow of `{name}`, and it has none"),
                );
                self.complain(
                    error
                        .at(span)
                        .help(format!("give each key's successors: `flow {name} = fn k => {{...}}`")),
                );
            }
        }
    }

    fn equation(&mut self, path: Path) -> Option<EquationId> {
        match self.find_value(path) {
            Some(Value::Callee(Callee::Equation(equation))) => return Some(equation),
            Some(_) => self.error("not-an-equation", path.span(), format!("`{path}` is not an equation")),
            None => self.unknown_value(path, "equation"),
        }
        None
    }
}
