//! A grammar as it is written, in either syntax. Ranges are in the text of the file that has them.

use std::ops::Range;

use rabbit_runtime::source::Span;

#[derive(Default)]
pub struct Grammar {
    pub headers: Vec<Range<usize>>,
    /// Those of `%parameter`.
    pub parameters: Vec<Range<usize>>,
    pub terminals: Vec<Terminal>,
    /// The names in `%left` and its relatives. One that is no token may be in a rule, and never matches.
    pub precedences: Vec<String>,
    pub starts: Vec<Symbol>,
    pub rules: Vec<Rule>,
    pub trailer: Option<Range<usize>>,
    /// Whether something outside the actions is beyond ocamlyacc.
    pub needs_menhir: bool,
}

pub struct Terminal {
    pub name: String,
    /// With its quotes.
    pub alias: Option<String>,
    pub payload: Option<Range<usize>>,
    pub place: Span,
}

/// An anonymous rule is one too. It gets a name, and the parameters of the rule around it.
#[derive(Clone, Default)]
pub struct Rule {
    pub name: String,
    pub parameters: Vec<String>,
    pub is_public: bool,
    pub is_inline: bool,
    pub productions: Vec<Production>,
    pub place: Span,
}

#[derive(Clone)]
pub struct Production {
    pub producers: Vec<Producer>,
    pub action: Action,
    pub place: Span,
}

#[derive(Clone)]
pub struct Producer {
    /// An OCaml pattern for the value.
    pub pattern: Option<String>,
    pub symbol: Symbol,
}

#[derive(Clone)]
pub struct Symbol {
    pub name: String,
    pub arguments: Vec<Symbol>,
    pub place: Span,
}

#[derive(Clone)]
pub enum Action {
    Code(Range<usize>),
    /// `<f>`, which applies `f` to the tuple of these variables. The function may be empty.
    Apply(Range<usize>, Vec<String>),
    /// The value of the last symbol.
    Last,
}

impl Symbol {
    pub fn plain(name: &str, place: Span) -> Self {
        Symbol { name: name.to_owned(), arguments: Vec::new(), place }
    }

    pub fn depth(&self) -> usize {
        self.arguments.iter().map(|argument| argument.depth() + 1).max().unwrap_or(0)
    }
}
