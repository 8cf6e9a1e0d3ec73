//! The fields in a pattern over a node: choosing them by name, and refusing kinds that they never hold.

use rabbit_runtime::diagnostic::Diagnostic;
use rabbit_runtime::source::Span;
use rabbit_runtime::tree::{Constructor, Kind, Schema};

use super::Checker;
use super::builtins::field_type;
use super::pattern::Names;
use super::scope::did_you_mean;
use crate::suggest;
use crate::syntax::ast::{Path, Term, TermKind};
use crate::typed::{Pattern, PatternKind};

/// The names and the patterns of `{left, right}` or of `{left => p, right => q}`. No field is a set or a map,
/// so these forms are free to mean this.
pub fn named_fields(argument: &Term) -> Option<Vec<(&Term, &Term)>> {
    match &argument.kind {
        TermKind::Set { items, .. } => Some(items.iter().map(|item| (item, item)).collect()),
        TermKind::Map { rules, .. } => Some(rules.iter().map(|rule| (&rule.pattern, &rule.body)).collect()),
        _ => None,
    }
}

impl Checker<'_> {
    /// A pattern for each of the constructor's fields, in its order.
    pub fn fields_by_name(
        &mut self,
        constructor: &Constructor,
        written: &[(&Term, &Term)],
        names: Names,
        span: Span,
    ) -> Vec<Pattern> {
        let mut terms: Vec<Option<&Term>> = vec![None; constructor.fields.len()];
        for &(name, term) in written {
            let error = match position(constructor, name) {
                Ok(position) if terms[position].is_none() => {
                    terms[position] = Some(term);
                    continue;
                }
                Ok(_) => Diagnostic::error("duplicate-name", "this field is named twice"),
                Err(error) => error,
            };
            self.complain(error.at(name.span));
            // Its names are bound all the same, or each use of one would be another error.
            let ty = self.fresh();
            self.pattern(term, &ty, names);
        }
        let patterns = terms.into_iter().zip(&constructor.fields).map(|(term, &(_, ty))| match term {
            Some(term) => self.pattern(term, &field_type(ty), names),
            None => Pattern { kind: PatternKind::Any, ty: field_type(ty), span },
        });
        patterns.collect()
    }

    pub fn check_admitted(&mut self, schema: &Schema, constructor: &Constructor, fields: &[Pattern]) {
        for ((field, admitted), (name, _)) in
            fields.iter().zip(&constructor.admitted).zip(&constructor.fields)
        {
            for (kind, span) in outermost_kinds(field) {
                if !admitted.is_empty() && !admitted.contains(&kind) {
                    let (outer, inner) = (constructor.name, schema.constructor(kind).name);
                    let message = format!("the field `{name}` of `{outer}` never holds `{inner}`");
                    let help = "`rabbit schema` shows what each field holds";
                    self.complain(Diagnostic::error("impossible-pattern", message).at(span).help(help));
                }
            }
        }
    }
}

fn position(constructor: &Constructor, name: &Term) -> Result<usize, Diagnostic> {
    let fields: Vec<&str> = constructor.fields.iter().map(|(name, _)| name.as_str()).collect();
    let help = format!("the fields of `{}` are: {}", constructor.name, fields.join(", "));
    let TermKind::Name(Path { qualifier: None, name }) = name.kind else {
        return Err(Diagnostic::error("syntax", "expected the name of a field").help(help));
    };
    fields.iter().position(|&field| field == name.text.as_str()).ok_or_else(|| {
        let message = format!("`{}` has no field `{}`", constructor.name, name.text);
        let close = suggest::closest(name.text.as_str(), &fields);
        did_you_mean(Diagnostic::error("unknown-name", message).help(help), close)
    })
}

/// The kinds that a pattern asks of a field's node, or of the nodes in its list.
fn outermost_kinds(pattern: &Pattern) -> Vec<(Kind, Span)> {
    match &pattern.kind {
        PatternKind::Node(kind, _) => vec![(*kind, pattern.span)],
        PatternKind::Cast(inner) | PatternKind::Guarded(inner, _) | PatternKind::Defining(inner, ..) => {
            outermost_kinds(inner)
        }
        PatternKind::Both(one, other) | PatternKind::Either(one, other) | PatternKind::Cons(one, other) => {
            [outermost_kinds(one), outermost_kinds(other)].concat()
        }
        _ => Vec::new(),
    }
}
