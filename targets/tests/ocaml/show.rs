//! The core on one line for each item. A variable is `name@line`, or `name@file` from another file.

use std::path::Path;

use rabbit_runtime::tree::{Field, Node, Tree};
use rabbit_targets::ocaml::schema::kind;

/// The names of the units in order, and then the user's items.
pub fn program(tree: &Tree) -> String {
    let units = tree.list(tree.root(), 0);
    let names: Vec<&str> = units.iter().map(|&unit| tree.text(unit, 0).as_str()).collect();
    let items = units.iter().filter(|&&unit| !tree.is_library(unit)).flat_map(|&unit| tree.list(unit, 1));
    let lines: Vec<String> = items.map(|&item| show(tree, item)).collect();
    format!("units {}\n{}", names.join(" "), lines.join("\n"))
}

fn show(tree: &Tree, node: Node) -> String {
    let part = |index| field(tree, node, index);
    match tree.kind(node) {
        kind::VAR => variable(tree, node, tree.node(node, 0)),
        kind::P_ANY => "_".to_owned(),
        kind::BINDER | kind::INT => part(0),
        kind::EXN_DECL => format!("{}{}", if tree.bool(node, 1) { "local " } else { "" }, part(0)),
        kind::STRING | kind::P_STRING => format!("{:?}", part(0)),
        kind::P_BIND if part(1) == "_" => part(0),
        kind::P_RANGE => format!("{}..{}", part(0), part(1)),
        kind::CONSTRUCT | kind::P_CONSTRUCT if part(1).is_empty() => part(0),
        kind::CONSTRUCT | kind::P_CONSTRUCT => format!("{}({})", part(0), part(1)),
        kind::PARAMETER | kind::ARGUMENT if part(0).is_empty() => part(2),
        kind::PARAMETER | kind::ARGUMENT => {
            format!("{}{}:{}", if tree.bool(node, 1) { '?' } else { '~' }, part(0), part(2))
        }
        kind::IF if part(0) == "Prim(any_bool; ())" => format!("Either({}; {})", part(1), part(2)),
        kind::RAISE if part(1) != "raise" => format!("Fail({})", part(1)),
        _ => {
            let constructor = tree.constructor(node);
            let parts: Vec<String> =
                (0..constructor.fields.len()).map(part).filter(|it| !it.is_empty()).collect();
            format!("{}({})", constructor.name, parts.join("; "))
        }
    }
}

fn field(tree: &Tree, node: Node, index: usize) -> String {
    match tree.field(node, index) {
        Field::Node(child) => show(tree, child),
        Field::Nodes(children) => children.iter().map(|&it| show(tree, it)).collect::<Vec<_>>().join(", "),
        Field::Int(value) => value.to_string(),
        Field::Bool(value) => value.to_string(),
        Field::Text(text) => text.to_string(),
    }
}

fn variable(tree: &Tree, node: Node, binder: Node) -> String {
    let (name, place) = (tree.text(binder, 0), tree.sources().locate(tree.span(binder)));
    if name.as_str() == "_" {
        name.to_string()
    } else if tree.span(node).file == tree.span(binder).file {
        format!("{name}@{}", place.line)
    } else {
        format!("{name}@{}", Path::new(&place.file).file_stem().unwrap().display())
    }
}
