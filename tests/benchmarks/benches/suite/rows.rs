//! What is compared with what, and the target for each.

use std::path::Path;
use std::{env, fmt};

use crate::inputs::{self, save};
use crate::measure::{self, Measurement};

#[derive(Clone, Copy, PartialEq)]
pub enum Scale {
    Full,
    /// For seeing that all sides agree. It leaves out the commands, which have nothing to agree on.
    Tiny,
}

type Group = fn(&Path, Scale) -> Vec<Row>;

pub const GROUPS: [(&str, Group); 6] = [
    ("lambda", lambda),
    ("typing", typing),
    ("dataflow", dataflow),
    ("compiler", beside_the_compiler),
    ("code", more_code),
    ("ctl", more_states),
];

pub struct Row {
    pub work: String,
    pub beside: &'static str,
    quantity: Quantity,
    ours: f64,
    theirs: f64,
    /// The most that ours may be, as a multiple of theirs.
    pub target: f64,
}

#[derive(Clone, Copy)]
enum Quantity {
    Time,
    Memory,
}

fn lambda(folder: &Path, scale: Scale) -> Vec<Row> {
    let sizes: &[usize] = if scale == Scale::Full { &[4_600, 14_000] } else { &[300] };
    let rows = sizes.iter().flat_map(|&nodes| {
        let sides = Sides::new("lambda-cfa", save(folder, "term.lam", &inputs::lambda_term(nodes)), scale);
        let (work, ascent) = (format!("0CFA, lambda term, {} facts", sides.size()), sides.ascent());
        [
            Row::time(&work, "Ascent", &sides.native, &ascent, 1.0 / 30.0),
            Row::memory(&work, "Ascent", &sides.native, &ascent, 0.25),
            sides.interpreted(&work),
        ]
    });
    rows.collect()
}

fn typing(folder: &Path, scale: Scale) -> Vec<Row> {
    let program = match scale {
        Scale::Full => inputs::typing(folder).display().to_string(),
        Scale::Tiny => save(folder, "tiny.ml", &inputs::ocaml_program(60)),
    };
    let sides = Sides::new("ocaml-cfa", program, scale);
    let work = format!("0CFA, `typing/`, {} facts", sides.size());
    vec![Row::time(&work, "Ascent", &sides.native, &sides.ascent(), 0.1), sides.interpreted(&work)]
}

fn dataflow(folder: &Path, scale: Scale) -> Vec<Row> {
    let statements = if scale == Scale::Full { 100_000 } else { 500 };
    let program = save(folder, "program.while", &inputs::while_program(statements));
    let [constants, ranges] = ["constants", "ranges"].map(|spec| Sides::new(spec, program.clone(), scale));
    let mut rows = vec![Row::time("Constants", "Ascent", &constants.native, &constants.ascent(), 1.0 / 3.0)];
    for (work, sides) in [("Constants", constants), ("Intervals", ranges)] {
        rows.push(Row::time(work, "a worklist in Rust", &sides.native, &sides.other("worklist"), 1.5));
        rows.push(sides.interpreted(work));
    }
    rows
}

fn beside_the_compiler(folder: &Path, scale: Scale) -> Vec<Row> {
    if scale == Scale::Tiny {
        return Vec::new();
    }
    let typing = inputs::typing(folder);
    // The interfaces come compiled with OCaml, so the compiler is charged only for the `.ml` files.
    let compiler = command(&typing, "sh", &["-c", "exec ocamlc -c -w -a -I +compiler-libs *.ml"]);
    let gigabyte = Measurement { seconds: 0.0, bytes: 1e9, answer: String::new() };
    let mut rows = Vec::new();
    for flags in [&[][..], &["--exports"]] {
        let work = format!("`{}`", [&["analyze typing/"], flags].concat().join(" "));
        let ours = analyze(folder, &[&["typing"], flags].concat());
        rows.push(Row::time(&work, "`ocamlc -c`", &ours, &compiler, 1.0));
        rows.push(Row::memory(&work, "1 GB", &ours, &gigabyte, 1.0));
    }
    save(folder, "short.ml", &inputs::ocaml_program(100));
    let compiler = command(folder, "ocamlc", &["-c", "short.ml"]);
    rows.push(Row::time(
        "`analyze`, 100 lines",
        "`ocamlc -c`",
        &analyze(folder, &["short.ml"]),
        &compiler,
        1.0,
    ));
    rows
}

