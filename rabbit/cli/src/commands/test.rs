use std::path::PathBuf;

use clap::Args;
use rabbit_driver::{Failure, Flags, InputFlags, LimitFlags, ProjectFlags, Status, testing};
use rabbit_runtime::diagnostic::Diagnostic;

use crate::engine::Selection;
use crate::specs;

const EXAMPLES: &str = "\
Example:
  rabbit test tests/ -a mine.rbt

A program's comments say what belongs on their line, by rule or by subject:
  let boom () = 1 / 0   (* must-warn: Division_by_zero *)
  let half n = n / 2    (* no-warn *)

A spec's headers say what it computes: // expect A.x = [1, 2]";

/// Run programs and specs against the expectations in their comments
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Test {
    /// Test files, or folders to search for them
    #[arg(value_name = "PATH", default_value = ".")]
    paths: Vec<PathBuf>,

    #[command(flatten)]
    selection: Selection,

    #[command(flatten)]
    input: InputFlags,

    #[command(flatten)]
    project: ProjectFlags,

    #[command(flatten)]
    limits: LimitFlags,
}

impl Test {
    pub fn run(self) -> Result<Status, Failure> {
        let flags = Flags { input: self.input.clone(), limits: self.limits.clone(), ..Flags::default() };
        // Its extensions then count when folders are searched.
        if let Some(target) = specs::target(&[], &flags.input)? {
            rabbit_targets::register(target);
        }
        let tests = testing::discover(&self.paths)?;
        let mut failed = 0;
        for test in &tests {
            let problems = self.problems(test, &flags)?;
            let verdict = if problems.is_empty() { "ok  " } else { "FAIL" };
            let lines = problems.iter().flat_map(|problem| problem.lines());
            let details: String = lines.map(|line| format!("       {line}\n")).collect();
            super::print(&format!("{verdict} {}\n{details}", test.path().display()))?;
            failed += usize::from(!problems.is_empty());
        }
        if tests.is_empty() {
            let error = Diagnostic::error("no-tests", "no file here has an expectation");
            Failure::from(error.help("`rabbit test --help` shows how to write one")).announce();
        }
        super::print(&format!("{} passed, {failed} failed\n", tests.len() - failed))?;
        Ok(Status::of_gate(failed == 0 && !tests.is_empty()))
    }

    fn problems(&self, test: &testing::Test, flags: &Flags) -> Result<Vec<String>, Diagnostic> {
        let target = match specs::target(test.program(), &flags.input) {
            Ok(target) => target,
            Err(error) => return Ok(error.list.into_iter().map(|it| it.message).collect()),
        };
        match self.selection.engine.plan(&test.specs(&self.selection.analyses), target) {
            Ok(plan) => plan.test(test, flags, &self.project),
            Err(errors) => Ok(test.refused(&errors)),
        }
    }
}
