//! Strings in a pattern over a node that its schema does not list for their field.

use rabbit_runtime::Symbol;
use rabbit_runtime::diagnostic::Diagnostic;
use rabbit_runtime::source::Span;
use rabbit_runtime::tree::Constructor;

use super::Checker;
use crate::suggest;
use crate::typed::{Expr, ExprKind, Literal, Pattern, PatternKind};

impl Checker<'_> {
    /// It is only a warning, since a tree may hold others: the user's own models add to OCaml's lists.
    pub fn check_listed_values(&mut self, constructor: &Constructor, fields: &[Pattern]) {
        for (pattern, (field, _)) in fields.iter().zip(&constructor.fields) {
            for (text, span) in strings(pattern) {
                let Some(listed) = constructor.listed_values(field.as_str()) else { break };
                if listed.iter().any(|value| value == text.as_str()) {
                    continue;
                }
                let message =
                    format!("the schema lists no {text:?} as the `{field}` of `{}`", constructor.name);
                let warning = Diagnostic::warning("unknown-name", message).at(span);
                self.complain(warning.help(advice(text.as_str(), &listed)));
            }
        }
    }
}

fn advice(text: &str, listed: &[String]) -> String {
    let close = if text.is_empty() { None } else { suggest::closest(text, listed) };
    match close {
        Some(close) => format!("did you mean {close:?}?"),
        None => "`rabbit schema` shows the list; to match another value, bind it and compare it".to_owned(),
    }
}

/// The constants that a pattern compares its whole value with.
fn strings(pattern: &Pattern) -> Vec<(Symbol, Span)> {
    match &pattern.kind {
        PatternKind::Equal(value) => Vec::from_iter(string(value).map(|text| (text, value.span))),
        PatternKind::Cast(inner) | PatternKind::Guarded(inner, _) | PatternKind::Defining(inner, ..) => {
            strings(inner)
        }
        PatternKind::Both(one, other) | PatternKind::Either(one, other) => {
            [strings(one), strings(other)].concat()
        }
        _ => Vec::new(),
    }
}

fn string(value: &Expr) -> Option<Symbol> {
    match &value.kind {
        ExprKind::Literal(Literal::Text(text)) => Some(*text),
        ExprKind::Cast(inner) => string(inner),
        _ => None,
    }
}
