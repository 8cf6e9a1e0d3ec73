//! Which target a spec is checked against.

use std::sync::Arc;

use rabbit_grammar::Parser;
use rabbit_runtime::diagnostic::Diagnostic;
use rabbit_runtime::source::Span;
use rabbit_runtime::tree::Schema;

use crate::load::Loaded;
use crate::{Host, check, error_count};

/// Making a schema takes time, so each is made only when those before it do not fit.
pub type Candidates<'a> = Box<dyn Iterator<Item = Arc<Schema>> + 'a>;

/// The schema that the `grammar` gives or the `target` lines name, or else those that the host suggests.
pub fn candidate_schemas<'a>(loaded: &mut Loaded, host: &'a dyn Host) -> Candidates<'a> {
    let grammars = &loaded.grammars;
    let lines = loaded.files.iter().rev().filter_map(|(_, file)| file.target);
    let lines = lines.map(|name| (name.text.as_str(), name.span));
    let names: Vec<(&str, Span)> =
        lines.chain(grammars.iter().map(|it| (it.name.text.as_str(), it.name.span))).collect();
    let Some(&(target, span)) = names.first() else {
        return Box::new(host.default_targets().into_iter().filter_map(|name| host.schema(&name)));
    };
    let schema = match (grammars.as_slice(), names.iter().find(|(other, _)| *other != target)) {
        ([one, another, ..], _) => {
            let error =
                Diagnostic::error("mixed-targets", "a spec and its imports can have only one grammar");
            Err(vec![error.at(one.name.span).label(another.name.span, "this is another")])
        }
        (_, Some(&(other, other_span))) => {
            let message = format!("this spec is for `{target}`, but it imports one for `{other}`");
            Err(vec![Diagnostic::error("mixed-targets", message).at(span).label(other_span, "imported")])
        }
        ([grammar], None) => Parser::new(grammar).map(|parser| parser.schema()),
        // A file that did not parse may have declared it.
        ([], None) if !loaded.errors.is_empty() => Err(Vec::new()),
        ([], None) => host.schema(target).ok_or_else(|| {
            let error = Diagnostic::error("unknown-target", format!("no target is named `{target}`"));
            vec![error.at(span).help("`rabbit list` shows the targets, and `--target` can add one")]
        }),
    };
    Box::new(schema.map_err(|errors| loaded.errors.extend(errors)).into_iter())
}

/// Checks against the first schema that fits, or else the one that comes closest.
pub fn check_against(loaded: &Loaded, mut schemas: Candidates) -> (check::Checked, Option<Arc<Schema>>) {
    let attempt = |schema: Option<Arc<Schema>>| (check::check(loaded, schema.clone()), schema);
    let mut best = attempt(schemas.next());
    while best.0.reads_tree
        && error_count(&best.0.diagnostics) > 0
        && let Some(schema) = schemas.next()
    {
        let other = attempt(Some(schema));
        if error_count(&other.0.diagnostics) < error_count(&best.0.diagnostics) {
            best = other;
        }
    }
    best
}
