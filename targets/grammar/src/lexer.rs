//! A program's tokens. The longest match wins; of equal ones, a literal, then the earliest token, then skipped text.

use std::ops::Range;

use rabbit_runtime::diagnostic::Diagnostic;
use regex_automata::meta::Regex;
use regex_automata::{Anchored, Input};

use crate::definition::Word;
use crate::productions::{Form, Terminal};

const DEFAULT_SKIP: &str = r"\s+";

pub struct Lexer {
    /// In the order in which they win ties, each with its terminal unless it is skipped.
    matchers: Vec<(Matcher, Option<usize>)>,
}

enum Matcher {
    Literal(String),
    Pattern(Regex),
}

pub struct Lexeme {
    pub class: Class,
    pub bytes: Range<usize>,
    /// Its first capture group, or else all of it.
    pub value: Range<usize>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Class {
    Terminal(usize),
    End,
    /// A character that starts no token.
    Stray,
}

impl Lexer {
    pub fn new(skips: &[Word], terminals: &[Terminal]) -> Result<Self, Vec<Diagnostic>> {
        let default_skips = [Word { text: DEFAULT_SKIP.to_owned(), ..Word::default() }];
        let skips = if skips.is_empty() { &default_skips } else { skips };
        let (mut matchers, mut patterns) = (Vec::new(), Vec::new());
        for (position, terminal) in terminals.iter().enumerate() {
            match &terminal.form {
                Form::Literal(text) => matchers.push((Matcher::Literal(text.clone()), Some(position))),
                Form::Token(token) => patterns.push((&token.pattern, Some(position))),
            }
        }
        let mut errors = Vec::new();
        for (pattern, terminal) in patterns.into_iter().chain(skips.iter().map(|skip| (skip, None))) {
            match compile(pattern) {
                Ok(regex) => matchers.push((Matcher::Pattern(regex), terminal)),
                Err(error) => errors.push(error),
            }
        }
        if errors.is_empty() { Ok(Lexer { matchers }) } else { Err(errors) }
    }

    /// The first token from `offset` on. The end of the file is placed at `offset`.
    pub fn next(&self, text: &str, offset: usize) -> Lexeme {
        let bare = |class, bytes: Range<usize>| Lexeme { class, value: bytes.clone(), bytes };
        let mut start = offset;
        while let Some(first) = text[start..].chars().next() {
            let matches = self.matchers.iter().filter_map(|it| Some((it.0.end_of_match(text, start)?, it)));
            match matches.rev().max_by_key(|&(end, _)| end) {
                Some((end, (_, None))) => start = end,
                Some((end, (matcher, Some(terminal)))) => {
                    let value = matcher.first_group(text, start).unwrap_or(start..end);
                    return Lexeme { class: Class::Terminal(*terminal), bytes: start..end, value };
                }
                None => return bare(Class::Stray, start..start + first.len_utf8()),
            }
        }
        bare(Class::End, offset..offset)
    }
}

impl Matcher {
    fn end_of_match(&self, text: &str, start: usize) -> Option<usize> {
        match self {
            Matcher::Literal(literal) => text[start..].starts_with(literal).then(|| start + literal.len()),
            Matcher::Pattern(regex) => {
                regex.search_half(&anchored(text, start)).map(|it| it.offset()).filter(|&end| end > start)
            }
        }
    }

    fn first_group(&self, text: &str, start: usize) -> Option<Range<usize>> {
        let Matcher::Pattern(regex) = self else { return None };
        let mut captures = (regex.captures_len() > 1).then(|| regex.create_captures())?;
        regex.search_captures(&anchored(text, start), &mut captures);
        Some(captures.get_group(1)?.range())
    }
}

fn anchored(text: &str, start: usize) -> Input<'_> {
    Input::new(text).range(start..).anchored(Anchored::Yes)
}

fn compile(pattern: &Word) -> Result<Regex, Diagnostic> {
    let refuse = |message: String| Diagnostic::error("grammar", message).at(pattern.span);
    let regex = Regex::new(&pattern.text).map_err(|error| {
        // A syntax error draws the pattern first, and gives the reason on its last line.
        let text = error.syntax_error().map_or_else(|| error.to_string(), ToString::to_string);
        let reason = text.lines().last().unwrap_or_default().trim_start_matches("error: ");
        refuse(format!("this is not a regular expression: {reason}"))
    })?;
    match regex.is_match("") {
        true => Err(refuse("this pattern matches the empty text".to_owned())),
        false => Ok(regex),
    }
}
