//! The `rabbit` command. It finds and compiles specs; running them is the driver's job.

mod commands;
mod engine;
mod native;
mod spec_and_program;
pub mod specs;

pub use commands::CommandLine;
use rabbit_driver::files;
