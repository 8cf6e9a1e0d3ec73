use std::path::PathBuf;

use clap::Args;
use rabbit_driver::{Failure, Flags, GraphFlags, Job, Stats, Status, Task};

use crate::engine::EngineFlag;
use crate::specs;

/// Print a spec's values and the solutions of its equations
#[derive(Args)]
#[command(after_help = "Example:\n  rabbit solve cfa.rbt term.lam --stats")]
pub struct Solve {
    /// A spec file, or a bundled analysis
    spec: PathBuf,

    /// The files or folders of the program, if the spec reads one
    #[arg(value_name = "PROGRAM")]
    paths: Vec<PathBuf>,

    #[command(flatten)]
    engine: EngineFlag,

    #[command(flatten)]
    flags: Flags,

    #[command(flatten)]
    graphs: GraphFlags,
}

impl Solve {
    pub fn run(mut self) -> Result<Status, Failure> {
        let target = specs::target(&self.paths, &self.flags.input)?;
        let mut stats = Stats::default();
        let compile = || self.engine.plan(&[self.spec], target);
        let plan = stats.time("compile", || self.flags.limits.spend(compile))?;
        plan.specs().into_iter().for_each(specs::show_warnings);
        plan.run(Job { task: Task::Values(self.graphs), paths: self.paths, flags: self.flags }, stats)
    }
}
