//! One run of some analyzers: load, solve, render.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use anstream::adapter::strip_str;
use rabbit_runtime::analyzer::{Analyzer, Goal, Options, Outcome};
use rabbit_runtime::diagnostic::{Diagnostic, Diagnostics};
use rabbit_runtime::tree::Tree;
use serde::{Deserialize, Serialize};

use crate::progress::Progress;
use crate::render::text::View;
use crate::root::Root;
use crate::survey::{self, Survey, Surveyor};
use crate::testing::is_spec;
use crate::{Analyzers, FailOn, Failure, Flags, Format, GraphFlags, ProjectFlags, Review, Stats, Status};
use crate::{files, output, program, progress, render, running, watchdog};

/// A job is plain data, so `rabbit` can hand it to an analyzer that it has built.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Job {
    pub task: Task,
    pub paths: Vec<PathBuf>,
    pub flags: Flags,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Task {
    /// `analyze` and `check`
    Findings(Review),
    /// `solve`
    Values(GraphFlags),
    Run,
}

impl Job {
    /// `stats` holds the phases that came before, such as compiling the specs.
    pub fn run(&self, analyzers: &[&dyn Analyzer], stats: Stats) -> Result<Status, Failure> {
        self.run_in(&ProjectFlags::default(), Analyzers::Local(analyzers), stats)
    }

    /// The same, on the part of a project that `project` chooses.
    pub fn run_in(
        &self,
        project: &ProjectFlags,
        analyzers: Analyzers,
        mut stats: Stats,
    ) -> Result<Status, Failure> {
        self.check_usage()?;
        let status = match &self.task {
            Task::Findings(review) => self.show_findings(review, project, analyzers, &mut stats),
            Task::Values(graphs) => self.show_values(graphs, project, &analyzers.list(), &mut stats),
            Task::Run => running::run(self, project, &analyzers.list(), &mut stats),
        };
        if self.flags.stats {
            output::complain(&render::printable(&stats.to_string()));
        }
        status
    }

    /// Refuses at once what would otherwise fail only after solving.
    fn check_usage(&self) -> Result<(), Diagnostic> {
        let misuse = match (&self.task, self.flags.format) {
            (Task::Findings(_), Format::Dot) => Some("`--format dot` is for `solve`"),
            (Task::Values(_), Format::Sarif) => Some("`--format sarif` is for `analyze` and `check`"),
            (Task::Values(graphs), format) if format != Format::Dot && !graphs.names.is_empty() => {
                Some("`--graph` needs `--format dot`")
            }
            (Task::Run, format)
                if self.flags.output.is_some() || !matches!(format, Format::Text | Format::Json) =>
            {
                Some(
                    "`run` writes the program's own output; only its findings have a format, `text` or `json`",
                )
            }
            _ => None,
        };
        if let Some(message) = misuse {
            return Err(Diagnostic::error("usage", message));
        }
        let Some(file) = &self.flags.output else { return Ok(()) };
        files::check_replaceable(file)?;
        let is_baseline = matches!(&self.task, Task::Findings(it) if it.baseline.as_ref() == Some(file));
        if is_baseline
            || self.paths.contains(file)
            || is_spec(file)
            || rabbit_targets::for_path(file).is_some()
        {
            let message = format!("`{}` is the name of an input", file.display());
            return Err(Diagnostic::error("unwritable", message).help("`--output` names the file to write"));
        }
        Ok(())
    }

