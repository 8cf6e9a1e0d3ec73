//! Syntax errors, and their wording.

use nom::error::{ErrorKind, ParseError};
use rabbit_runtime::diagnostic::Diagnostic;
use rabbit_runtime::source::Span;

use super::input::Tokens;
use crate::syntax::lexer::{Class, Token};

/// Cheap to make, since every optional token that is absent makes one.
pub struct Error<'a> {
    /// The token at which parsing stopped.
    pub found: &'a Token<'a>,
    problem: Problem<'a>,
}

enum Problem<'a> {
    Token(&'static str),
    Phrase(&'static str),
    Closer { opener: &'a Token<'a>, closer: &'static str },
    Other(Box<Diagnostic>),
}

impl<'a> Error<'a> {
    pub fn expected_token(input: Tokens<'a>, text: &'static str) -> nom::Err<Self> {
        nom::Err::Error(Error { found: input.peek(), problem: Problem::Token(text) })
    }

    pub fn expected(input: Tokens<'a>, phrase: &'static str) -> nom::Err<Self> {
        nom::Err::Error(Error { found: input.peek(), problem: Problem::Phrase(phrase) })
    }

    pub fn unclosed(input: Tokens<'a>, opener: &'a Token<'a>, closer: &'static str) -> nom::Err<Self> {
        nom::Err::Failure(Error { found: input.peek(), problem: Problem::Closer { opener, closer } })
    }

    pub fn other(input: Tokens<'a>, diagnostic: Diagnostic) -> nom::Err<Self> {
        nom::Err::Failure(Error { found: input.peek(), problem: Problem::Other(Box::new(diagnostic)) })
    }

    pub fn into_diagnostic(self) -> Diagnostic {
        let found = self.found;
        match (self.problem, found.class) {
            (Problem::Other(diagnostic), _) => *diagnostic,
            (_, Class::Invalid(reason)) => invalid(found, reason),
            (Problem::Token(text), _) => mismatch(&format!("`{text}`"), found),
            (Problem::Phrase(phrase), _) => mismatch(phrase, found),
            (Problem::Closer { opener, closer }, _) => {
                let diagnostic = mismatch(&format!("`{closer}`"), found)
                    .label(opener.span, format!("to go with this `{}`", opener.text));
                let division = opener.text == "/" && !opener.closes_group && opener.width == 1;
                if division {
                    diagnostic.help("slashes enclose an escape; division is `div`")
                } else {
                    diagnostic
                }
            }
        }
    }
}

impl<'a> ParseError<Tokens<'a>> for Error<'a> {
    fn from_error_kind(input: Tokens<'a>, _: ErrorKind) -> Self {
        Error { found: input.peek(), problem: Problem::Phrase("something else") }
    }

    fn append(_: Tokens<'a>, _: ErrorKind, other: Self) -> Self {
        other
    }
}

pub fn syntax_error(message: impl Into<String>, span: Span) -> Diagnostic {
    Diagnostic::error("syntax", message).at(span)
}

fn invalid(token: &Token, reason: &str) -> Diagnostic {
    if token.text.starts_with("(*") {
        let opener = Span { end: token.span.start + 2, ..token.span };
        return syntax_error(reason, opener).help("for a fold in parentheses, put a space before the `*`");
    }
    let diagnostic = syntax_error(reason, token.span);
    match token.text {
        ";" => diagnostic.help("declarations need no separator, and the items of a row take `,`"),
        "%" => diagnostic.help("the remainder is `mod`"),
        _ => diagnostic,
    }
}

fn mismatch(expected: &str, token: &Token) -> Diagnostic {
    let found = match token.class {
        Class::End => "the end of the file".to_owned(),
        Class::Text(_) => "a string".to_owned(),
        _ => format!("`{}`", token.text),
    };
    let diagnostic = syntax_error(format!("expected {expected}, found {found}"), token.span);
    match (expected, token.text) {
        ("`=>`", "->") => diagnostic.help("a rule is written `pattern => result`"),
        ("`of`", "with") => diagnostic.help("a match is written `case e of pattern => result`"),
        (_, "import") => diagnostic.help("`import` goes outside any analysis"),
        (_, "target") => diagnostic.help("`target` goes first in the file"),
        ("a name", _) if token.class == Class::Reserved => {
            diagnostic.help(format!("{found} is a reserved word"))
        }
        _ => diagnostic,
    }
}
