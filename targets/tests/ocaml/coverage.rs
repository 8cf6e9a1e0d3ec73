//! On random matches, the added last case must match just the values that no other case does.

use fastrand::Rng;
use rabbit_runtime::tree::{Node, Tree};
use rabbit_targets::ocaml::schema::kind;

/// Patterns and values have the type `bool * t * { x : int; y : bool }`, with `t` as here.
const TYPES: &str = "type t = A | B of bool | C of t\n";

#[derive(Clone, Debug)]
enum Value {
    Int(i64),
    Tagged(&'static str, Vec<Value>),
    Record(i64, Box<Value>),
}

#[test]
fn the_last_case_matches_what_is_missing() {
    let mut rng = Rng::with_seed(7);
    let matches: Vec<String> = (0..300).map(|_| function(&mut rng)).collect();
    let tree = super::load_text(&format!("{TYPES}{}", matches.concat())).unwrap();
    let nodes: Vec<Node> = tree.nodes().filter(|&node| tree.kind(node) == kind::MATCH).collect();
    assert_eq!(nodes.len(), matches.len());
    let mut complete = 0;
    for (&node, source) in nodes.iter().zip(&matches) {
        let is_added = |&&case: &&Node| tree.kind(tree.node(case, 2)) == kind::RAISE;
        let (added, written): (Vec<&Node>, Vec<&Node>) = tree.list(node, 1).iter().partition(is_added);
        complete += usize::from(added.is_empty());
        for value in values() {
            let takes =
                |&&case: &&Node| tree.list(case, 1).is_empty() && fits(&tree, tree.node(case, 0), &value);
            assert_ne!(written.iter().any(takes), added.iter().any(takes), "{value:?} in {source}");
        }
    }
    assert!((10..290).contains(&complete), "{complete} matches are complete");
}

fn function(rng: &mut Rng) -> String {
    let case = |_| {
        let guard = if rng.u8(..8) == 0 { "when true" } else { "" };
        let (flag, variant) = (boolean(rng), variant(rng, 2));
        let record =
            ["_".to_owned(), format!("{{ x = {} }}", rng.u8(..3)), format!("{{ y = {} }}", boolean(rng))];
        format!("| {flag}, {variant}, {} {guard} -> () ", rng.choice(record).unwrap())
    };
    format!("let _ = function {}\n", (0..8).map(case).collect::<String>())
}

fn boolean(rng: &mut Rng) -> &'static str {
    rng.choice(["_", "_", "true", "false"]).unwrap()
}

fn variant(rng: &mut Rng, depth: u8) -> String {
    match rng.u8(..if depth == 0 { 3 } else { 5 }) {
        0 => "_".to_owned(),
        1 => "A".to_owned(),
        2 => format!("B {}", boolean(rng)),
        3 => format!("C ({})", variant(rng, depth - 1)),
        _ => format!("({} | {})", variant(rng, depth - 1), variant(rng, depth - 1)),
    }
}

fn values() -> Vec<Value> {
    let flags = ["true", "false"].map(|tag| Value::Tagged(tag, Vec::new()));
    let mut variants = vec![Value::Tagged("A", Vec::new())];
    variants.extend(flags.clone().map(|flag| Value::Tagged("B", vec![flag])));
    for index in 0..9 {
        variants.push(Value::Tagged("C", vec![variants[index].clone()]));
    }
    let records = (-1..4).flat_map(|x| flags.clone().map(|y| Value::Record(x, Box::new(y))));
    let mut tuples = Vec::new();
    for record in records {
        for (flag, variant) in flags.iter().flat_map(|flag| variants.iter().map(move |it| (flag, it))) {
            tuples.push(Value::Tagged(",", vec![flag.clone(), variant.clone(), record.clone()]));
        }
    }
    tuples
}

fn fits(tree: &Tree, pattern: Node, value: &Value) -> bool {
    let parts = |index| tree.list(pattern, index).iter().copied();
    match (tree.kind(pattern), value) {
        (kind::P_ANY, _) => true,
        (kind::P_OR, _) => parts(0).any(|it| fits(tree, it, value)),
        (kind::P_ALL, _) => parts(0).all(|it| fits(tree, it, value)),
        (kind::P_RANGE, Value::Int(n)) => (tree.int(pattern, 0)..=tree.int(pattern, 1)).contains(n),
        (kind::P_CONSTRUCT, Value::Tagged(tag, values)) => {
            tree.text(pattern, 0).as_str() == *tag
                && parts(1).zip(values).all(|(it, value)| fits(tree, it, value))
        }
        (kind::P_FIELD, Value::Record(x, y)) => match tree.text(pattern, 0).as_str() {
            "x" => fits(tree, tree.node(pattern, 1), &Value::Int(*x)),
            _ => fits(tree, tree.node(pattern, 1), y),
        },
        _ => panic!("a pattern of the wrong type for {value:?}"),
    }
}
