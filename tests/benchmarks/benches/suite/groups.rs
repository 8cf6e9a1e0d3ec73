//! What is compared with what, and the target for each.

use std::env;
use std::path::Path;

use crate::inputs::{self, save};
use crate::measure::{Job, Measurement, in_turns};
use crate::row::Row;

const ROUNDS: usize = 30;
const WITH_ASCENT: [&str; 4] = ["native", "interpreter", "ascent", "ascent-parallel"];

#[derive(Clone, Copy, PartialEq)]
pub enum Scale {
    Full,
    /// For seeing that all sides agree. It leaves out the commands, which have nothing to agree on.
    Tiny,
}

impl Scale {
    fn rounds(self) -> usize {
        if self == Scale::Full { ROUNDS } else { 1 }
    }
}

type Group = fn(&Path, Scale) -> Vec<Row>;

pub const GROUPS: [(&str, Group); 7] = [
    ("lambda", lambda),
    ("typing", typing),
    ("dataflow", dataflow),
    ("compiler", beside_the_compiler),
    ("code", more_code),
    ("generated", more_generated_code),
    ("ctl", more_states),
];

fn lambda(folder: &Path, scale: Scale) -> Vec<Row> {
    let sizes: &[usize] = if scale == Scale::Full { &[4_600, 14_000] } else { &[300] };
    let rows = sizes.iter().flat_map(|&nodes| {
        let term = save(folder, "term.lam", &inputs::lambda_term(nodes));
        let [native, interpreted, serial, parallel] = solve("lambda-cfa", &term, WITH_ASCENT, scale);
        let (work, ascent) =
            (format!("0CFA, lambda term, {} facts", size(&native)), better(serial, parallel));
        [
            Row::time(&work, "Ascent", &native, &ascent, 1.0 / 30.0),
            Row::memory(&work, "Ascent", &native, &ascent, 0.25),
            beside_native(&work, &interpreted, &native),
        ]
    });
    rows.collect()
}

fn typing(folder: &Path, scale: Scale) -> Vec<Row> {
    let program = match scale {
        Scale::Full => inputs::typing(folder).display().to_string(),
        Scale::Tiny => save(folder, "tiny.ml", &inputs::ocaml_program(60)),
    };
    let [native, interpreted, serial, parallel] = solve("ocaml-cfa", &program, WITH_ASCENT, scale);
    let work = format!("0CFA, `typing/`, {} facts", size(&native));
    vec![
        Row::time(&work, "Ascent", &native, &better(serial, parallel), 0.1),
        beside_native(&work, &interpreted, &native),
    ]
}

fn dataflow(folder: &Path, scale: Scale) -> Vec<Row> {
    let statements = if scale == Scale::Full { 100_000 } else { 500 };
    let program = save(folder, "program.while", &inputs::while_program(statements));
    let [native, serial, parallel] =
        solve("constants", &program, ["native", "ascent", "ascent-parallel"], scale);
    let mut rows = vec![Row::time("Constants", "Ascent", &native, &better(serial, parallel), 1.0 / 3.0)];
    for (work, spec) in [("Constants", "constants"), ("Intervals", "ranges")] {
        let [native, interpreted, worklist] =
            solve(spec, &program, ["native", "interpreter", "worklist"], scale);
        rows.push(Row::time(work, "a worklist in Rust", &native, &worklist, 1.5));
        rows.push(beside_native(work, &interpreted, &native));
    }
    rows
}

fn beside_the_compiler(folder: &Path, scale: Scale) -> Vec<Row> {
    if scale == Scale::Tiny {
        return Vec::new();
    }
    // The interfaces come compiled with OCaml, so the compiler is charged only for the `.ml` files.
    let script = "exec ocamlc -c -w -a -I +compiler-libs *.ml";
    let compile = command(&inputs::typing(folder), "sh", &["-c", script]);
    let jobs = [analyze(folder, &["typing"]), analyze(folder, &["typing", "--exports"]), compile];
    let [program, library, compiler] = in_turns(jobs, ROUNDS);
    let gigabyte = Measurement { seconds: 0.0, bytes: 1e9, answer: String::new() };
    let mut rows = Vec::new();
    for (work, ours) in [("`analyze typing/`", program), ("`analyze typing/ --exports`", library)] {
        rows.push(Row::time(work, "`ocamlc -c`", &ours, &compiler, 1.0));
        rows.push(Row::memory(work, "1 GB", &ours, &gigabyte, 1.0));
    }

    save(folder, "short.ml", &inputs::ocaml_program(100));
    let jobs = [analyze(folder, &["short.ml"]), command(folder, "ocamlc", &["-c", "short.ml"])];
    let [ours, compiler] = in_turns(jobs, ROUNDS);
    rows.push(Row::time("`analyze`, 100 lines", "`ocamlc -c`", &ours, &compiler, 1.0));
    rows
}

