use clap::Args;
use rabbit_driver::{Failure, Status};

use crate::specs;

/// Print the kinds of node in a target's trees, and the functions that it exports
#[derive(Args)]
#[command(after_help = "Example:\n  rabbit schema ocaml")]
pub struct Schema {
    /// One of the targets that `rabbit list` shows, or whatever else `--target` takes
    target: String,
}

impl Schema {
    pub fn run(self) -> Result<Status, Failure> {
        super::print(&specs::named_target(&self.target)?.schema().to_string())
    }
}
