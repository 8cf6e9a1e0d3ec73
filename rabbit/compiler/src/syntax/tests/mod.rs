//! Each `.txt` file here holds cases: source text, then `==>` and its tree or its errors.
//! A blank line ends a case, and a line that starts with `#` is a heading.

mod show;

use rabbit_runtime::diagnostic::Diagnostics;
use rabbit_runtime::source::{Origin, SourceFile, Sources};

use self::show::Show;
use super::parse;

const TERMS: &str = include_str!("terms.txt");
const DECLARATIONS: &str = include_str!("declarations.txt");
const ERRORS: &str = include_str!("errors.txt");

fn cases(file: &str) -> impl Iterator<Item = (&str, &str)> {
    let blocks = file.split("\n\n").filter(|block| !block.starts_with('#'));
    blocks.map(|block| block.split_once("\n==>").expect("a case has an expectation"))
}

fn outcome(text: &str) -> String {
    let mut sources = Sources::default();
    match parse(sources.add(SourceFile::new("", text, Origin::User)), text) {
        Ok((file, _)) => file.show(),
        Err(list) => Diagnostics { sources, list }.to_string().replace("error[syntax]: ", ""),
    }
}

fn check(file: &str, run: impl Fn(&str) -> String) {
    let flat = |text: &str| text.split_whitespace().collect::<Vec<_>>().join(" ");
    let misses: Vec<String> = cases(file)
        .filter(|(source, expected)| flat(&run(source)) != flat(expected))
        .map(|(source, expected)| format!("{source}\nexpected{expected}\n   found {}", run(source)))
        .collect();
    assert!(misses.is_empty(), "{}", misses.join("\n\n"));
}

#[test]
fn terms() {
    check(TERMS, |term| {
        let tree = outcome(&format!("main = {term}"));
        tree.strip_prefix("(main ").and_then(|tree| tree.strip_suffix(')')).unwrap_or(&tree).to_owned()
    });
}

#[test]
fn declarations() {
    check(DECLARATIONS, outcome);
}

#[test]
fn errors() {
    check(ERRORS, outcome);
}

#[test]
fn long_chains_parse_and_deep_nests_are_refused() {
    let parses = |text: String| parse(Default::default(), &text).map(drop).map_err(|errors| errors[0].code);
    assert_eq!(parses(format!("val x = 1{}", " + 1".repeat(10_000))), Ok(()));
    assert_eq!(parses(format!("val x = {}1{}", "(".repeat(900), ")".repeat(900))), Ok(()));
    assert_eq!(parses(format!("fun f x = case x of 0 => 0{}", " | 1 => 1".repeat(50_000))), Ok(()));
    let terms = ["(", "[", "{", "not ", "fn x => ", "let val x = ", "x :: ", "1 + ", "f ", "x[", "x : "];
    let nests = terms.map(|piece| ("val x = ", piece)).into_iter().chain([
        ("set S = ", "power "),
        ("set S = ", "A -> "),
        ("set S = ", "order "),
        ("query Q = ", "("),
        ("query Q = ", "x : E . AX "),
        ("analysis A = ", "T("),
    ]);
    for (start, piece) in nests {
        assert_eq!(parses(format!("{start}{}x", piece.repeat(50_000))), Err("limit"), "{piece}");
    }
}

#[test]
fn mutated_specs_never_panic() {
    let sources = [TERMS, DECLARATIONS, ERRORS].into_iter().flat_map(cases);
    let sources: Vec<Vec<char>> = sources.map(|(source, _)| source.chars().collect()).collect();
    let mut state = 0x2545_F491_4F6C_DD1D_u64;
    let mut below = |bound: usize| {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (state >> 33) as usize % bound
    };
    for _ in 0..20_000 {
        let mut letters = sources[below(sources.len())].clone();
        for _ in 0..=below(3) {
            let (other, at) = (&sources[below(sources.len())], below(letters.len() + 1));
            let inserted = other.iter().copied().skip(below(other.len())).take(below(12));
            letters.splice(at..letters.len().min(at + below(4)), inserted);
        }
        let text: String = ["", "main = "][below(2)].chars().chain(letters).collect();
        for error in parse(Default::default(), &text).err().unwrap_or_default() {
            assert!(error.labels.iter().all(|label| text.get(label.span.bytes()).is_some()), "{text}");
            assert!(!error.message.contains("something else"), "{text}");
        }
    }
}
