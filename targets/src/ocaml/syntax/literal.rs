//! The values of literals.

use super::{Cst, Rule};

/// The value of an `int` or a character. Floats and boxed integers have none.
pub fn integer(literal: Cst) -> Option<i64> {
    let text = literal.text();
    match literal.rule() {
        Rule::Character => character(text.get(1..text.len() - 1)?),
        Rule::Number => unsigned(text),
        Rule::SignedNumber => {
            let value = unsigned(text[1..].trim_start())?;
            Some(if text.starts_with('-') { negate(value) } else { value })
        }
        _ => None,
    }
}

pub fn negate(value: i64) -> i64 {
    wrap(value.wrapping_neg())
}

/// The content of a string. Bytes that are not UTF-8 are read as Latin-1.
pub fn string(literal: Cst) -> String {
    let text = literal.text();
    if literal.rule() == Rule::QuotedString {
        let delimiter = text.find('|').map_or(0, |bar| bar + 1);
        return text.get(delimiter..text.len() - delimiter).unwrap_or_default().to_owned();
    }
    let bytes = unescape(&text[1..text.len() - 1]);
    String::from_utf8(bytes).unwrap_or_else(|error| error.into_bytes().into_iter().map(char::from).collect())
}

fn unsigned(text: &str) -> Option<i64> {
    let digits = text.replace('_', "");
    let (radix, digits) = match digits.get(..2) {
        Some("0x" | "0X") => (16, &digits[2..]),
        Some("0o" | "0O") => (8, &digits[2..]),
        Some("0b" | "0B") => (2, &digits[2..]),
        _ => (10, &digits[..]),
    };
    u64::from_str_radix(digits, radix).ok().map(|value| wrap(value as i64))
}

/// An OCaml `int` has 63 bits.
fn wrap(value: i64) -> i64 {
    (value << 1) >> 1
}

fn character(content: &str) -> Option<i64> {
    if content.starts_with('\\') {
        unescape(content).first().map(|&byte| byte.into())
    } else {
        content.chars().last().map(|letter| u32::from(letter).into())
    }
}

fn unescape(mut text: &str) -> Vec<u8> {
    let mut bytes = Vec::with_capacity(text.len());
    while let Some((plain, escaped)) = text.split_once('\\') {
        bytes.extend(plain.bytes());
        text = escape(escaped, &mut bytes).unwrap_or_else(|| {
            bytes.push(b'\\');
            escaped
        });
    }
    bytes.extend(text.bytes());
    bytes
}

/// Reads the escape whose backslash came just before `text`, and returns what follows it.
fn escape<'t>(text: &'t str, bytes: &mut Vec<u8>) -> Option<&'t str> {
    let code = |start, end, radix| Some((u8::from_str_radix(text.get(start..end)?, radix).ok()?, end));
    let (byte, length) = match *text.as_bytes().first()? {
        b'n' => (b'\n', 1),
        b't' => (b'\t', 1),
        b'r' => (b'\r', 1),
        b'b' => (8, 1),
        same @ (b'\\' | b'"' | b'\'' | b' ') => (same, 1),
        b'0'..=b'9' => code(0, 3, 10)?,
        b'x' => code(1, 3, 16)?,
        b'o' => code(1, 4, 8)?,
        b'\n' => return Some(text[1..].trim_start_matches([' ', '\t'])),
        b'u' => {
            let (digits, rest) = text.strip_prefix("u{")?.split_once('}')?;
            let letter = char::from_u32(u32::from_str_radix(digits, 16).ok()?)?;
            bytes.extend(letter.encode_utf8(&mut [0; 4]).bytes());
            return Some(rest);
        }
        _ => return None,
    };
    bytes.push(byte);
    Some(&text[length..])
}
