//! Completion of commands and flags in shells.

use clap::{Args, Command};
use clap_complete::Shell;

use crate::{Failure, Status, output};

/// Print a script that has a shell complete commands and flags
#[derive(Args)]
pub struct Completions {
    #[arg(value_enum)]
    shell: Shell,
}

impl Completions {
    pub fn run(self, mut command: Command, program: &str) -> Result<Status, Failure> {
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut command, program, &mut script);
        output::print(&String::from_utf8_lossy(&script))?;
        Ok(Status::Success)
    }
}
