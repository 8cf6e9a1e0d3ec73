use clap::Args;
use rabbit_driver::{Failure, Status, Task};

use super::analyze::Analyze;

#[derive(Args)]
#[command(about = "Analyze a program, and exit with 1 on a warning or an error")]
#[command(after_help = "Example:\n  rabbit check src/ --timeout 5m")]
pub struct Check {
    #[command(flatten)]
    analyze: Analyze,
}

impl Check {
    pub fn run(self) -> Result<Status, Failure> {
        self.analyze.run(Task::Check)
    }
}
