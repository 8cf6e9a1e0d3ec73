//! The bytes that a string or a character in a pattern stands for.

use std::ops::Range;

/// `literal` has its quotes. Nothing if an escape is out of range.
pub fn bytes_of(literal: &str) -> Option<Vec<u8>> {
    let mut rest = literal.get(1..literal.len().checked_sub(1)?)?;
    let mut bytes = Vec::new();
    if literal.starts_with('\'') && !rest.is_ascii() {
        // A character is one byte, so the file was in Latin-1 before it was decoded.
        return Some(vec![u8::try_from(rest.chars().next()?).unwrap_or(u8::MAX)]);
    }
    while let Some((plain, escaped)) = rest.split_once('\\') {
        bytes.extend(plain.bytes());
        rest = unescape(escaped, &mut bytes)?;
    }
    bytes.extend(rest.bytes());
    Some(bytes)
}

/// Reads what follows a backslash, and gives the text after that.
fn unescape<'a>(text: &'a str, bytes: &mut Vec<u8>) -> Option<&'a str> {
    let code = |digits: Range<usize>, radix: u32| u8::from_str_radix(&text[digits], radix).ok();
    let (byte, length) = match text.as_bytes() {
        [b'n', ..] => (b'\n', 1),
        [b't', ..] => (b'\t', 1),
        [b'r', ..] => (b'\r', 1),
        [b'b', ..] => (8, 1),
        [byte @ (b'\\' | b'\'' | b'"' | b' '), ..] => (*byte, 1),
        [b'0'..=b'9', b'0'..=b'9', b'0'..=b'9', ..] => (code(0..3, 10)?, 3),
        [b'o', b'0'..=b'7', b'0'..=b'7', b'0'..=b'7', ..] => (code(1..4, 8)?, 4),
        [b'x', high, low, ..] if high.is_ascii_hexdigit() && low.is_ascii_hexdigit() => (code(1..3, 16)?, 3),
        [b'u', b'{', ..] => {
            let (digits, rest) = text[2..].split_once('}')?;
            let character = char::from_u32(u32::from_str_radix(digits, 16).ok()?)?;
            bytes.extend(character.to_string().bytes());
            return Some(rest);
        }
        [b'\r' | b'\n', ..] => {
            let line = text.trim_start_matches('\r').strip_prefix('\n')?;
            return Some(line.trim_start_matches([' ', '\t']));
        }
        _ => (b'\\', 0),
    };
    bytes.push(byte);
    Some(&text[length..])
}