fn more_code(folder: &Path, scale: Scale) -> Vec<Row> {
    if scale == Scale::Tiny {
        return Vec::new();
    }
    let sizes = [10_000, 100_000];
    let [small, large] =
        sizes.map(|lines| analyze(folder, &[&save(folder, "code.ml", &inputs::ocaml_program(lines))]));
    tenfold("`analyze`, 100,000 lines", &large, &small)
}

fn more_states(folder: &Path, scale: Scale) -> Vec<Row> {
    let sizes = if scale == Scale::Full { [100, 1000] } else { [2, 20] };
    let [small, large] = sizes.map(|thousands| {
        let term = "\\x. ".repeat(thousands - 1) + "x";
        Sides::new("liveness", save(folder, "states.lam", &term), scale)
    });
    tenfold(&format!("CTL, {} states", large.size()), &large.native, &small.native)
}

fn tenfold(work: &str, large: &Measurement, small: &Measurement) -> Vec<Row> {
    vec![
        Row::time(work, "a tenth of it", large, small, 15.0),
        Row::memory(work, "a tenth of it", large, small, 15.0),
    ]
}

fn analyze(folder: &Path, arguments: &[&str]) -> Measurement {
    let rabbit = env::var("RABBIT").expect("RABBIT names a release build, as in `scripts/bench`");
    command(folder, &rabbit, &[&["analyze"], arguments].concat())
}

fn command(folder: &Path, program: &str, arguments: &[&str]) -> Measurement {
    measure::best(&[&["command", &folder.display().to_string(), program], arguments].concat(), true)
}

/// One problem. Each other side must give the answer that the native engine gave.
struct Sides {
    spec: &'static str,
    program: String,
    scale: Scale,
    native: Measurement,
}

impl Sides {
    fn new(spec: &'static str, program: String, scale: Scale) -> Sides {
        let native = measure::best(&["native", spec, &program], scale == Scale::Full);
        Sides { spec, program, scale, native }
    }

    fn size(&self) -> String {
        let size: f64 = self.native.answer.split(' ').next().unwrap().parse().unwrap();
        assert!(size > 0.0, "`{}` found nothing", self.spec);
        format!("{:.1} million", size / 1e6)
    }

    fn other(&self, engine: &str) -> Measurement {
        let other = measure::best(&[engine, self.spec, &self.program], self.scale == Scale::Full);
        assert_eq!(other.answer, self.native.answer, "{engine} and Rabbit differ on `{}`", self.spec);
        other
    }

    /// The better of `ascent!` and `ascent_par!`, in each quantity.
    fn ascent(&self) -> Measurement {
        let [serial, parallel] = ["ascent", "ascent-parallel"].map(|engine| self.other(engine));
        Measurement {
            seconds: serial.seconds.min(parallel.seconds),
            bytes: serial.bytes.min(parallel.bytes),
            ..serial
        }
    }

    fn interpreted(&self, work: &str) -> Row {
        Row::time(&format!("{work}, interpreted"), "native", &self.other("interpreter"), &self.native, 3.0)
    }
}

impl Row {
    fn time(work: &str, beside: &'static str, ours: &Measurement, theirs: &Measurement, target: f64) -> Row {
        let (ours, theirs) = (ours.seconds, theirs.seconds);
        Row { work: work.to_owned(), beside, quantity: Quantity::Time, ours, theirs, target }
    }

    fn memory(
        work: &str,
        beside: &'static str,
        ours: &Measurement,
        theirs: &Measurement,
        target: f64,
    ) -> Row {
        let (ours, theirs) = (ours.bytes, theirs.bytes);
        Row { work: format!("{work}, memory"), beside, quantity: Quantity::Memory, ours, theirs, target }
    }

    pub fn ratio(&self) -> f64 {
        self.ours / self.theirs
    }
}

impl fmt::Display for Row {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [ours, theirs] = [self.ours, self.theirs].map(|amount| match self.quantity {
            Quantity::Time if amount < 1.0 => format!("{:.1} ms", amount * 1e3),
            Quantity::Time => format!("{amount:.2} s"),
            Quantity::Memory => format!("{:.0} MB", amount / 1e6),
        });
        let [ratio, target] = [self.ratio(), self.target].map(ratio_text);
        let verdict = if self.ratio() <= self.target { "met" } else { "**missed**" };
        write!(f, "| {} | {} | {ours} | {theirs} | {ratio} | {target} | {verdict} |", self.work, self.beside)
    }
}

pub fn ratio_text(ratio: f64) -> String {
    match ratio {
        ..0.1 => format!("1/{:.0}", 1.0 / ratio),
        ..0.5 => format!("1/{:.1}", 1.0 / ratio),
        _ => format!("{ratio:.2}"),
    }
}
