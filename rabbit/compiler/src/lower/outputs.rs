//! What a run gives back: shown values and findings.

use rabbit_runtime::engine::SEVERITIES;
use rabbit_runtime::findings::Severity;

use super::Lowerer;
use super::ctl::step_type;
use crate::ir::{Arm, Expr, Op, Step, Type, Variant};
use crate::typed::{self, Fields, Head, Report};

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
        let no_trace = Op::Empty(step_type().list()).of([]);
        steps.push(Step::Do(self.finding(&report.fields, Severity::Warning, Op::Root.of([]), no_trace)));
        Expr::Loop(steps)
    }

    /// Records a finding. The last three arguments stand in for the fields that are left out.
    pub fn finding(&mut self, fields: &Fields, severity: Severity, node: Expr, trace: Expr) -> Expr {
        Op::Report.of([
            Expr::text(fields.rule.as_str()),
            fields.severity.as_ref().map_or(severity_rank(severity), |it| self.severity(it)),
            fields.subject.as_ref().map_or(Expr::text(""), |subject| self.expr(subject)),
            self.expr(&fields.message),
            fields.node.as_ref().map_or(node, |node| self.expr(node)),
            fields.trace.as_ref().map_or(trace, |trace| self.expr(trace)),
        ])
    }

    /// A spec's own enumeration of the same three names is the same type, in whatever order it has them.
    fn severity(&mut self, severity: &typed::Expr) -> Expr {
        self.with_value(severity, |lowerer, value, ty| {
            let Some(Head::Enum(id)) = ty.head() else { return Expr::UNIT };
            let data = lowerer.data_type(ty);
            let arms = lowerer.typed.enums[id].iter().enumerate().map(|(position, name)| {
                let rank = SEVERITIES.iter().position(|severity| severity.to_string() == name.as_str());
                let steps = vec![Step::Test(value.clone().equals(Variant::Data(data, position).of([])))];
                Arm { steps, body: Expr::int(rank.unwrap_or_default() as i64) }
            });
            Expr::first(arms, Expr::int(0).into())
        })
    }
}

pub fn severity_rank(severity: Severity) -> Expr {
    Expr::int(SEVERITIES.iter().position(|it| *it == severity).unwrap_or_default() as i64)
}
