use std::process::ExitCode;

use clap::Parser;
use rabbit_analyzer::CommandLine;

fn main() -> ExitCode {
    let line = CommandLine::parse();
    rabbit_driver::conclude(|| line.run())
}
