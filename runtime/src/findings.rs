//! What an analysis tells the program's author.

use std::fmt;

use crate::Symbol;
use crate::source::Span;
use crate::tree::Node;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Severity {
    Note,
    Warning,
    Error,
}

impl fmt::Display for Severity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Severity::Note => "note",
            Severity::Warning => "warning",
            Severity::Error => "error",
        })
    }
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Finding {
    pub rule: Symbol,
    pub severity: Severity,
    pub subject: Symbol,
    pub message: Symbol,
    pub node: Node,
    /// How the program gets there, first step first.
    pub trace: Vec<(Node, Symbol)>,
}

/// Something that a front end could not see into, and so treated conservatively.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Assumption {
    pub span: Span,
    pub subject: String,
}
