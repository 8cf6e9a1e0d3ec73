//! A grammar as it is written.

use rabbit_runtime::source::Span;
use serde::{Deserialize, Serialize};

/// Of the text that [`Grammar::encode`] writes.
const VERSION: u32 = 1;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Grammar {
    pub name: Word,
    pub extensions: Vec<Word>,
    /// The patterns of the text between tokens.
    pub skips: Vec<Word>,
    pub tokens: Vec<Token>,
    /// From the loosest to the tightest.
    pub levels: Vec<Level>,
    /// The first is the root's.
    pub rules: Vec<Rule>,
}

/// A name, or the content of a literal or a pattern.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Word {
    pub text: String,
    #[serde(skip)]
    pub span: Span,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Token {
    pub name: Word,
    pub is_int: bool,
    pub pattern: Word,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Level {
    pub associativity: Associativity,
    /// Literals, tokens and constructors.
    pub members: Vec<Atom>,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub enum Associativity {
    Left,
    Right,
    Neither,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Rule {
    pub name: Word,
    /// The sort of its nodes, if that is not its own name.
    pub sort: Option<Word>,
    pub alternatives: Vec<Alternative>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Alternative {
    pub parts: Vec<Part>,
    /// A constructor, or the part that is passed on.
    pub result: Word,
    #[serde(skip)]
    pub span: Span,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Part {
    pub label: Option<Word>,
    /// One, or those of a group.
    pub atoms: Vec<Atom>,
    pub repeat: Repeat,
    #[serde(skip)]
    pub span: Span,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Atom {
    Literal(Word),
    Name(Word),
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Repeat {
    Once,
    Optional,
    Many { may_be_empty: bool, separator: Option<Word> },
}

impl Grammar {
    /// The form in which an analyzer carries it. Spans are left out.
    pub fn encode(&self) -> String {
        serde_json::to_string(&(VERSION, self)).expect("a grammar is plain data")
    }

    pub fn decode(text: &str) -> Option<Self> {
        let (version, grammar): (u32, Grammar) = serde_json::from_str(text).ok()?;
        (version == VERSION).then_some(grammar)
    }
}

impl Rule {
    pub fn sort(&self) -> &Word {
        self.sort.as_ref().unwrap_or(&self.name)
    }
}

impl Alternative {
    pub fn builds_node(&self) -> bool {
        self.result.text.starts_with(char::is_uppercase)
    }
}

impl Part {
    pub fn may_be_absent(&self) -> bool {
        matches!(self.repeat, Repeat::Optional | Repeat::Many { may_be_empty: true, .. })
    }
}

impl Atom {
    pub fn word(&self) -> &Word {
        let (Atom::Literal(word) | Atom::Name(word)) = self;
        word
    }
}
