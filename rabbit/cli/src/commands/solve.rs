use clap::Args;
use rabbit_driver::{Failure, GraphFlags, Status, Task};

use crate::spec_and_program::SpecAndProgram;

/// Print a spec's values and the solutions of its equations
#[derive(Args)]
#[command(after_help = "Example:\n  rabbit solve cfa.rbt term.lam --stats")]
pub struct Solve {
    #[command(flatten)]
    input: SpecAndProgram,

    #[command(flatten)]
    graphs: GraphFlags,
}

impl Solve {
    pub fn run(self) -> Result<Status, Failure> {
        self.input.perform(Task::Values(self.graphs))
    }
}
