//! What a run gives back: shown values and findings.

use rabbit_runtime::engine::{EVIDENCE, SEVERITIES};
use rabbit_runtime::findings::{Evidence, Severity};

use super::Lowerer;
use super::ctl::step_type;
use crate::ir::{Arm, Expr, Op, Step, Type, Variant};
use crate::typed::{self, Details, Fields, Head, Report};

impl Lowerer<'_> {
    pub fn outputs(&mut self) {
        let typed = self.typed;
        let mut shown = Vec::new();
        for (name, analysis, output) in &typed.outputs {
            let datum = self.within(*analysis, output.span, |lowerer| {
                let global = match lowerer.expr(output) {
                    Expr::Global(global) => global,
                    value => {
                        let ty = lowerer.ty(&output.ty);
                        lowerer.new_global(name.clone(), ty, value)
                    }
                };
                lowerer.program.exports.push(global);
                lowerer.show(Expr::Global(global), &lowerer.resolve(&output.ty))
            });
            shown.push(Step::Do(Op::Output.of([Expr::text(name), datum])));
        }
        for (name, query) in &typed.shown_queries {
            let Some((keys, ty)) = self.query_keys(*query) else { continue };
            shown.push(Step::Do(Op::OutputQuery.of([Expr::text(name), self.show(keys, &ty)])));
        }
        self.program.values = Some(self.new_global("show values".to_owned(), Type::UNIT, Expr::Loop(shown)));

        let mut reports = Vec::new();
        for (id, analysis) in typed.analyses.iter().filter(|(_, analysis)| analysis.is_own) {
            for report in &analysis.reports {
                reports.push(Step::Do(
                    self.within(id, report.fields.message.span, |lowerer| lowerer.report(report)),
                ));
            }
            for invariant in &analysis.invariants {
                reports.push(Step::Do(
                    self.within(id, invariant.formula.span, |lowerer| lowerer.invariant(invariant)),
                ));
            }
        }
        if !reports.is_empty() {
            self.program.findings =
                Some(self.new_global("report findings".to_owned(), Type::UNIT, Expr::Loop(reports)));
        }
    }

    fn report(&mut self, report: &Report) -> Expr {
        let mut steps = self.qualifiers(&report.qualifiers);
        if report.details.callee.is_some() {
            steps.push(Step::Do(self.reported_call(report)));
        } else {
            steps.push(Step::Do(self.finding(
                &report.fields,
                Severity::Warning,
                Op::Root.of([]),
                no_steps(),
            )));
            steps.extend(self.details(&report.details).map(Step::Do));
        }
        Expr::Loop(steps)
    }

    fn reported_call(&mut self, Report { fields, details, .. }: &Report) -> Expr {
        Op::ReportCall.of([
            Expr::text(fields.rule.as_str()),
            self.text_or_empty(&fields.subject),
            self.expr(&fields.message),
            fields.node.as_ref().map_or(Op::Root.of([]), |node| self.expr(node)),
            self.text_or_empty(&details.within),
            self.text_or_empty(&details.callee),
        ])
    }

    /// `None` if the report has none of these fields.
    fn details(&mut self, Details { evidence, input, cause, within, .. }: &Details) -> Option<Expr> {
        if [evidence, input, cause, within].iter().all(|field| field.is_none()) {
            return None;
        }
        let usual = EVIDENCE.iter().position(|it| *it == Evidence::default()).unwrap_or_default();
        Some(Op::ReportDetails.of([
            evidence.as_ref().map_or(Expr::int(usual as i64), |it| self.rank_among(EVIDENCE, it)),
            input.as_ref().map_or(no_steps(), |input| self.expr(input)),
            cause.as_ref().map_or(no_steps(), |cause| Op::Cons.of([self.expr(cause), no_steps()])),
            self.text_or_empty(within),
        ]))
    }

    fn text_or_empty(&mut self, field: &Option<typed::Expr>) -> Expr {
        field.as_ref().map_or(Expr::text(""), |text| self.expr(text))
    }

    /// Records a finding. The last three arguments stand in for the fields that are left out.
    pub fn finding(&mut self, fields: &Fields, severity: Severity, node: Expr, trace: Expr) -> Expr {
        Op::Report.of([
            Expr::text(fields.rule.as_str()),
            fields.severity.as_ref().map_or(severity_rank(severity), |it| self.rank_among(&SEVERITIES, it)),
            self.text_or_empty(&fields.subject),
            self.expr(&fields.message),
            fields.node.as_ref().map_or(node, |node| self.expr(node)),
            fields.trace.as_ref().map_or(trace, |trace| self.expr(trace)),
        ])
    }

    /// A spec's own enumeration of the same three names is the same type, in whatever order it has them.
    fn rank_among(&mut self, ranked: &[impl ToString], element: &typed::Expr) -> Expr {
        self.with_value(element, |lowerer, value, ty| {
            let Some(Head::Enum(id)) = ty.head() else { return Expr::UNIT };
            let data = lowerer.data_type(ty);
            let arms = lowerer.typed.enums[id].iter().enumerate().map(|(position, name)| {
                let rank = ranked.iter().position(|it| it.to_string() == name.as_str());
                let steps = vec![Step::Test(value.clone().equals(Variant::Data(data, position).of([])))];
                Arm { steps, body: Expr::int(rank.unwrap_or_default() as i64) }
            });
            Expr::first(arms, Expr::int(0).into())
        })
    }
}

fn no_steps() -> Expr {
    Op::Empty(step_type().list()).of([])
}

pub fn severity_rank(severity: Severity) -> Expr {
    Expr::int(SEVERITIES.iter().position(|it| *it == severity).unwrap_or_default() as i64)
}
