//! A stanza's `preprocess` field.

use std::path::Path;

use rabbit_runtime::Symbol;

use super::actions::Output;
use super::sexp::{Sexp, atoms};
use super::variables::Variables;
use crate::ocaml::build::{Component, Recipe};
use crate::ocaml::syntax::capitalize;

/// The rewriters that change only what an extension node or a `deriving` attribute marks. The lowering knows
/// those, or lists them. Any other rewriter may change any code.
const MARKED_ONLY: &[&str] = &[
    "bisect_ppx",
    "lwt_ppx",
    "lwt.ppx",
    "ppx_assert",
    "ppx_base",
    "ppx_bench",
    "ppx_bin_prot",
    "ppx_blob",
    "ppx_compare",
    "ppx_deriving",
    "ppx_enumerate",
    "ppx_expect",
    "ppx_fields_conv",
    "ppx_hash",
    "ppx_here",
    "ppx_inline_test",
    "ppx_jane",
    "ppx_let",
    "ppx_optcomp",
    "ppx_sexp",
    "ppx_variants_conv",
    "ppx_yojson_conv",
    "ppxlib.metaquot",
    "sedlex.ppx",
];

/// The text that the compiler gets for a file of the module `name`.
pub fn apply(
    spec: &[Sexp],
    name: Symbol,
    file: &Path,
    variables: &Variables,
    component: &mut Component,
) -> Recipe {
    let source = Recipe::File(file.to_owned());
    let Some(item) = spec.first() else { return source };
    match item.as_field() {
        Some(("per_module" | "per_file", entries)) => {
            let is_for_it = |entry: &&[Sexp]| {
                let names = atoms(entry.get(1..).unwrap_or_default());
                names.into_iter().any(|listed| capitalize(listed) == name.as_str())
            };
            let entry = entries.iter().map(Sexp::items).find(is_for_it);
            apply(entry.unwrap_or_default(), name, file, variables, component)
        }
        Some(("pps" | "staged_pps", words)) => {
            let words = atoms(words).into_iter().take_while(|&word| word != "--");
            words
                .filter(|word| !word.starts_with(['-', '%']))
                .for_each(|it| add_rewriter(it, item, component));
            source
        }
        Some(("action", [action])) => {
            let mut variables = variables.clone();
            variables.bind(&["input-file", "<"], &[file.to_owned()]);
            let output = Output::of(action, &variables);
            match (output.printed(), output.tools.first()) {
                (Some(recipe), None) => recipe,
                (known, tool) => Recipe::Foreign {
                    input: Box::new(known.unwrap_or(source)),
                    tool: tool.copied().unwrap_or(Symbol::new("action")),
                },
            }
        }
        _ => source,
    }
}

fn add_rewriter(name: &str, item: &Sexp, component: &mut Component) {
    if component.uses.rewriters.iter().any(|known| known == name) {
        return;
    }
    component.uses.rewriters.push(name.to_owned());
    if !MARKED_ONLY.iter().any(|known| name.starts_with(known)) {
        component.assumptions.push((item.place.clone(), Symbol::new(name)));
    }
}
