//! The `$` keywords in actions.

use std::ops::Range;

use super::super::scan::{Scanner, is_word_byte};

const POSITION: &str = "Model_generated.position";

pub struct Keyword {
    pub bytes: Range<usize>,
    /// The OCaml that stands for it.
    pub code: String,
    pub needs_menhir: bool,
}

/// The keywords in a part of `text`, in order.
pub fn keywords(text: &str, action: Range<usize>) -> Vec<Keyword> {
    let text = &text[..action.end];
    let mut found = Vec::new();
    let mut at = action.start;
    while let Some(dollar) = Scanner::new(text).find(at, "$") {
        let keyword = keyword(text, dollar);
        at = keyword.as_ref().map_or(dollar + 1, |keyword| keyword.bytes.end);
        found.extend(keyword);
    }
    found
}

fn keyword(text: &str, dollar: usize) -> Option<Keyword> {
    let scanner = Scanner::new(text);
    let end = scanner.skip(dollar + 1, |byte| byte.is_ascii_digit());
    if let Ok(index) = text[dollar + 1..end].parse::<usize>() {
        // `f$1` is a call, so the name must not join what is before it.
        let gap = if text[..dollar].bytes().next_back().is_some_and(is_word_byte) { " " } else { "" };
        return Some(Keyword { bytes: dollar..end, code: format!("{gap}_{index}"), needs_menhir: false });
    }
    let end = scanner.skip(dollar + 1, is_word_byte);
    let (code, takes_symbol) = match &text[dollar + 1..end] {
        "startpos" | "endpos" => (format!("({POSITION})"), true),
        "symbolstartpos" => (format!("({POSITION})"), false),
        "startofs" | "endofs" => ("(Model_generated.any_int ())".to_owned(), true),
        "symbolstartofs" => ("(Model_generated.any_int ())".to_owned(), false),
        "loc" => (format!("({POSITION}, {POSITION})"), true),
        "sloc" => (format!("({POSITION}, {POSITION})"), false),
        "syntaxerror" => ("(Model_generated.raise _error')".to_owned(), false),
        _ => return None,
    };
    let end = if takes_symbol { after_symbol(text, end).unwrap_or(end) } else { end };
    Some(Keyword { bytes: dollar..end, code, needs_menhir: true })
}

/// The end of `(name)` or `($1)`, if one starts at `at`.
fn after_symbol(text: &str, at: usize) -> Option<usize> {
    text[at..].strip_prefix('(')?;
    let end = Scanner::new(text).skip(at + 1, |byte| is_word_byte(byte) || byte == b'$' || byte == b' ');
    text[end..].starts_with(')').then_some(end + 1)
}
