use clap::Args;
use rabbit_driver::{Failure, GateFlags, Status};

use super::analyze::Analyze;

const EXAMPLES: &str = "\
Examples:
  rabbit check src/ --timeout 5m
  rabbit check src/ --baseline rabbit-baseline.json --update-baseline
  rabbit check src/ --format sarif -o rabbit.sarif";

#[derive(Args)]
#[command(about = "Analyze a program, and exit with 1 on a warning or an error")]
#[command(after_help = EXAMPLES)]
pub struct Check {
    #[command(flatten)]
    analyze: Analyze,

    #[command(flatten)]
    gate: GateFlags,
}

impl Check {
    pub fn run(self) -> Result<Status, Failure> {
        self.analyze.run(Some(self.gate))
    }
}
