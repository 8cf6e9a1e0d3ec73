use std::path::PathBuf;

use clap::Args;
use rabbit_driver::{Failure, Flags, Job, Stats, Status, Task, program};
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
    /// The files or folders of one program
    #[arg(value_name = "PATH", required = true)]
    paths: Vec<PathBuf>,

    #[command(flatten)]
    selection: Selection,

    #[command(flatten)]
    flags: Flags,
}

impl Analyze {
    pub fn run(self, task: Task) -> Result<Status, Failure> {
        let target = program::target(&self.paths, &self.flags.input)?;
        let names = self.analyses(target)?;
        let mut stats = Stats::default();
        let plan = stats.time("compile", || self.selection.engine.plan(&names, target))?;
        plan.specs().into_iter().for_each(specs::show_warnings);
        plan.run(Job { task, paths: self.paths, flags: self.flags }, stats)
    }

    fn analyses(&self, target: Option<&dyn Target>) -> Result<Vec<PathBuf>, Diagnostic> {
        if !self.selection.analyses.is_empty() {
            return Ok(self.selection.analyses.clone());
        }
        let target = target.ok_or_else(|| program::unknown_language(&self.paths))?;
        if target.default_analyses().is_empty() {
            let message = format!("the target `{}` has no default analysis", target.name());
            return Err(Diagnostic::error("no-analysis", message).help("name one with `-a`"));
        }
        Ok(target.default_analyses().iter().map(PathBuf::from).collect())
    }
}
