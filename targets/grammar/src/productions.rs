//! A grammar with no optional or repeated parts, and with numbers for names.

use rabbit_runtime::source::Span;
use rabbit_runtime::tree::Kind;

use crate::definition::Token;

pub struct Productions {
    pub terminals: Vec<Terminal>,
    /// Those that were declared come first, in order. The rest stand for repeated parts.
    pub rule_count: usize,
    pub list: Vec<Production>,
}

pub struct Terminal {
    pub form: Form,
    /// Its position among the levels of precedence.
    pub level: Option<usize>,
}

pub enum Form {
    Literal(String),
    Token(Token),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Symbol {
    Terminal(usize),
    Rule(usize),
}

pub struct Production {
    pub rule: usize,
    pub symbols: Vec<Symbol>,
    /// Its constructor's precedence. Without one, it has that of its last terminal.
    pub level: Option<usize>,
    pub build: Build,
    /// What it was expanded from.
    pub span: Span,
}

/// What a production yields. The numbers are positions among its symbols.
pub enum Build {
    Node(Kind, Vec<Source>),
    Value(Source),
    /// The list that its first symbol holds, with one more node.
    Append(usize),
}

/// Where the value of a field comes from.
#[derive(Clone, Copy)]
pub enum Source {
    At(usize),
    ListOf(usize),
    EmptyList,
    Flag(bool),
}

impl Terminal {
    /// As messages show it.
    pub fn describe(&self) -> String {
        match &self.form {
            Form::Literal(text) => format!("`{}`", text.escape_debug()),
            Form::Token(token) => token.name.text.clone(),
        }
    }
}

impl Productions {
    /// For each rule, whether some finite text is one.
    pub fn finite_rules(&self) -> Vec<bool> {
        let mut finite = vec![false; self.rule_count];
        loop {
            let is_finite = |symbol: &Symbol| !matches!(*symbol, Symbol::Rule(rule) if !finite[rule]);
            let shows_more = |it: &&Production| !finite[it.rule] && it.symbols.iter().all(is_finite);
            let Some(production) = self.list.iter().find(shows_more) else { return finite };
            finite[production.rule] = true;
        }
    }
}
