//! Tokens, and the classes of them that the grammar speaks of.

use rabbit_runtime::Symbol;
use rabbit_runtime::source::Span;

/// Every other word of the language is a keyword only where a name could not stand.
pub const RESERVED: &[&str] = &[
    "_",
    "__",
    "analysis",
    "and",
    "as",
    "bot",
    "bottom",
    "case",
    "ccr",
    "cim",
    "div",
    "else",
    "end",
    "eqn",
    "false",
    "fn",
    "from",
    "fun",
    "if",
    "in",
    "lattice",
    "let",
    "mod",
    "mp",
    "not",
    "of",
    "or",
    "post",
    "pre",
    "query",
    "set",
    "signature",
    "then",
    "top",
    "true",
    "val",
    "with",
];

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Class {
    /// A word that is not reserved, or a symbolic name.
    Name,
    /// `A.x`
    Qualified,
    Reserved,
    /// Punctuation or an operator.
    Mark,
    Int(u64),
    Real(f64),
    Text(Symbol),
    /// A grammar's regular expression, in single quotes.
    Pattern,
    /// Text that is no token, with the reason. The parser reports it, in its turn.
    Invalid(&'static str),
    End,
}

#[derive(Clone, Copy, Debug)]
pub struct Token<'a> {
    pub class: Class,
    pub text: &'a str,
    pub span: Span,
    /// In bytes, from 0. Columns are only compared with each other.
    pub column: u32,
    pub starts_line: bool,
    /// No space or comment comes before it.
    pub touches: bool,
    /// If it opens a group that is closed, how many tokens the group has. Otherwise 1.
    pub width: u32,
    pub closes_group: bool,
}

impl Token<'_> {
    pub fn is_any(&self, texts: &[&str]) -> bool {
        texts.contains(&self.text)
    }

    pub fn is_name(&self) -> bool {
        self.class == Class::Name
    }

    pub fn is_path(&self) -> bool {
        matches!(self.class, Class::Name | Class::Qualified)
    }

    pub fn is_number(&self) -> bool {
        matches!(self.class, Class::Int(_) | Class::Real(_))
    }

    pub fn is_text(&self) -> bool {
        matches!(self.class, Class::Text(_))
    }

    /// The bar of a closure rule, which is a symbolic name anywhere else.
    pub fn is_bar(&self) -> bool {
        self.is_name() && self.text.bytes().all(|byte| byte == b'-')
    }

    /// A term of one token.
    pub fn is_leaf(&self) -> bool {
        self.is_path()
            || self.is_number()
            || self.is_text()
            || self.is_any(&["_", "__", "^", "top", "bot", "bottom", "true", "false"])
    }

    pub fn is_opener(&self) -> bool {
        self.is_any(&["(", "[", "{", "let"]) || (self.text == "/" && !self.closes_group)
    }

    pub fn is_closer(&self) -> bool {
        self.closes_group || self.is_any(&[")", "]", "}", "end"])
    }

    /// The start of a declaration that no term can hold, or the end of the file.
    pub fn is_boundary(&self) -> bool {
        self.class == Class::End
            || self.is_any(&["analysis", "signature", "set", "lattice", "eqn", "query", "ccr", "cim"])
    }
}
