//! Runs the subject that `RABBIT_FUZZ` names under libFuzzer, with `RABBIT_FUZZ_DIR` as its folder.

#![no_main]

use std::fs::{self, File};
use std::os::unix::fs::FileExt;
use std::path::PathBuf;
use std::sync::LazyLock;
use std::{env, panic};

use fastrand::Rng;
use libfuzzer_sys::{fuzz_mutator, fuzz_target, fuzzer_mutate};
use rabbit_fuzz::{SUBJECTS, Subject, mutate};

static SUBJECT: LazyLock<&Subject> = LazyLock::new(|| {
    let name = env::var("RABBIT_FUZZ").expect("RABBIT_FUZZ names a subject");
    SUBJECTS.iter().find(|subject| subject.name == name).expect("RABBIT_FUZZ names a subject")
});

static SEEDS: LazyLock<Vec<Vec<u8>>> = LazyLock::new(|| (SUBJECT.seeds)());

/// A stack overflow gives libFuzzer no chance to save its input.
static LAST_INPUT: LazyLock<File> =
    LazyLock::new(|| File::create(folder().join("last-input")).expect("the folder can be written"));

fn folder() -> PathBuf {
    env::var_os("RABBIT_FUZZ_DIR").expect("RABBIT_FUZZ_DIR names a folder").into()
}

fn write_seeds() {
    let corpus = folder().join("corpus");
    for (number, seed) in SEEDS.iter().enumerate() {
        fs::write(corpus.join(format!("seed-{number}")), seed).expect("the corpus can be written");
    }
}

fuzz_target!(init: write_seeds(), |input: &[u8]| {
    let saved = LAST_INPUT.write_all_at(input, 0).and_then(|()| LAST_INPUT.set_len(input.len() as u64));
    saved.expect("the folder can be written");
    // A fault unwinds without calling the panic hook, which is how libFuzzer learns of a failure.
    panic::catch_unwind(|| (SUBJECT.run)(input)).expect("no fault escapes");
});

// A change of bytes seldom gets past a parser, so most changes are of words.
fuzz_mutator!(|buffer: &mut [u8], size: usize, max_size: usize, seed: u32| {
    let mut rng = Rng::with_seed(seed.into());
    if rng.u8(..4) == 0 {
        return fuzzer_mutate(buffer, size, max_size);
    }
    let mutant = mutate(&buffer[..size], &SEEDS, &mut rng);
    let size = mutant.len().min(max_size);
    buffer[..size].copy_from_slice(&mutant[..size]);
    size
});
