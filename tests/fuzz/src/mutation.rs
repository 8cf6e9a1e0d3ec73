//! Random changes that keep to words, brackets and lines, so that many mutants still parse.

use std::ops::Range;

use fastrand::Rng;

const EDGE_NUMBERS: [&str; 9] =
    ["0", "1", "-1", "255", "65536", "4294967295", "4611686018427387904", "9223372036854775807", "1e999"];

/// `input` with one piece removed, repeated, or replaced by a piece of itself or of a donor.
pub fn mutate(input: &[u8], donors: &[Vec<u8>], rng: &mut Rng) -> Vec<u8> {
    let donor = if rng.bool() { input } else { &donors[rng.usize(..donors.len())] };
    let pieces = [words, words, groups, lines][rng.usize(..4)];
    let Some(place) = rng.choice(pieces(input)) else { return [input, donor].concat() };
    let old = &input[place.clone()];
    let others: Vec<&[u8]> = pieces(donor).into_iter().map(|piece| &donor[piece]).collect();
    let alike: Vec<&[u8]> = others.iter().copied().filter(|it| class(it[0]) == class(old[0])).collect();
    let new = match rng.u8(..12) {
        0 => Vec::new(),
        1 => old.repeat(rng.usize(2..6)),
        2 | 3 => [rng.choice(others).unwrap_or_default(), old].concat(),
        4 => rng.choice(others).unwrap_or_default().to_vec(),
        5 => rng.choice(groups(donor)).map_or(old, |group| &donor[group]).to_vec(),
        6 | 7 if class(old[0]) == Class::Digit => EDGE_NUMBERS[rng.usize(..EDGE_NUMBERS.len())].into(),
        _ => rng.choice(alike).unwrap_or_default().to_vec(),
    };
    [&input[..place.start], &new, &input[place.end..]].concat()
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Class {
    Space,
    Digit,
    Capital,
    Letter,
    Delimiter(u8),
    Operator,
}

fn class(byte: u8) -> Class {
    match byte {
        b'0'..=b'9' => Class::Digit,
        b'A'..=b'Z' => Class::Capital,
        b'a'..=b'z' | b'_' | 128.. => Class::Letter,
        _ if byte.is_ascii_whitespace() => Class::Space,
        _ if b"()[]{}\"',;".contains(&byte) => Class::Delimiter(byte),
        _ => Class::Operator,
    }
}

/// Names, numbers, operators and delimiters.
fn words(text: &[u8]) -> Vec<Range<usize>> {
    let is_name = |byte| matches!(class(byte), Class::Digit | Class::Capital | Class::Letter);
    let is_operator = |byte| class(byte) == Class::Operator;
    let words = runs(text, |&a, &b| is_name(a) && is_name(b) || is_operator(a) && is_operator(b));
    words.filter(|word| class(text[word.start]) != Class::Space).collect()
}

fn lines(text: &[u8]) -> Vec<Range<usize>> {
    runs(text, |&before, _| before != b'\n').collect()
}

/// From each opening bracket to the one that closes it.
fn groups(text: &[u8]) -> Vec<Range<usize>> {
    let (mut open, mut groups) = (Vec::new(), Vec::new());
    for (at, byte) in text.iter().enumerate() {
        match byte {
            b'(' | b'[' | b'{' => open.push(at),
            b')' | b']' | b'}' => groups.extend(open.pop().map(|start| start..at + 1)),
            _ => {}
        }
    }
    groups
}

fn runs(text: &[u8], belong_together: impl Fn(&u8, &u8) -> bool) -> impl Iterator<Item = Range<usize>> {
    text.chunk_by(belong_together).scan(0, |end, run| {
        *end += run.len();
        Some(*end - run.len()..*end)
    })
}
