//! `rabbit run`: the spec's reports check the program, and only then does its `main` run.

use std::io::{self, BufRead, ErrorKind, Write};
use std::process;

use rabbit_runtime::analyzer::{Analyzer, Goal, Options};
use rabbit_runtime::console::Streams;
use rabbit_runtime::diagnostic::Diagnostic;
use rabbit_runtime::fault::Fault;
use rabbit_runtime::findings::Severity;

use crate::details::Found;
use crate::render::text::View;
use crate::tally::Tally;
use crate::{FailOn, Failure, Format, Job, ProjectFlags, Stats, Status, output, program, render, watchdog};

pub fn run(
    job: &Job,
    project: &ProjectFlags,
    analyzers: &[&dyn Analyzer],
    stats: &mut Stats,
) -> Result<Status, Failure> {
    let [definition] = analyzers else {
        return Err(Diagnostic::error("usage", "`run` takes one spec").into());
    };
    let options = job.flags.options();
    watchdog::guard(options.deadline, || check_and_run(job, project, *definition, &options, stats))
}

fn check_and_run(
    job: &Job,
    project: &ProjectFlags,
    analyzer: &dyn Analyzer,
    options: &Options,
    stats: &mut Stats,
) -> Result<Status, Failure> {
    let tree = stats.time("load", || job.load(project, &[analyzer]))?;
    let mut phase = |name: &str, goal, streams| {
        let options = Options { goal, streams, ..options.clone() };
        let (mut outcome, annex) = stats.time(name, || program::run_with_annex(analyzer, &tree, &options))?;
        stats.detail(std::mem::take(&mut outcome.stats));
        Ok::<_, Fault>((outcome, annex))
    };
    let (outcome, annex) = phase("check", Goal::Findings, Streams::default())?;
    let (mut found, mut tally) = (Found::default(), Tally::default());
    found.add(&tree, analyzer.name(), &outcome, &annex);
    tally.add(&tree, found, None);
    let (report, context) = tally.into_report(tree.sources());
    let view = View { all: job.flags.all, fail_on: FailOn::Error, is_brief: false };
    if report.findings.iter().any(|finding| job.flags.all || finding.severity > Severity::Note) {
        output::complain(&match job.flags.format {
            Format::Json => render::json::findings_in(&report, &context),
            _ => render::text::findings_in(&report, &context, view),
        });
    }
    if report.count(Severity::Error) > 0 {
        return Ok(Status::BadInput);
    }
    phase("run", Goal::Main, Streams::Live { read_line, write })?;
    Ok(Status::Success)
}

fn read_line() -> String {
    let mut line = Vec::new();
    if let Err(error) = io::stdin().lock().read_until(b'\n', &mut line) {
        Fault::spec(format!("cannot read the program's input: {error}")).raise();
    }
    String::from_utf8_lossy(&line).into_owned()
}

/// A program that prints for ever has to end when its reader has seen enough, as `head` has.
fn write(text: &str) {
    match io::stdout().lock().write_all(text.as_bytes()) {
        Ok(()) => {}
        Err(error) if error.kind() == ErrorKind::BrokenPipe => process::exit(Status::Success as i32),
        Err(error) => Fault::spec(format!("cannot write the program's output: {error}")).raise(),
    }
}
