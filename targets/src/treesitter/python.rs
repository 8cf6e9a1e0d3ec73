//! Works around a gap in Python's grammar, which takes a line inside brackets for the end of a block if it is
//! indented less than that block.

/// Blanks out the line breaks and the comments inside brackets. Every byte keeps its offset.
pub fn join_bracketed_lines(text: &str) -> String {
    let mut joined = String::with_capacity(text.len());
    let (mut rest, mut depth) = (text, 0_usize);
    while let Some(first) = rest.chars().next() {
        let length = match first {
            '#' => rest.find('\n').unwrap_or(rest.len()),
            '"' | '\'' => string_length(rest),
            '\\' if rest.starts_with("\\\n") => 2,
            _ => first.len_utf8(),
        };
        match first {
            '(' | '[' | '{' => depth += 1,
            ')' | ']' | '}' => depth = depth.saturating_sub(1),
            _ => {}
        }
        match first {
            '#' | '\n' if depth > 0 => joined.push_str(&" ".repeat(length)),
            _ => joined.push_str(&rest[..length]),
        }
        rest = &rest[length..];
    }
    joined
}

/// `text` starts with a quote.
fn string_length(text: &str) -> usize {
    let quotes = if text.starts_with("\"\"\"") || text.starts_with("'''") { &text[..3] } else { &text[..1] };
    let mut letters = text.char_indices().skip(quotes.len());
    while let Some((at, letter)) = letters.next() {
        if letter == '\\' {
            letters.next();
        } else if text[at..].starts_with(quotes) {
            return at + quotes.len();
        }
    }
    text.len()
}
