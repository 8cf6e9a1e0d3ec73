//! What a stanza says about libraries: the one that it is, and those that it uses.

use rabbit_runtime::Symbol;

use super::sexp::{Sexp, atoms, field, field_atom, field_atoms};
use crate::ocaml::build::{Library, Uses};
use crate::ocaml::syntax::capitalize;

pub fn library(fields: &[Sexp]) -> Library {
    let owned = |name| field_atom(fields, name).map(str::to_owned);
    let name = owned("name").or(owned("public_name")).unwrap_or_default();
    let wrapped = field_atom(fields, "wrapped");
    Library {
        wrapper: (wrapped != Some("false")).then(|| Symbol::new(&capitalize(&name))),
        is_in_transition: wrapped == Some("transition"),
        name,
        public_names: owned("public_name").into_iter().collect(),
        implements: owned("implements"),
        default_implementation: owned("default_implementation"),
        runtime_libraries: field_atoms(fields, "ppx_runtime_libraries")
            .into_iter()
            .map(str::to_owned)
            .collect(),
        has_inline_tests: field(fields, "inline_tests").is_some(),
    }
}

/// `expand` gives the words that an atom with a variable stands for.
pub fn uses(fields: &[Sexp], expand: &mut dyn FnMut(&Sexp) -> Vec<String>) -> Uses {
    let mut uses = Uses::default();
    for item in dependencies(fields) {
        match item.as_field() {
            Some(("re_export", names)) => uses.re_exported.extend(names.iter().flat_map(&mut *expand)),
            Some(("select", _)) => {}
            Some((":include", _)) | None => uses.libraries.extend(expand(item)),
            Some((name, _)) => uses.libraries.push(name.to_owned()),
        }
    }
    for choice in selections(fields).flat_map(|(_, choices)| choices) {
        let needed = atoms(choice.items()).into_iter().take_while(|&word| word != "->");
        uses.libraries.extend(needed.filter(|name| !name.starts_with('!')).map(str::to_owned));
    }
    uses.libraries.extend(uses.re_exported.iter().cloned());
    let for_tests = field(fields, "inline_tests").unwrap_or_default();
    uses.libraries.extend(field_atoms(for_tests, "libraries").into_iter().map(str::to_owned));
    uses.root_module = field_atom(fields, "root_module").map(|name| Symbol::new(&capitalize(name)));
    let flags = ["flags", "link_flags", "library_flags", "ocamlc_flags", "ocamlopt_flags"];
    uses.links_all = flags.iter().any(|name| field_atoms(fields, name).contains(&"-linkall"));
    uses
}

/// The target of each `select`, with its choices.
pub fn selections(fields: &[Sexp]) -> impl Iterator<Item = (&str, &[Sexp])> {
    dependencies(fields).iter().filter_map(|item| match item.as_field()? {
        ("select", [target, _from, choices @ ..]) => Some((target.atom()?, choices)),
        _ => None,
    })
}

fn dependencies(fields: &[Sexp]) -> &[Sexp] {
    let is_one = |item: &Sexp| matches!(item.as_field(), Some(("select" | "re_export" | ":include", _)));
    match field(fields, "libraries").unwrap_or_default() {
        // `jbuild` puts them in one more list.
        [only] if only.atom().is_none() && !is_one(only) => only.items(),
        items => items,
    }
}
