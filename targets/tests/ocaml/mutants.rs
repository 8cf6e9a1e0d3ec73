//! Programs with random damage must load or be refused with a place, and never break the front end.

use std::path::Path;

use fastrand::Rng;

/// `RABBIT_MUTANTS` asks for a longer run.
const MUTANTS: usize = 400;

#[test]
fn damaged_programs_load_or_are_refused() {
    let cases = super::entries(&Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/ocaml/cases"));
    let texts: Vec<String> =
        cases.iter().filter(|path| path.is_file()).map(|it| super::all_text(it)).collect();
    let programs: Vec<Vec<&str>> = texts.iter().map(|text| words(text)).collect();
    let count = std::env::var("RABBIT_MUTANTS").map_or(MUTANTS, |count| count.parse().unwrap());
    let mut rng = Rng::with_seed(11);
    let mut loaded = 0;
    for _ in 0..count {
        let text = mutant(&programs, &mut rng);
        match std::panic::catch_unwind(|| super::load_text(&text)) {
            Ok(Ok(_)) => loaded += 1,
            Ok(Err(errors)) => {
                let is_refusal = errors.list.iter().all(|it| it.code != "internal" && it.span().is_some());
                assert!(is_refusal, "{errors}\n{text}");
            }
            Err(_) => panic!("a panic on:\n{text}"),
        }
    }
    assert!(loaded > count / 20, "only {loaded} mutants reached the lowering");
}

fn words(text: &str) -> Vec<&str> {
    let code = text.lines().filter(|line| !line.starts_with(['(', '#']));
    code.flat_map(str::split_whitespace).collect()
}

/// One program, with a few words replaced by a few from another.
fn mutant(programs: &[Vec<&str>], rng: &mut Rng) -> String {
    let mut pick = || {
        let words = &programs[rng.usize(..programs.len())];
        let start = rng.usize(..words.len());
        (words, start..words.len().min(start + rng.usize(..3)))
    };
    let ((host, removed), (donor, added)) = (pick(), pick());
    [&host[..removed.start], &donor[added], &host[removed.end..]].concat().join(" ")
}
