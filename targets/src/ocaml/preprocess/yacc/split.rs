//! Splits an `.mly` file into tokens.

use std::ops::Range;

use rabbit_runtime::diagnostic::Diagnostic;

use super::super::Mapped;
use super::super::scan::{Lexeme, Scanner, is_word_byte};
use super::super::tokens::{Kind, Token, Tokens, common_token, unclosed};

/// The tokens up to the second `%%`, and the trailer after it.
pub fn split(source: &Mapped) -> Result<(Tokens<'_>, Option<Range<usize>>), Diagnostic> {
    let text = source.text();
    let mut list = Vec::new();
    let (mut at, mut is_in_rules) = (0, false);
    while at < text.len() {
        let (kind, end) = token(source, at)?;
        if &text[at..end] == "%%" && std::mem::replace(&mut is_in_rules, true) {
            return Ok((Tokens::new(source, list), Some(end..text.len())));
        }
        list.extend(kind.map(|kind| Token { kind, bytes: at..end }));
        at = end;
    }
    Ok((Tokens::new(source, list), None))
}

fn token(source: &Mapped, at: usize) -> Result<(Option<Kind>, usize), Diagnostic> {
    let scanner = Scanner::new(source.text());
    let closed = |kind: Kind, opener: usize, end: Option<usize>| match end {
        Some(end) => Ok((Some(kind), end)),
        None => Err(unclosed(source, at..at + opener)),
    };
    match scanner.c_comment(at) {
        Some((Lexeme::OpenComment, _)) => return Err(unclosed(source, at..at + 2)),
        Some((_, end)) => return Ok((None, end)),
        None => {}
    }
    match &source.text().as_bytes()[at..] {
        [b'%', b'{', ..] => closed(Kind::Header, 2, scanner.find(at + 2, "%}").map(|close| close + 2)),
        [b'%', b'%', ..] | [b':' | b'=', b'=', ..] => Ok((Some(Kind::Sign), at + 2)),
        [b'%', ..] => Ok((Some(Kind::Sign), scanner.skip(at + 1, is_word_byte))),
        [b'[', b'@', ..] => closed(Kind::Attribute, 2, scanner.closing(at + 2, b'[', b']').map(|it| it + 1)),
        [b'<', ..] => closed(Kind::Angled, 1, end_of_type(source.text(), at + 1)),
        // ocamlyacc allows dots in names.
        [b'a'..=b'z' | b'A'..=b'Z' | b'_', ..] => {
            Ok((Some(Kind::Word), scanner.skip(at, |byte| is_word_byte(byte) || byte == b'.')))
        }
        _ => common_token(source, at),
    }
}

/// The `>` of `->`, of `[>` and of an object type does not close it.
fn end_of_type(text: &str, mut at: usize) -> Option<usize> {
    let mut depth = 0_usize;
    loop {
        at = match &text.as_bytes()[at..] {
            [] => return None,
            [b'-' | b'[', b'>', ..] | [b'[', b'<', ..] => at + 2,
            [b'>', ..] if depth == 0 => return Some(at + 1),
            [bracket @ (b'<' | b'>'), ..] => {
                depth = if *bracket == b'<' { depth + 1 } else { depth - 1 };
                at + 1
            }
            _ => Scanner::new(text).step(at).1,
        };
    }
}
