//! Steps over OCaml's comments, literals and words. It never fails: what is not closed reaches to the end.

#[cfg(test)]
mod tests;

use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lexeme {
    Comment,
    OpenComment,
    /// A string or a character.
    Literal,
    /// A name or a number.
    Word,
    /// One character.
    Other,
}

#[derive(Clone, Copy)]
pub struct Scanner<'a> {
    text: &'a str,
    knows_quoted_strings: bool,
}

/// The outermost comments, with their delimiters. A grammar also has C's, outside its OCaml code.
pub fn comments(text: &str, is_yacc: bool) -> Vec<Range<usize>> {
    let scanner = Scanner::new(text);
    let mut found = Vec::new();
    let (mut at, mut braces, mut separators) = (0, 0_usize, 0);
    while at < text.len() {
        let is_grammar = is_yacc && braces == 0 && separators < 2;
        let (lexeme, mut end) = match scanner.c_comment(at).filter(|_| is_grammar) {
            Some(comment) => comment,
            None => scanner.step(at),
        };
        match (lexeme, text.as_bytes()[at]) {
            (Lexeme::Comment | Lexeme::OpenComment, _) => found.push(at..end),
            (Lexeme::Other, b'{') => braces += 1,
            (Lexeme::Other, b'}') => braces = braces.saturating_sub(1),
            (Lexeme::Other, b'%') if is_grammar && text[end..].starts_with('%') => {
                separators += 1;
                end += 1;
            }
            _ => {}
        }
        at = end;
    }
    found
}

pub fn is_word_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_' || byte == b'\''
}

impl<'a> Scanner<'a> {
    pub fn new(text: &'a str) -> Self {
        Scanner { text, knows_quoted_strings: true }
    }

    /// To cppo, `{|...|}` is code like any other.
    pub fn for_cppo(text: &'a str) -> Self {
        Scanner { text, knows_quoted_strings: false }
    }

    /// What starts at `at`, and where it ends.
    pub fn step(self, at: usize) -> (Lexeme, usize) {
        if self.text[at..].starts_with("(*") { self.comment(at) } else { self.plain(at) }
    }

    pub fn c_comment(self, at: usize) -> Option<(Lexeme, usize)> {
        if self.text[at..].starts_with("//") {
            return Some((Lexeme::Comment, self.skip(at, |byte| byte != b'\n')));
        }
        Some(match self.text[at..].strip_prefix("/*")?.find("*/") {
            Some(length) => (Lexeme::Comment, at + length + 4),
            None => (Lexeme::OpenComment, self.text.len()),
        })
    }

    /// The offset of the bracket that closes the one before `at`.
    pub fn closing(self, mut at: usize, open: u8, close: u8) -> Option<usize> {
        let mut depth = 0_usize;
        loop {
            let byte = *self.text.as_bytes().get(at)?;
            let (lexeme, end) = self.step(at);
            match lexeme {
                Lexeme::Other if byte == close && depth == 0 => return Some(at),
                Lexeme::Other if byte == close => depth -= 1,
                Lexeme::Other if byte == open => depth += 1,
                _ => {}
            }
            at = end;
        }
    }

    /// The next `marker` that is in no comment or literal.
    pub fn find(self, mut at: usize, marker: &str) -> Option<usize> {
        while at < self.text.len() && !self.text[at..].starts_with(marker) {
            at = self.step(at).1;
        }
        (at < self.text.len()).then_some(at)
    }

    /// The end of the run of bytes from `at` that pass the test.
    pub fn skip(self, at: usize, test: impl Fn(u8) -> bool) -> usize {
        at + self.text.as_bytes()[at..].iter().take_while(|&&byte| test(byte)).count()
    }

    /// The end of the line, if `# 12 "file"` starts at `at`.
    pub fn line_directive(self, at: usize) -> Option<usize> {
        let rest = self.text[at..].strip_prefix('#')?.trim_start_matches([' ', '\t']);
        rest.starts_with(|it: char| it.is_ascii_digit()).then(|| self.skip(at, |byte| byte != b'\n'))
    }

    fn plain(self, at: usize) -> (Lexeme, usize) {
        let Some(first) = self.text[at..].chars().next() else { return (Lexeme::Other, at) };
        let literal = match first {
            '"' => Some(self.string(at)),
            '\'' => self.character(at),
            '{' if self.knows_quoted_strings => self.quoted_string(at),
            'a'..='z' | 'A'..='Z' | '0'..='9' | '_' => return (Lexeme::Word, self.skip(at, is_word_byte)),
            _ => None,
        };
        literal.map_or((Lexeme::Other, at + first.len_utf8()), |end| (Lexeme::Literal, end))
    }

    fn comment(self, mut at: usize) -> (Lexeme, usize) {
        let mut depth = 0_usize;
        while at < self.text.len() {
            match &self.text.as_bytes()[at..] {
                [b'*', b')', ..] if depth == 1 => return (Lexeme::Comment, at + 2),
                [b'*', b')', ..] => (depth, at) = (depth - 1, at + 2),
                [b'(', b'*', ..] => (depth, at) = (depth + 1, at + 2),
                _ => at = self.plain(at).1,
            }
        }
        (Lexeme::OpenComment, at)
    }

    fn string(self, start: usize) -> usize {
        let mut at = start + 1;
        while let Some(&byte) = self.text.as_bytes().get(at) {
            match byte {
                b'"' => return at + 1,
                b'\\' => at += 2,
                _ => at += 1,
            }
        }
        self.text.len()
    }

    fn character(self, at: usize) -> Option<usize> {
        let length = match &self.text.as_bytes()[at + 1..] {
            [b'\\', _, b'\'', ..] => 2,
            [b'\\', b'0'..=b'9' | b'x', _, _, b'\'', ..] => 4,
            [b'\\', b'o', _, _, _, b'\'', ..] => 5,
            [b'\\', ..] => return None,
            _ => self.text[at + 1..].chars().next()?.len_utf8(),
        };
        self.text[at + 1 + length..].starts_with('\'').then_some(at + length + 2)
    }

    /// `{id|...|id}`, or `{%extension id|...|id}`.
    fn quoted_string(self, at: usize) -> Option<usize> {
        let mut start = at + 1;
        if self.text[start..].starts_with('%') {
            start = self.skip(start, |byte| is_word_byte(byte) || byte == b'%' || byte == b'.');
            start = self.skip(start, |byte| byte == b' ');
        }
        let bar = self.skip(start, |byte| byte.is_ascii_lowercase() || byte == b'_');
        let inside = self.text[bar..].strip_prefix('|')?;
        let closer = format!("|{}}}", &self.text[start..bar]);
        Some(inside.find(&closer).map_or(self.text.len(), |length| bar + 1 + length + closer.len()))
    }
}
