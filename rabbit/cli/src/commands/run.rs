use clap::Args;
use rabbit_driver::{Failure, Status, Task};

use crate::spec_and_program::SpecAndProgram;

/// Run a program by the definition of its language: the spec's reports check it, and then `main` runs it
#[derive(Args)]
#[command(after_help = "Example:\n  echo 5 | rabbit run small factorial.small")]
pub struct Run {
    #[command(flatten)]
    input: SpecAndProgram,
}

impl Run {
    pub fn run(self) -> Result<Status, Failure> {
        self.input.perform(Task::Run)
    }
}
