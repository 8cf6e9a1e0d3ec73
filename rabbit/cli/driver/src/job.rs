//! One run of some analyzers: load, solve, render.

use std::path::PathBuf;
use std::sync::Arc;

use rabbit_runtime::analyzer::{Analyzer, Goal, Options, Outcome};
use rabbit_runtime::diagnostic::Diagnostic;
use rabbit_runtime::tree::Tree;
use serde::{Deserialize, Serialize};

use crate::report::Report;
use crate::{Failure, Flags, Format, Stats, Status, output, program, render, watchdog};

/// A job is plain data, so `rabbit` can hand it to an analyzer that it has built.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Job {
    pub task: Task,
    pub paths: Vec<PathBuf>,
    pub flags: Flags,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Task {
    Analyze,
    Check,
    Solve,
}

impl Job {
    /// `stats` holds the phases that came before, such as compiling the specs.
    pub fn run(&self, analyzers: &[&dyn Analyzer], mut stats: Stats) -> Result<Status, Failure> {
        let goal = if self.task == Task::Solve { Goal::Values } else { Goal::Findings };
        if goal == Goal::Findings {
            analyzers.iter().try_for_each(|&it| require_reports(it, self.task == Task::Check))?;
        }
        let options = Options { goal, ..self.flags.options() };
        let solved = watchdog::guard(options.deadline, || self.solve(analyzers, &options, &mut stats));
        let rendered = solved.map(|(tree, outcomes)| {
            stats.time("render", || match goal {
                Goal::Values => (self.render_values(outcomes), Status::Success),
                Goal::Findings => self.render_findings(&tree, analyzers, outcomes),
            })
        });
        let status = rendered.and_then(|(text, status)| Ok(output::print(&text).map(|()| status)?));
        if self.flags.stats {
            output::complain(&render::printable(&stats.to_string()));
        }
        status
    }

    fn solve(
        &self,
        analyzers: &[&dyn Analyzer],
        options: &Options,
        stats: &mut Stats,
    ) -> Result<(Arc<Tree>, Vec<Outcome>), Failure> {
        let tree = stats.time("load", || program::load(&self.paths, &self.flags.input, analyzers))?;
        let mut outcomes = Vec::new();
        for &analyzer in analyzers {
            let phase = format!("solve {} ({})", analyzer.name(), render::count(tree.nodes().len(), "node"));
            let mut outcome = stats.time(phase, || program::run(analyzer, &tree, options))?;
            stats.detail(std::mem::take(&mut outcome.stats));
            outcomes.push(outcome);
        }
        Ok((tree, outcomes))
    }

    fn render_values(&self, outcomes: Vec<Outcome>) -> String {
        let queries: Vec<_> = outcomes.iter().flat_map(|outcome| outcome.queries.clone()).collect();
        let values: Vec<_> = outcomes.into_iter().flat_map(|outcome| outcome.values).collect();
        match self.flags.format {
            Format::Text => render::text::values(&values),
            Format::Json => render::json::values(&values, &queries),
        }
    }

    fn render_findings(
        &self,
        tree: &Tree,
        analyzers: &[&dyn Analyzer],
        outcomes: Vec<Outcome>,
    ) -> (String, Status) {
        let names = analyzers.iter().map(|analyzer| analyzer.name());
        let batches: Vec<_> = names.zip(outcomes.into_iter().map(|outcome| outcome.findings)).collect();
        let report = Report::new(tree, &batches);
        let text = match self.flags.format {
            Format::Text => render::text::findings(&report, self.flags.all),
            Format::Json => render::json::findings(&report),
        };
        (text, Status::of_gate(self.task != Task::Check || report.passes()))
    }
}

/// A spec with no report finds nothing, which a gate must not take for a pass.
fn require_reports(spec: &dyn Analyzer, is_gate: bool) -> Result<(), Diagnostic> {
    if !spec.rules().is_empty() {
        return Ok(());
    }
    let complaint = if is_gate { Diagnostic::error } else { Diagnostic::warning };
    let complaint =
        complaint("no-reports", format!("`{}` has no `report`, so it finds nothing", spec.name()))
            .help("`solve` shows its values");
    if is_gate {
        return Err(complaint);
    }
    output::complain(&render::diagnostics(&complaint.into()));
    Ok(())
}
