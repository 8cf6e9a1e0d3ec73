//! Which target a spec is checked against.

use std::sync::Arc;

use rabbit_runtime::diagnostic::Diagnostic;
use rabbit_runtime::tree::Schema;

use crate::load::Loaded;
use crate::{Host, check, error_count};

/// The schema that the `target` lines name, or else those that the host suggests.
pub fn candidate_schemas(loaded: &mut Loaded, host: &dyn Host) -> Vec<Arc<Schema>> {
    let mut named = loaded.files.iter().rev().filter_map(|(_, file)| file.target);
    let Some(target) = named.next() else {
        return host.default_targets().iter().filter_map(|name| host.schema(name)).collect();
    };
    if let Some(other) = named.find(|other| other.text != target.text) {
        let message = format!("this spec is for `{}`, but it imports one for `{}`", target.text, other.text);
        loaded
            .errors
            .push(Diagnostic::error("mixed-targets", message).at(target.span).label(other.span, "imported"));
    }
    let schema = host.schema(target.text.as_str());
    if schema.is_none() {
        let error = Diagnostic::error("unknown-target", format!("no target is named `{}`", target.text));
        loaded.errors.push(error.at(target.span).help("`rabbit list` shows the targets"));
    }
    schema.into_iter().collect()
}

/// Checks against the first schema that fits, or else the one that comes closest.
pub fn check_against(loaded: &Loaded, schemas: Vec<Arc<Schema>>) -> (check::Checked, Option<Arc<Schema>>) {
    let mut schemas = schemas.into_iter();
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
