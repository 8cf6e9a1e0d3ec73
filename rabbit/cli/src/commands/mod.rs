//! The commands, one to a file.

mod analyze;
mod ast;
mod build;
mod check;
mod lint;
mod list;
mod new;
mod run;
mod schema;
mod solve;
mod test;
mod verify;

use clap::{CommandFactory, Parser, Subcommand};
use rabbit_driver::{Completions, Failure, SizeFlags, Status};

const EXAMPLES: &str = "\
Examples:
  rabbit analyze prog.ml   Which exceptions can escape from this program?
  rabbit new my-analysis   Start an analysis of your own

Exit codes: 0 success, 1 a gate failed, 2 bad usage or input, 3 the analysis did not finish.";

/// A static analyzer generator, with ready analyses for OCaml
#[derive(Parser)]
#[command(name = "rabbit", version, after_help = EXAMPLES)]
pub struct CommandLine {
    #[command(subcommand)]
    command: Command,

    #[command(flatten)]
    pub sizes: SizeFlags,
}

#[derive(Subcommand)]
enum Command {
    Analyze(analyze::Analyze),
    Check(check::Check),
    Solve(solve::Solve),
    Run(run::Run),
    Lint(lint::Lint),
    Verify(verify::Verify),
    Build(build::Build),
    Test(test::Test),
    New(new::New),
    Ast(ast::Ast),
    Schema(schema::Schema),
    List(list::List),
    #[command(
        after_help = "Example:\n  rabbit completions bash > ~/.local/share/bash-completion/completions/rabbit"
    )]
    Completions(Completions),
}

impl CommandLine {
    pub fn run(self) -> Result<Status, Failure> {
        match self.command {
            Command::Analyze(command) => command.run(None),
            Command::Check(command) => command.run(),
            Command::Solve(command) => command.run(),
            Command::Run(command) => command.run(),
            Command::Lint(command) => command.run(),
            Command::Verify(command) => command.run(),
            Command::Build(command) => command.run(),
            Command::Test(command) => command.run(),
            Command::New(command) => command.run(),
            Command::Ast(command) => command.run(),
            Command::Schema(command) => command.run(),
            Command::List(command) => command.run(),
            Command::Completions(command) => command.run(CommandLine::command(), "rabbit"),
        }
    }
}

/// Ends a command whose whole result is `text`.
fn print(text: &str) -> Result<Status, Failure> {
    rabbit_driver::output::print(&rabbit_driver::render::printable(text))?;
    Ok(Status::Success)
}
