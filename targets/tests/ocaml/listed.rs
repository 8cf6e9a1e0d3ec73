//! The schema's lists have every primitive and every cause that the front end and the models can give.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use rabbit_runtime::tree::{Kind, Tree};
use rabbit_targets::ocaml::Ocaml;
use rabbit_targets::ocaml::schema::kind;
use rabbit_targets::{Input, Target};

use super::entries;

/// A model's `external` with one of these names becomes another kind of node.
const NOT_PRIMS: [&str; 6] = ["identity", "raise", "raise_as", "and", "or", "unknown"];

#[test]
fn the_models_declare_only_listed_primitives() {
    let mut declared = BTreeSet::new();
    for text in texts_below("models") {
        for definition in text.split("external ").skip(1) {
            declared.extend(strings_after("\"%", definition).into_iter().take(1));
        }
    }
    declared.retain(|name| !NOT_PRIMS.contains(&name.as_str()));
    assert_listed(&declared, "format_join", kind::PRIM, "name");
}

#[test]
fn the_models_name_only_listed_causes() {
    let named = texts_below("models").iter().flat_map(|text| strings_after("raise_as \"", text)).collect();
    assert_listed(&named, "division", kind::RAISE, "cause");
}

#[test]
fn the_front_end_spells_out_only_listed_primitives() {
    let in_text =
        |text: &String| [strings_after(".nullary(\"", text), strings_after(".prim(\"", text)].concat();
    let named = texts_below("src/ocaml").iter().flat_map(in_text).collect();
    assert_listed(&named, "never", kind::PRIM, "name");
}

/// This also covers the names that the front end takes from tables.
#[test]
fn the_cases_lower_to_listed_primitives_and_causes() {
    let load = |case| Ocaml.load(&Input { paths: vec![case], ..Input::default() }).ok();
    let trees: Vec<Tree> = entries(&in_crate("tests/ocaml/cases")).into_iter().filter_map(load).collect();
    let held = |kind: Kind, field: usize| -> BTreeSet<String> {
        let nodes = trees.iter().flat_map(|tree| tree.nodes().map(move |node| (tree, node)));
        let of_kind = nodes.filter(|&(tree, node)| tree.kind(node) == kind);
        of_kind.map(|(tree, node)| tree.text(node, field).to_string()).collect()
    };
    assert_listed(&held(kind::PRIM, 0), "any_string", kind::PRIM, "name");
    assert_listed(&held(kind::RAISE, 1), "assert false", kind::RAISE, "cause");
}

/// Finding `sample` shows that the search works.
#[track_caller]
fn assert_listed(found: &BTreeSet<String>, sample: &str, kind: Kind, field: &str) {
    assert!(found.contains(sample), "`{sample}` is not among {found:?}");
    let listed = Ocaml.schema().constructor(kind).listed_values(field).unwrap();
    let missing: Vec<_> = found.iter().filter(|value| !listed.contains(value)).collect();
    assert!(missing.is_empty(), "add these to the list in src/ocaml/schema.rs: {missing:?}");
}

/// What lies between each `opening` and the next quote.
fn strings_after(opening: &str, text: &str) -> Vec<String> {
    let rests = text.split(opening).skip(1);
    rests.filter_map(|rest| rest.split_once('"')).map(|(string, _)| string.to_owned()).collect()
}

fn texts_below(folder: &str) -> Vec<String> {
    let (mut texts, mut pending) = (Vec::new(), vec![in_crate(folder)]);
    while let Some(path) = pending.pop() {
        if path.is_dir() {
            pending.extend(entries(&path));
        } else {
            texts.push(fs::read_to_string(path).unwrap());
        }
    }
    texts
}

fn in_crate(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}
