//! What an analysis tells the program's author.

use std::collections::BTreeMap;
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

/// Why a finding is to be believed. The order is that of the output.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Evidence {
    /// Outside input gets there with no test, or it fails whenever it is reached.
    Likely,
    /// A file, a socket or the system may fail.
    Environment,
    #[default]
    Possible,
}

impl fmt::Display for Evidence {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Evidence::Likely => "likely",
            Evidence::Environment => "environment",
            Evidence::Possible => "possible",
        })
    }
}

/// What reports say beyond their findings. It travels beside them, since callers build a [`Finding`] and an
/// [`Outcome`](crate::analyzer::Outcome) by literals, so that neither can gain a field.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Annex {
    /// By the position of the finding.
    pub details: BTreeMap<usize, Details>,
    pub calls: Vec<Call>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Details {
    pub evidence: Evidence,
    /// How outside input gets there, first step first.
    pub input: Vec<(Node, Symbol)>,
    /// The place that it shares with other findings, and what to say of them all.
    pub cause: Option<(Node, Symbol)>,
    /// The name of the function that has it.
    pub within: Option<Symbol>,
}

/// A call that leads to the findings of this rule and subject which are within its callee, or further down.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Call {
    pub rule: Symbol,
    pub subject: Symbol,
    /// How it reads as a step of a trace.
    pub message: Symbol,
    pub node: Node,
    pub within: Symbol,
    pub callee: Symbol,
}

/// Something that a front end could not see into, and so treated conservatively.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Assumption {
    pub span: Span,
    pub subject: String,
}
