//! A cursor over the tokens of a lexer or a grammar.

use std::ops::Range;

use rabbit_runtime::diagnostic::Diagnostic;
use rabbit_runtime::source::Span;

use super::Mapped;
use super::code::{DEEPEST, syntax_error};
use super::scan::{Lexeme, Scanner};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Word,
    /// A string or a character, with its quotes.
    Literal,
    /// `{ ... }`
    Code,
    /// `%{ ... %}`
    Header,
    /// `< ... >`
    Angled,
    /// `[@ ... ]`
    Attribute,
    /// Punctuation, or a keyword that starts with `%`.
    Sign,
    End,
}

#[derive(Clone, Debug)]
pub struct Token {
    pub kind: Kind,
    pub bytes: Range<usize>,
}

pub struct Tokens<'a> {
    pub source: &'a Mapped,
    /// The last is `End`.
    list: Vec<Token>,
    next: usize,
    depth: usize,
}

impl Token {
    /// What is between its delimiters.
    pub fn inside(&self) -> Range<usize> {
        let width = if self.kind == Kind::Header { 2 } else { 1 };
        self.bytes.start + width..self.bytes.end - width
    }
}

/// The kind and the end of what starts at `at`, as both languages read it. Blanks and comments have no kind.
pub fn common_token(source: &Mapped, at: usize) -> Result<(Option<Kind>, usize), Diagnostic> {
    let scanner = Scanner::new(source.text());
    let first = source.text().as_bytes()[at];
    if first == b'{' {
        let close = scanner.closing(at + 1, b'{', b'}').ok_or_else(|| unclosed(source, at..at + 1))?;
        return Ok((Some(Kind::Code), close + 1));
    }
    if let Some(end) = scanner.line_directive(at) {
        return Ok((None, end));
    }
    Ok(match scanner.step(at) {
        (Lexeme::OpenComment, _) => return Err(unclosed(source, at..at + 2)),
        (Lexeme::Literal, end) if end == at + 1 || source.text().as_bytes()[end - 1] != first => {
            return Err(unclosed(source, at..at + 1));
        }
        (Lexeme::Comment, end) => (None, end),
        (Lexeme::Literal, end) => (Some(Kind::Literal), end),
        (Lexeme::Word, end) => (Some(Kind::Word), end),
        (Lexeme::Other, end) => ((!first.is_ascii_whitespace()).then_some(Kind::Sign), end),
    })
}

pub fn unclosed(source: &Mapped, opener: Range<usize>) -> Diagnostic {
    syntax_error(source, opener.clone(), format!("this `{}` is never closed", &source.text()[opener]))
}

impl<'a> Tokens<'a> {
    pub fn new(source: &'a Mapped, mut list: Vec<Token>) -> Self {
        let end = list.last().map_or(0, |last| last.bytes.end);
        list.push(Token { kind: Kind::End, bytes: end..end });
        Tokens { source, list, next: 0, depth: 0 }
    }

    pub fn ahead(&self, distance: usize) -> &Token {
        &self.list[(self.next + distance).min(self.list.len() - 1)]
    }

    pub fn kind(&self) -> Kind {
        self.ahead(0).kind
    }

    pub fn text(&self, token: &Token) -> &'a str {
        &self.source.text()[token.bytes.clone()]
    }

    /// The text of a token that is yet to be taken.
    pub fn peek(&self, distance: usize) -> &'a str {
        self.text(self.ahead(distance))
    }

    pub fn place(&self) -> Span {
        self.source.span(self.ahead(0).bytes.clone())
    }

    pub fn advance(&mut self) -> Token {
        let token = self.ahead(0).clone();
        self.next += 1;
        token
    }

    pub fn eat(&mut self, text: &str) -> bool {
        let is_next = self.peek(0) == text;
        self.next += usize::from(is_next);
        is_next
    }

    pub fn take(&mut self, kind: Kind) -> Option<Token> {
        (self.kind() == kind).then(|| self.advance())
    }

    pub fn expect(&mut self, text: &str) -> Result<(), Diagnostic> {
        if self.eat(text) { Ok(()) } else { Err(self.expected(&format!("`{text}`"))) }
    }

    pub fn require(&mut self, kind: Kind, what: &str) -> Result<Token, Diagnostic> {
        self.take(kind).ok_or_else(|| self.expected(what))
    }

    pub fn expected(&self, what: &str) -> Diagnostic {
        self.error(format!("expected {what}"))
    }

    pub fn error(&self, message: impl Into<String>) -> Diagnostic {
        syntax_error(self.source, self.ahead(0).bytes.clone(), message)
    }

    /// Takes a `(`, unless too many are open.
    pub fn open(&mut self) -> Result<bool, Diagnostic> {
        if self.peek(0) == "(" && self.depth == DEEPEST {
            return Err(self.error("this is nested too deeply"));
        }
        let is_open = self.eat("(");
        self.depth += usize::from(is_open);
        Ok(is_open)
    }

    pub fn close(&mut self) -> Result<(), Diagnostic> {
        self.depth -= 1;
        self.expect(")")
    }
}
