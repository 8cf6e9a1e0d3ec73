use std::path::PathBuf;

use clap::Args;
use rabbit_driver::{Failure, Flags, Job, Stats, Status, Task};

use crate::engine::EngineFlag;
use crate::specs;

/// Run a program by the definition of its language: the spec's reports check it, and then `main` runs it
#[derive(Args)]
#[command(after_help = "Example:\n  echo 5 | rabbit run small factorial.small")]
pub struct Run {
    /// A spec file, or a bundled spec
    spec: PathBuf,

    /// The files or folders of the program, if the spec reads one
    #[arg(value_name = "PROGRAM")]
    paths: Vec<PathBuf>,

    #[command(flatten)]
    engine: EngineFlag,

    #[command(flatten)]
    flags: Flags,
}

impl Run {
    pub fn run(mut self) -> Result<Status, Failure> {
        let target = specs::target(&self.paths, &self.flags.input)?;
        let mut stats = Stats::default();
        let compile = || self.engine.plan(&[self.spec], target);
        let plan = stats.time("compile", || self.flags.limits.spend(compile))?;
        plan.specs().into_iter().for_each(specs::show_warnings);
        plan.run(Job { task: Task::Run, paths: self.paths, flags: self.flags }, stats)
    }
}
