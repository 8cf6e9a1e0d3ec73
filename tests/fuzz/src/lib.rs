//! What is fuzzed. `tests/seeded.rs` gives each subject a few mutants, and `guided.rs` hands it to libFuzzer.
//!
//! Any input must be accepted or refused with a message: no panic, and no span outside its file.

mod mutation;
mod promises;
mod seeds;
mod subjects;

pub use mutation::mutate;

pub struct Subject {
    pub name: &'static str,
    /// Panics if Rabbit breaks a promise.
    pub run: fn(&[u8]) -> Verdict,
    pub seeds: fn() -> Vec<Vec<u8>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Accepted,
    Refused,
}

pub static SUBJECTS: [Subject; 5] = [
    Subject { name: "spec", run: subjects::spec, seeds: seeds::specs },
    Subject { name: "lambda", run: subjects::lambda, seeds: seeds::lambda_terms },
    Subject { name: "grammar", run: subjects::grammar, seeds: seeds::grammars },
    Subject { name: "json", run: subjects::json, seeds: seeds::json_trees },
    Subject { name: "ocaml", run: subjects::ocaml, seeds: seeds::ocaml_programs },
];

/// Stands between the files of an input that has several.
const NEXT_FILE: &str = "\n%%%%\n";
