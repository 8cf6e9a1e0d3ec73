//! A few seconds of fuzzing, the same on every run.

use std::panic;

use fastrand::Rng;
use rabbit_fuzz::{SUBJECTS, Verdict, mutate};

#[test]
fn specs() {
    try_mutants("spec", 300);
}

#[test]
fn lambda_terms() {
    try_mutants("lambda", 2_000);
}

#[test]
fn grammars() {
    try_mutants("grammar", 300);
}

#[test]
fn json_trees() {
    try_mutants("json", 2_000);
}

#[test]
fn ocaml_programs() {
    try_mutants("ocaml", 200);
}

fn try_mutants(name: &str, count: usize) {
    let subject = SUBJECTS.iter().find(|subject| subject.name == name).unwrap();
    let (seeds, mut rng) = ((subject.seeds)(), Rng::with_seed(1));
    let mut accepted = 0;
    for seed in seeds.iter().cycle().take(count) {
        let mutant = mutate(seed, &seeds, &mut rng);
        match panic::catch_unwind(|| (subject.run)(&mutant)) {
            Ok(verdict) => accepted += usize::from(verdict == Verdict::Accepted),
            Err(_) => panic!("the input was:\n{}", String::from_utf8_lossy(&mutant)),
        }
    }
    // Otherwise the mutants try only the parser, or are no mutants.
    assert!((count / 20..count).contains(&accepted), "{accepted} of {count} were accepted");
}
