//! Dune's small languages: ordered sets, predicates over names, and conditions.

use globset::GlobBuilder;

use super::sexp::{Form, Sexp};
use crate::ocaml::version::{Version, Versions};

/// An ordered set, as in `:standard \ a b`. `element` gives what an atom, or an `(:include file)`, stands for.
pub fn ordered_set<T: PartialEq>(set: &[Sexp], element: &mut dyn FnMut(&Sexp) -> Vec<T>) -> Vec<T> {
    let (kept, removed) = split_difference(set);
    let mut found = Vec::new();
    for item in kept {
        found.extend(match item.as_field() {
            Some((":include", _)) => element(item),
            _ if item.atom().is_some() => element(item),
            _ => ordered_set(item.items(), element),
        });
    }
    if !removed.is_empty() {
        let removed = ordered_set(removed, element);
        found.retain(|item| !removed.contains(item));
    }
    found
}

/// Whether a predicate of globs, as in `:standard \ test*`, holds of a name.
pub fn selects(predicate: &[Sexp], name: &str, is_standard: bool) -> bool {
    let holds = |item: &Sexp| match (&item.form, item.as_field()) {
        (Form::Atom(atom), _) if atom == ":standard" => is_standard,
        (Form::Atom(glob), _) => glob_matches(glob, name),
        (_, Some(("not", inner))) => !selects(inner, name, is_standard),
        (_, Some(("or", parts))) => selects(parts, name, is_standard),
        (_, Some(("and", parts))) => parts.chunks(1).all(|part| selects(part, name, is_standard)),
        (Form::List(items), _) => selects(items, name, is_standard),
    };
    let (kept, removed) = split_difference(predicate);
    kept.iter().any(holds) && (removed.is_empty() || !selects(removed, name, is_standard))
}

fn split_difference(items: &[Sexp]) -> (&[Sexp], &[Sexp]) {
    match items.iter().position(|item| item.atom() == Some("\\")) {
        Some(position) => (&items[..position], &items[position + 1..]),
        None => (items, &[]),
    }
}

/// As in a shell, a leading `*` does not match a leading dot.
pub fn glob_matches(glob: &str, name: &str) -> bool {
    if !glob.contains(['*', '?', '[', '{']) {
        return glob == name;
    }
    let is_hidden = name.starts_with('.') && glob.starts_with('*') && !glob.starts_with("**");
    let built = GlobBuilder::new(glob).empty_alternates(true).build();
    !is_hidden && built.is_ok_and(|glob| glob.compile_matcher().is_match(name))
}

/// Whether some build may find the `enabled_if` among these fields true. Only the version of OCaml is known.
pub fn may_be_enabled(fields: &[Sexp], versions: Versions) -> bool {
    let Some([condition]) = super::sexp::field(fields, "enabled_if") else { return true };
    versions.iter().any(|version| truth(condition, version) != Some(false))
}

fn truth(condition: &Sexp, version: Version) -> Option<bool> {
    let Some((operator, operands)) = condition.as_field() else { return condition.atom()?.parse().ok() };
    let decided_by = |decisive: bool| {
        let values: Vec<_> = operands.iter().map(|operand| truth(operand, version)).collect();
        match values.contains(&Some(decisive)) {
            true => Some(decisive),
            false => values.iter().all(Option::is_some).then_some(!decisive),
        }
    };
    match (operator, operands) {
        ("or", _) => decided_by(true),
        ("and", _) => decided_by(false),
        ("not", [inner]) => truth(inner, version).map(|it| !it),
        (_, [left, right]) if left.atom() == Some("%{ocaml_version}") => {
            version.satisfies(operator, right.atom()?)
        }
        _ => None,
    }
}
