//! From what the analyzers found to what counts: suppressions, then the baseline, then the gate.

use std::path::PathBuf;

use rabbit_runtime::analyzer::Analyzer;
use rabbit_runtime::diagnostic::{Diagnostic, Diagnostics};
use rabbit_runtime::findings::Severity;
use rabbit_runtime::tree::Tree;
use serde::{Deserialize, Serialize};

use crate::baseline::{Baseline, Coverage};
use crate::context::Context;
use crate::report::{Finding, Report};
use crate::root::Root;
use crate::{FailOn, Status, files, output, render, suppression};

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Review {
    /// `None` for `analyze`, which fails on nothing.
    pub fail_on: Option<FailOn>,
    pub baseline: Option<PathBuf>,
    pub update_baseline: bool,
}

impl Review {
    /// A spec with no report finds nothing, which a gate must not take for a pass.
    pub(crate) fn require_reports(&self, analyzers: &[&dyn Analyzer]) -> Result<(), Diagnostic> {
        for silent in analyzers.iter().filter(|analyzer| analyzer.rules().is_empty()) {
            let message = format!("`{}` has no `report`, so it finds nothing", silent.name());
            let error = Diagnostic::error("no-reports", message).help("`solve` shows its values");
            if self.fail_on.is_some() {
                return Err(error);
            }
            let warning = Diagnostic { severity: Severity::Warning, ..error };
            output::complain(&render::diagnostics(&warning.into()));
        }
        Ok(())
    }

    /// An update reads the file too, so it never overwrites one that is not a baseline.
    pub(crate) fn read_baseline(&self) -> Result<Option<Baseline>, Diagnostics> {
        let Some(path) = &self.baseline else { return Ok(None) };
        if self.update_baseline {
            files::check_replaceable(path)?;
            if !path.exists() {
                return Ok(Some(Baseline::default()));
            }
        }
        Baseline::read(path).map(Some)
    }

    pub(crate) fn report<'a>(
        &self,
        tree: &Tree,
        (mut report, mut context): (Report<'a>, Context),
        analyzers: &[&dyn Analyzer],
        baseline: Option<Baseline>,
        root: &Root,
    ) -> Result<(Report<'a>, Context), Diagnostic> {
        let rules: Vec<&str> = analyzers.iter().flat_map(|analyzer| analyzer.rules()).collect();
        let is_unparsed = |finding: &mut Finding| finding.rule.as_str() == "unparsed-file";
        let mut complaints: Vec<_> = report.findings.extract_if(.., is_unparsed).collect();
        // A run knows nothing of such a file, so its suppressions and its entries in the baseline stay.
        let unparsed = complaints.iter().filter_map(|finding| finding.place.as_ref());
        context.unused_files.extend(unparsed.map(|place| place.span.file));
        // A call can become a finding only against a baseline, so only then can a comment allow it.
        let watches_calls = baseline.is_some();
        complaints.extend(suppression::apply(tree, &rules, &mut report, &mut context, watches_calls));
        if let (Some(mut baseline), Some(path)) = (baseline, &self.baseline) {
            let names = analyzers.iter().map(|it| it.name()).collect();
            let coverage = Coverage::new(root, names, report.sources, &context);
            if self.update_baseline {
                baseline.update(&report, &context, &coverage);
                baseline.write(path)?;
                let size = render::count(baseline.size(), "finding");
                output::complain(&render::printable(&format!("Wrote {} with {size}\n", path.display())));
            }
            baseline.apply(&mut report, &mut context, &coverage);
        }
        // These come last, so that nothing waives them.
        report.add(complaints, &context);
        Ok((report, context))
    }

    fn fails_on(&self, severity: Severity) -> bool {
        self.fail_on.is_some_and(|level| level.includes(severity))
    }

    pub(crate) fn status(&self, report: &Report) -> Status {
        Status::of_gate(!report.findings.iter().any(|finding| self.fails_on(finding.severity)))
    }
}
