use std::path::PathBuf;

use clap::Args;
use rabbit_driver::{Failure, GateFlags, Invocation, ProjectFlags, Status, program};
use rabbit_runtime::diagnostic::Diagnostic;
use rabbit_targets::Target;

use crate::engine::Selection;
use crate::specs;

/// Report what analyses find in a program
#[derive(Args)]
#[command(
    after_help = "Examples:\n  rabbit analyze src/\n  rabbit analyze prog.ml -a mine.rbt --format json"
)]
pub struct Analyze {
    #[command(flatten)]
    selection: Selection,

    #[command(flatten)]
    invocation: Invocation,

    #[command(flatten)]
    project: ProjectFlags,
}

impl Analyze {
    /// With a `gate`, this is `check`.
    pub fn run(mut self, gate: Option<GateFlags>) -> Result<Status, Failure> {
        let (job, configured) = self.invocation.configure_in(&mut self.project, gate)?;
        let target = specs::target(&job.paths, &job.flags.input)?;
        let chosen = [self.selection.analyses, configured].into_iter().find(|names| !names.is_empty());
        let names = chosen.map_or_else(|| default_analyses(&job.paths, target), Ok)?;
        self.selection.engine.compile_and_run(&names, target, job, &self.project)
    }
}

fn default_analyses(paths: &[PathBuf], target: Option<&dyn Target>) -> Result<Vec<PathBuf>, Diagnostic> {
    let target = target.ok_or_else(|| program::unknown_language(paths))?;
    if target.default_analyses().is_empty() {
        let message = format!("the target `{}` has no default analysis", target.name());
        return Err(Diagnostic::error("no-analysis", message).help("name one with `-a`"));
    }
    Ok(target.default_analyses().iter().map(PathBuf::from).collect())
}