fn more_code(folder: &Path, scale: Scale) -> Vec<Row> {
    growth(folder, scale, "100,000 lines", 100_000, inputs::ocaml_program)
}

fn more_generated_code(folder: &Path, scale: Scale) -> Vec<Row> {
    let mut rows = growth(folder, scale, "a list of 100,000", 100_000, inputs::long_list);
    rows.extend(growth(folder, scale, "20,000 chained `let`s", 20_000, inputs::chained_lets));
    rows.extend(growth(folder, scale, "a match of 10,000 arms", 10_000, inputs::long_match));
    rows.extend(growth(folder, scale, "10,000 functions in one `ref`", 10_000, inputs::crowded_ref));
    rows
}

fn more_states(folder: &Path, scale: Scale) -> Vec<Row> {
    let sizes = if scale == Scale::Full { [1000, 100] } else { [20, 2] };
    let jobs = sizes.map(|thousands| {
        let term = "\\x. ".repeat(thousands - 1) + "x";
        job(&["native", "liveness", &save(folder, &format!("states{thousands}.lam"), &term)])
    });
    let [large, small] = in_turns(jobs, scale.rounds());
    tenfold(&format!("CTL, {} states", size(&large)), &large, &small, 15.0)
}

fn growth(folder: &Path, scale: Scale, what: &str, size: usize, program: fn(usize) -> String) -> Vec<Row> {
    if scale == Scale::Tiny {
        return Vec::new();
    }
    let paths = [size, size / 10].map(|size| save(folder, &format!("code{size}.ml"), &program(size)));
    let [large, small] = in_turns(paths.map(|path| analyze(folder, &[&path])), ROUNDS);
    tenfold(&format!("`analyze`, {what}"), &large, &small, 12.0)
}

fn tenfold(work: &str, large: &Measurement, small: &Measurement, target: f64) -> Vec<Row> {
    vec![
        Row::time(work, "a tenth of it", large, small, target),
        Row::memory(work, "a tenth of it", large, small, target),
    ]
}

fn beside_native(work: &str, interpreted: &Measurement, native: &Measurement) -> Row {
    Row::time(&format!("{work}, interpreted"), "native", interpreted, native, 3.0)
}

/// Each engine must give the answer that the first gave.
fn solve<const N: usize>(spec: &str, program: &str, engines: [&str; N], scale: Scale) -> [Measurement; N] {
    let measurements = in_turns(engines.map(|engine| job(&[engine, spec, program])), scale.rounds());
    for (engine, it) in engines.iter().zip(&measurements) {
        assert_eq!(it.answer, measurements[0].answer, "{engine} and {} differ on `{spec}`", engines[0]);
    }
    measurements
}

fn size(solved: &Measurement) -> String {
    let size: f64 = solved.answer.split(' ').next().unwrap().parse().unwrap();
    assert!(size > 0.0, "a spec found nothing");
    format!("{:.1} million", size / 1e6)
}

/// In each quantity.
fn better(one: Measurement, other: Measurement) -> Measurement {
    Measurement { seconds: one.seconds.min(other.seconds), bytes: one.bytes.min(other.bytes), ..one }
}

fn analyze(folder: &Path, arguments: &[&str]) -> Job {
    let rabbit = env::var("RABBIT").expect("RABBIT names a release build, as in `scripts/bench`");
    command(folder, &rabbit, &[&["analyze"], arguments].concat())
}

fn command(folder: &Path, program: &str, arguments: &[&str]) -> Job {
    job(&[&["command", &folder.display().to_string(), program], arguments].concat())
}

fn job(words: &[&str]) -> Job {
    words.iter().map(|&word| word.to_owned()).collect()
}
