//! What a run gives back: shown values and findings.

use super::Lowerer;
use crate::ir::{Arm, Expr, Op, Step, Type, Variant};
use crate::typed::{self, Head, Report};
use rabbit_runtime::engine::SEVERITIES;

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
            let Some((keys, ty)) = self.query(*query) else { continue };
            shown.push(Step::Do(Op::OutputQuery.of([Expr::text(name), self.show(Expr::Global(keys), &ty)])));
        }
        self.program.values = Some(self.new_global("show values".to_owned(), Type::UNIT, Expr::Loop(shown)));

        let mut reports = Vec::new();
        for (id, analysis) in typed.analyses.iter().filter(|(_, analysis)| analysis.is_own) {
            for report in &analysis.reports {
                reports.push(Step::Do(self.within(id, report.node.span, |lowerer| lowerer.report(report))));
            }
        }
        if !reports.is_empty() {
            self.program.findings =
                Some(self.new_global("report findings".to_owned(), Type::UNIT, Expr::Loop(reports)));
        }
    }

    fn report(&mut self, report: &Report) -> Expr {
        let mut steps = self.qualifiers(&report.qualifiers);
        let warning = SEVERITIES.iter().position(|it| *it == rabbit_runtime::findings::Severity::Warning);
        let no_trace = Op::Empty(Type::Tuple(vec![Type::Node, Type::Text]).list()).of([]);
        let finding = [
            Expr::text(report.rule.as_str()),
            report
                .severity
                .as_ref()
                .map_or(Expr::int(warning.unwrap_or_default() as i64), |it| self.severity(it)),
            report.subject.as_ref().map_or(Expr::text(""), |subject| self.expr(subject)),
            self.expr(&report.message),
            self.expr(&report.node),
            report.trace.as_ref().map_or(no_trace, |trace| self.expr(trace)),
        ];
        steps.push(Step::Do(Op::Report.of(finding)));
        Expr::Loop(steps)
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
