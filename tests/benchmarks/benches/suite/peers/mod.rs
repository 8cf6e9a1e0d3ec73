//! The same analyses, written without Rabbit. They are not charged for turning the tree into their own input.

mod cfa;
mod control_flow;
mod dataflow;
mod values;

use rabbit_runtime::tree::{Node, Tree};

use crate::measure::Measurement;

/// That of the specs' checksums.
const MODULUS: i64 = 1_000_003;

pub fn solve(peer: &str, spec: &str, tree: &Tree) -> Measurement {
    match spec {
        "lambda-cfa" => cfa::solve(peer, cfa::of_lambda(tree), tree),
        "ocaml-cfa" => cfa::solve(peer, cfa::of_ocaml(tree), tree),
        "constants" => dataflow::solve::<values::Constant>(peer, tree),
        "ranges" => dataflow::solve::<values::Range>(peer, tree),
        _ => panic!("`{spec}` has no peer"),
    }
}

fn kind(tree: &Tree, node: Node) -> &'static str {
    tree.constructor(node).name.as_str()
}

fn line(tree: &Tree, node: Node) -> i64 {
    tree.position(node).0.into()
}
