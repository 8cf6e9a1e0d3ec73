//! From text to tokens. Lexing never fails: what is no token becomes an invalid one.

mod groups;
mod literals;
mod symbols;
mod token;

use nom::bytes::complete::take_while;
use nom::character::complete::{char, satisfy};
use nom::combinator::{opt, recognize};
use nom::sequence::preceded;
use nom::{IResult, Parser, branch::alt};
use rabbit_runtime::source::{FileId, Span};

pub use token::{Class, Token};

type Lexed<'a, T> = IResult<&'a str, T, ()>;

/// The last token is always [`Class::End`].
pub fn tokens(file: FileId, text: &str) -> Vec<Token<'_>> {
    let mut lexer = Lexer { file, text, offset: 0, line_start: 0, in_escape: false, tokens: Vec::new() };
    while lexer.tokens.last().is_none_or(|token| token.class != Class::End) {
        lexer.push_token();
    }
    groups::pair(&mut lexer.tokens);
    lexer.tokens
}

struct Lexer<'a> {
    file: FileId,
    text: &'a str,
    offset: usize,
    line_start: usize,
    in_escape: bool,
    tokens: Vec<Token<'a>>,
}

impl<'a> Lexer<'a> {
    fn push_token(&mut self) {
        let previous_end = self.offset;
        while let Some(length) = self.blank() {
            self.offset += length;
        }
        let start = self.offset;
        let line_break = self.text[previous_end..start].rfind('\n');
        if let Some(at) = line_break {
            self.line_start = previous_end + at + 1;
        }
        let touches = start == previous_end;
        let (rest, class) = self.classify(self.tokens.last().filter(|_| touches));
        self.offset = self.text.len() - rest.len();
        let bytes = if class == Class::End { previous_end..previous_end } else { start..self.offset };
        let token = Token {
            class,
            text: &self.text[start..self.offset],
            span: Span::new(self.file, bytes),
            column: (start - self.line_start) as u32,
            starts_line: line_break.is_some() || self.tokens.is_empty(),
            touches,
            width: 1,
            closes_group: false,
        };
        self.in_escape = !token.is_boundary() && self.in_escape != (token.text == "/");
        self.tokens.push(token);
    }

    /// The length of the space or the comment that comes next.
    fn blank(&self) -> Option<usize> {
        let (before, rest) = self.text.split_at(self.offset);
        if let Some(after) = rest.strip_prefix("//") {
            let spaced = before.ends_with(char::is_whitespace) || after.starts_with(char::is_whitespace);
            return (spaced || !self.in_escape).then(|| rest.find('\n').unwrap_or(rest.len()));
        }
        if rest.starts_with("(*") {
            return block_comment(rest);
        }
        Some(rest.len() - rest.trim_start().len()).filter(|&length| length > 0)
    }

    fn classify(&self, touched: Option<&Token>) -> (&'a str, Class) {
        let input = &self.text[self.offset..];
        let Some(first) = input.chars().next() else { return (input, Class::End) };
        let after_first = &input[first.len_utf8()..];
        match first {
            '(' if after_first.starts_with('*') => ("", Class::Invalid("this comment is never closed")),
            '.' => (input.strip_prefix("...").unwrap_or(after_first), Class::Mark),
            '(' | ')' | '[' | ']' | '{' | '}' | ',' | '/' => (after_first, Class::Mark),
            '"' => literals::text(after_first),
            '\'' => literals::pattern(after_first),
            '0'..='9' => literals::number(input, touched.is_some_and(|token| token.text == ".")),
            _ if symbols::is_symbol(first) => {
                symbols::first(input, touched.is_some_and(|token| token.is_leaf() || token.is_closer()))
            }
            _ => name(input).unwrap_or((after_first, Class::Invalid("this character has no meaning here"))),
        }
    }
}

fn name(input: &str) -> Lexed<'_, Class> {
    let (rest, first) = word(input)?;
    if token::RESERVED.contains(&first) {
        return Ok((rest, Class::Reserved));
    }
    if !first.starts_with(char::is_uppercase) {
        return Ok((rest, Class::Name));
    }
    let member = preceded(char('.'), alt((word, symbols::name)));
    opt(member).map(|member| member.map_or(Class::Name, |_| Class::Qualified)).parse(rest)
}

fn word(input: &str) -> Lexed<'_, &str> {
    let first = satisfy(|letter| letter.is_alphabetic() || letter == '_');
    recognize((first, take_while(continues_word))).parse(input)
}

fn continues_word(letter: char) -> bool {
    let combining_accent = ('\u{300}'..='\u{36F}').contains(&letter);
    letter.is_alphanumeric() || matches!(letter, '_' | '\'' | '’') || combining_accent
}

/// The length of the comment at the start of `input`, if it is closed. Comments nest.
fn block_comment(input: &str) -> Option<usize> {
    let (mut depth, mut length) = (0, 0);
    loop {
        match input.as_bytes().get(length..length + 2)? {
            b"(*" => (depth, length) = (depth + 1, length + 2),
            b"*)" if depth == 1 => return Some(length + 2),
            b"*)" => (depth, length) = (depth - 1, length + 2),
            _ => length += 1,
        }
    }
}
