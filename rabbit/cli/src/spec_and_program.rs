//! What `solve` and `run` both take: one spec, and the program that it reads.

use std::path::PathBuf;

use clap::Args;
use rabbit_driver::{Failure, Flags, Job, ProjectFlags, Status, Task};

use crate::engine::EngineFlag;
use crate::specs;

#[derive(Args)]
pub struct SpecAndProgram {
    /// A spec file, or a bundled spec
    spec: PathBuf,

    /// The files or folders of the program, if the spec reads one
    #[arg(value_name = "PROGRAM")]
    paths: Vec<PathBuf>,

    #[command(flatten)]
    engine: EngineFlag,

    #[command(flatten)]
    flags: Flags,

    #[command(flatten)]
    project: ProjectFlags,
}

impl SpecAndProgram {
    pub fn perform(self, task: Task) -> Result<Status, Failure> {
        let target = specs::target(&self.paths, &self.flags.input)?;
        let job = Job { task, paths: self.paths, flags: self.flags };
        self.engine.compile_and_run(&[self.spec], target, job, &self.project)
    }
}
