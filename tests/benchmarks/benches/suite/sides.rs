//! One job: `ENGINE SPEC PROGRAM`, or `command FOLDER PROGRAM ARGUMENT...`.

use std::path::PathBuf;
use std::process::{Command, Stdio};

use rabbit_driver::{Flags, program};
use rabbit_runtime::analyzer::{Analyzer, Goal, Options};

use crate::measure::{Measurement, timed};
use crate::{peers, specs};

pub fn run(job: &[String]) -> Measurement {
    let job: Vec<&str> = job.iter().map(String::as_str).collect();
    match job[..] {
        ["command", folder, program, ref arguments @ ..] => command(folder, program, arguments),
        [engine, spec, program] => solve(engine, spec, program),
        _ => panic!("{job:?} is no job"),
    }
}

fn command(folder: &str, program: &str, arguments: &[&str]) -> Measurement {
    let mut command = Command::new(program);
    command.current_dir(folder).args(arguments).stdout(Stdio::null());
    let (status, measurement) = timed(|| command.status());
    assert!(status.is_ok_and(|it| it.success()), "`{program}` failed");
    measurement
}

/// No side is charged for parsing the program, for the checksum of its answer, or for freeing its solution.
fn solve(engine: &str, spec: &str, path: &str) -> Measurement {
    let native = rabbit_benchmarks::native(spec).expect("the spec was compiled");
    let tree = program::load(&[PathBuf::from(path)], &Flags::default().input, &[native]);
    let tree = tree.unwrap_or_else(|errors| panic!("{errors}"));
    let interpreted;
    let analyzer: &dyn Analyzer = match engine {
        "native" => native,
        "interpreter" => {
            interpreted = specs::compile(spec);
            &interpreted
        }
        peer => return peers::solve(peer, spec, &tree),
    };
    // A spec's report needs the whole solution, and says how large it is.
    let run = |goal| analyzer.run(&tree, &Options { goal, is_last_run: true, ..Options::default() }).unwrap();
    let (outcome, measurement) = timed(|| run(Goal::Findings));
    let size = outcome.findings.first().expect("the spec has a report").message;
    let (_, checksum) =
        run(Goal::Values).values.into_iter().find(|(name, _)| name.ends_with("checksum")).unwrap();
    Measurement { answer: format!("{size} {checksum}"), ..measurement }
}
