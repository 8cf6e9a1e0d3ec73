//! Values of any Rabbit type, in the form in which they are shown.

use std::fmt;

use crate::Symbol;
use crate::tree::Node;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Datum {
    Bool(bool),
    Int(i64),
    /// The shortest decimal text that reads back as the number.
    Real(Symbol),
    Text(Symbol),
    /// An element of an enumeration, `top` or `bottom`.
    Name(Symbol),
    /// A tree node, as `Lam@2:7`. The fields are in the order in which nodes sort.
    Node {
        file: u32,
        line: u32,
        column: u32,
        kind: Symbol,
        /// Tells apart nodes that are shown alike.
        node: Node,
    },
    /// A constraint constructor with its arguments.
    Term(Symbol, Vec<Datum>),
    Tuple(Vec<Datum>),
    List(Vec<Datum>),
    /// Sorted.
    Set(Vec<Datum>),
    /// Sorted by key.
    Map(Vec<(Datum, Datum)>),
}

/// Rabbit's own syntax.
impl fmt::Display for Datum {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Datum::Bool(value) => write!(f, "{value}"),
            Datum::Int(value) => write!(f, "{value}"),
            Datum::Real(text) | Datum::Name(text) => write!(f, "{text}"),
            Datum::Text(text) => write!(f, "{text:?}"),
            Datum::Node { line, column, kind, .. } => write!(f, "{kind}@{line}:{column}"),
            Datum::Term(name, arguments) if arguments.is_empty() => write!(f, "{name}"),
            Datum::Term(name, arguments) => write!(f, "{name}({})", row(arguments)),
            Datum::Tuple(items) => write!(f, "({})", row(items)),
            Datum::List(items) => write!(f, "[{}]", row(items)),
            Datum::Set(items) => write!(f, "{{{}}}", row(items)),
            Datum::Map(entries) => {
                let entries = entries.iter().map(|(key, value)| format!("{key} => {value}"));
                write!(f, "{{{}}}", row(entries))
            }
        }
    }
}

fn row(items: impl IntoIterator<Item = impl ToString>) -> String {
    let items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    items.join(", ")
}
