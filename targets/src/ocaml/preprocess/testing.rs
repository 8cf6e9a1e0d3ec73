//! What the tests of the readers share.

use rabbit_runtime::diagnostic::Diagnostic;
use rabbit_runtime::source::FileId;

use super::Mapped;

pub fn file(text: &str) -> Mapped {
    Mapped::of_file(FileId(1), text)
}

/// The text with each run of blanks as one space.
pub fn flat(output: &Mapped) -> String {
    output.text().split_whitespace().collect::<Vec<_>>().join(" ")
}

/// The part of `source` where the first `needle` in `output` is placed.
pub fn origin<'a>(source: &'a str, output: &Mapped, needle: &str) -> &'a str {
    let start = output.text().find(needle).unwrap_or_else(|| panic!("no `{needle}` in {}", output.text()));
    &source[output.span(start..start + needle.len()).bytes()]
}

/// The text that an error points at, and its message.
pub fn complaint<T>(source: &str, result: Result<T, Diagnostic>) -> String {
    let error = result.err().expect("it should fail");
    format!("{}: {}", &source[error.span().expect("it should have a place").bytes()], error.message)
}

/// Reads each prefix and suffix of `text`, and damaged copies. An error must point into its input.
pub fn survives_damage<T>(text: &str, read: impl Fn(&Mapped) -> Result<T, Diagnostic>) {
    assert!(read(&file(text)).is_ok());
    let check = |damaged: &str| {
        if let Err(error) = read(&file(damaged)) {
            let place = error.span().expect("it should have a place");
            assert!(damaged.get(place.bytes()).is_some(), "{place:?} is not in {damaged:?}");
        }
    };
    let pieces: Vec<char> = "(){}[]<>'\"\\|%$#*,;=~é\n 0x".chars().collect();
    let mut random = fastrand::Rng::with_seed(1);
    for (at, character) in text.char_indices() {
        let (before, after) = (&text[..at], &text[at + character.len_utf8()..]);
        let piece = pieces[random.usize(..pieces.len())];
        check(before);
        check(after);
        check(&format!("{before}{after}"));
        check(&format!("{before}{piece}{after}"));
    }
}
