use std::process::ExitCode;

use clap::Parser;
use rabbit_analyzer::CommandLine;

#[global_allocator]
static ALLOCATOR: rabbit_driver::Allocator = rabbit_driver::Allocator;

fn main() -> ExitCode {
    rabbit_targets::ocaml::use_parsed_models(include_bytes!(concat!(env!("OUT_DIR"), "/models.bin")));
    let line = CommandLine::parse();
    rabbit_driver::conclude(line.sizes, || line.run())
}
