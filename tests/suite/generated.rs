//! Random well-typed specs are accepted, reach a checked fixpoint, and give one answer on both engines.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use rabbit_analyzer::specs;
use rabbit_runtime::analyzer::{Analyzer, Goal, Options, Outcome};
use rabbit_runtime::source::{Origin, SourceFile};

use crate::engines::BothEngines;
use crate::generate;

/// It has the 8 expressions that a generated spec may pick from.
const PROGRAM: &str = r"(\f. f (f (\z. z))) (\x. \y. x)";
const INTERPRETED_SEEDS: u64 = 40;

#[test]
fn specs_run_alike_on_both_engines() {
    for seed in generate::native_seeds() {
        let outcome = run(&compiled_by_the_build(&format!("spec-{seed}")), Goal::Values, seed);
        assert!(outcome.values.len() > 20, "seed {seed} shows too little");
    }
}

#[test]
fn more_specs_reach_a_fixpoint() {
    for seed in (0..INTERPRETED_SEEDS).map(|offset| generate::native_seeds().end + offset) {
        run(&interpreted(&format!("spec-{seed}"), &generate::specs::spec(seed)), Goal::Values, seed);
    }
}

pub fn compiled_by_the_build(name: &str) -> BothEngines {
    let path = Path::new(env!("OUT_DIR")).join(format!("generated/{name}.rbt"));
    BothEngines::compile(&path, None).unwrap_or_else(|errors| panic!("{errors}"))
}

/// The spec is saved, so that a failure can be looked into.
pub fn interpreted(name: &str, text: &str) -> impl Analyzer + use<> {
    let path = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(format!("{name}.rbt"));
    fs::write(&path, text).unwrap();
    specs::compile(&path, None).unwrap_or_else(|errors| panic!("{errors}"))
}

pub fn run(analyzer: &dyn Analyzer, goal: Goal, seed: u64) -> Outcome {
    let program = SourceFile::new("program.lam", PROGRAM, Origin::User);
    let tree = Arc::new(rabbit_targets::lambda::parse(program).unwrap());
    let options = Options { goal, check_fixpoint: true, ..Options::default() };
    analyzer.run(&tree, &options).unwrap_or_else(|fault| panic!("seed {seed}: {fault:?}"))
}
