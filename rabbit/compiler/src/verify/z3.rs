//! Z3 as a child process. Each question gets its own, which ends by itself when its time is up.

use std::io::{self, Write};
use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::time::Duration;

use rabbit_runtime::diagnostic::Diagnostic;

use super::smt::{Model, Script, Term};

pub struct Z3 {
    program: PathBuf,
    time_limit: Duration,
}

pub(super) enum Reply {
    Impossible,
    Model(Model),
    Undecided,
}

impl Z3 {
    /// Makes sure that `program` runs and answers as Z3 does.
    pub fn new(program: PathBuf, time_limit: Duration) -> Result<Z3, Diagnostic> {
        let z3 = Z3 { program, time_limit };
        z3.ask("(check-sat)\n").map(|_| z3)
    }

    pub(super) fn solve(&self, script: &Script, goal: Term) -> Result<Reply, Diagnostic> {
        if goal == Term::FALSE {
            return Ok(Reply::Impossible);
        }
        match script.linear_question(goal).map(|question| self.ask(&question)).transpose()? {
            Some(Reply::Impossible) => Ok(Reply::Impossible),
            _ => self.ask(&script.question(goal)),
        }
    }

    fn ask(&self, question: &str) -> Result<Reply, Diagnostic> {
        let output = self.run(question).map_err(|error| self.failure(&error.to_string()))?;
        let (first, rest) = output.split_once('\n').unwrap_or((&output, ""));
        match first.trim() {
            "unsat" => Ok(Reply::Impossible),
            "sat" => Ok(Reply::Model(Model::parse(rest))),
            "unknown" | "timeout" => Ok(Reply::Undecided),
            other if other.contains("canceled") => Ok(Reply::Undecided),
            other => Err(self.failure(&format!("it answered `{other}`"))),
        }
    }

    fn run(&self, question: &str) -> io::Result<String> {
        // Z3 does not always heed the first limit. The second ends the process.
        let limits =
            [format!("-t:{}", self.time_limit.as_millis()), format!("-T:{}", self.time_limit.as_secs() + 2)];
        let mut command = Command::new(&self.program);
        command.arg("-in").args(limits).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null());
        let mut child = command.spawn()?;
        let input = child.stdin.take();
        let output = std::thread::scope(|scope| {
            // If Z3 stops reading, its output says why.
            scope.spawn(|| input.map(|mut input| input.write_all(question.as_bytes())));
            child.wait_with_output()
        })?;
        Ok(String::from_utf8_lossy(&output.stdout).into_owned())
    }

    fn failure(&self, cause: &str) -> Diagnostic {
        Diagnostic::error("no-z3", format!("cannot run Z3 as `{}`: {cause}", self.program.display()))
            .help("install it with `apt-get install z3` or `pip install z3-solver`, or name it with `--z3`")
    }
}
