use std::path::PathBuf;

use clap::Args;
use rabbit_driver::{Failure, InputFlags, ProjectFlags, Status, program};

use crate::specs;

/// Print a program's tree, as specs see it
#[derive(Args)]
#[command(after_help = "Example:\n  rabbit ast prog.ml")]
pub struct Ast {
    /// The files or folders of one program
    #[arg(value_name = "PROGRAM", required = true)]
    paths: Vec<PathBuf>,

    /// Show the models of libraries too
    #[arg(long)]
    all: bool,

    #[command(flatten)]
    input: InputFlags,

    #[command(flatten)]
    project: ProjectFlags,
}

impl Ast {
    pub fn run(self) -> Result<Status, Failure> {
        let target = specs::target(&self.paths, &self.input)?;
        let target = target.ok_or_else(|| program::unknown_language(&self.paths))?;
        let tree = program::open_with(target, &self.paths, &self.input, &self.project)?.whole()?;
        super::print(&if self.all { format!("{tree:#}") } else { tree.to_string() })
    }
}