    fn show_findings(
        &self,
        review: &Review,
        project: &ProjectFlags,
        analyzers: Analyzers,
        stats: &mut Stats,
    ) -> Result<Status, Failure> {
        review.require_reports(&analyzers.list())?;
        let baseline = review.read_baseline()?;
        let Survey { tree, sources, tally } = self.survey(project, analyzers, stats)?;
        stats.time("render", || {
            let program = self.paths.first().map_or(Path::new("."), PathBuf::as_path);
            let root = Root::of_project(program, review.baseline.as_deref());
            let (report, context) =
                review.report(&tree, tally.into_report(&sources), &analyzers.list(), baseline, &root)?;
            let fail_on = review.fail_on.unwrap_or(FailOn::Never);
            let view = View { all: self.flags.all, fail_on, is_brief: true };
            let text = || render::text::findings_in(&report, &context, view);
            self.deliver(&match self.flags.format {
                Format::Text => text(),
                Format::Json => render::json::findings_in(&report, &context),
                Format::Sarif => render::sarif::findings_in(&report, &context, &root),
                Format::Html => render::html::findings_in(&report, &context),
                Format::Dot => unreachable!("refused before solving"),
            })?;
            if self.flags.output.is_some() {
                output::print(&text())?;
            }
            Ok(review.status(&report))
        })
    }

    fn survey(
        &self,
        project: &ProjectFlags,
        analyzers: Analyzers,
        stats: &mut Stats,
    ) -> Result<Survey, Failure> {
        let options = Options { is_last_run: true, ..self.flags.options() };
        let work = |progress: &Progress| {
            let open = || program::open(&self.paths, &self.flags.input, project, &analyzers.list());
            let mut opened = stats.time("load", || progress.during("load", open))?;
            Surveyor { analyzers, options: &options, jobs: project.jobs, progress }
                .survey(&mut *opened, stats)
        };
        watchdog::guard(options.deadline, || progress::show(work))
    }

    fn show_values(
        &self,
        graphs: &GraphFlags,
        project: &ProjectFlags,
        analyzers: &[&dyn Analyzer],
        stats: &mut Stats,
    ) -> Result<Status, Failure> {
        let goal = match self.flags.format {
            Format::Html => Goal::Tables,
            Format::Dot if graphs.names.is_empty() => Goal::Flows,
            _ => Goal::Values,
        };
        let (tree, outcomes) = self.solve(project, analyzers, goal, stats)?;
        let queries: Vec<_> = outcomes.iter().flat_map(|outcome| outcome.queries.clone()).collect();
        let values: Vec<_> = outcomes.into_iter().flat_map(|outcome| outcome.values).collect();
        stats.time("render", || {
            self.deliver(&match self.flags.format {
                Format::Text => render::text::values(&values),
                Format::Json => render::json::values(&values, &queries),
                Format::Html => render::html::values(&tree, &values, &queries),
                Format::Dot => render::dot::graphs(&tree, &values, &graphs.names)?,
                Format::Sarif => unreachable!("refused before solving"),
            })?;
            Ok(Status::Success)
        })
    }

    fn solve(
        &self,
        project: &ProjectFlags,
        analyzers: &[&dyn Analyzer],
        goal: Goal,
        stats: &mut Stats,
    ) -> Result<(Arc<Tree>, Vec<Outcome>), Failure> {
        let options = Options { goal, is_last_run: true, ..self.flags.options() };
        let work = |progress: &Progress| {
            let load = || self.load(project, analyzers);
            let tree = stats.time("load", || progress.during("load", load))?;
            let solved = survey::solve(&tree, analyzers, &options, stats, progress)?;
            Ok((tree, solved.into_iter().map(|(outcome, _)| outcome).collect()))
        };
        watchdog::guard(options.deadline, || progress::show(work))
    }

    /// All the programs in one tree.
    pub(crate) fn load(
        &self,
        project: &ProjectFlags,
        analyzers: &[&dyn Analyzer],
    ) -> Result<Arc<Tree>, Diagnostics> {
        program::open(&self.paths, &self.flags.input, project, analyzers)?.whole().map(Arc::new)
    }

    fn deliver(&self, results: &str) -> Result<(), Diagnostic> {
        match &self.flags.output {
            Some(file) => files::write(file, strip_str(results).to_string().as_bytes()),
            None => output::print(results),
        }
    }
}
