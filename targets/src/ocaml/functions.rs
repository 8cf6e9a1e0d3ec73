//! The functions that specs may call between slashes.

use rabbit_runtime::Symbol;
use rabbit_runtime::tree::{Export, Field, FieldType, Node, Tree};

use super::formats;
use super::schema::{kind, sort};

const SOURCE_WIDTH: usize = 40;

pub fn exports() -> Vec<Export> {
    use FieldType::{Bool, Child, Children, Int, Text};
    let export = |name: &str, parameters: &[FieldType], result, run, doc: &str| Export {
        name: Symbol::new(name),
        parameters: parameters.to_vec(),
        result,
        doc: doc.to_owned(),
        run,
    };
    let (exp, exps) = (Child(sort::EXP), Children(sort::EXP));
    vec![
        export(
            "conversions",
            &[Text],
            Text,
            |_, arguments| map_text(arguments, formats::conversions),
            "A letter for each argument of a printf format: `v` a value, `a` a printer and its value,
             `t` a printer.",
        ),
        export(
            "scanned",
            &[Text],
            Text,
            |_, arguments| map_text(arguments, formats::scanned),
            "A letter for each value of a scanf format: `i` an int or a char, `s` a string, `b` a bool,
             `f` another scalar, `r` a reader's. `_` is a reader whose value is dropped.",
        ),
        export("bytes", &[Text], Int, bytes, "The length of a string in UTF-8."),
        export("source", &[exp], Text, source, "The node's text on one short line."),
        export("file", &[exp], Text, file, "The path of the file that the node is in."),
        export(
            "above",
            &[exp],
            exps,
            above,
            "The nearest expression around this one, if any. Like the next three, it lists no other ancestors.",
        ),
        export("holder", &[Child(sort::BINDING)], exps, above, "The nearest expression around a binder."),
        export("function_around", &[exp], exps, function_around, "The nearest `Fun` around it, if any."),
        export("encloses", &[exp, exp], Bool, encloses, "Whether the second is strictly inside the first."),
        export(
            "is_installed",
            &[exp],
            Bool,
            is_installed,
            "Whether it is in the real code of a library, and not in a model.",
        ),
    ]
}

fn only_node(arguments: &[Field]) -> Node {
    let &[Field::Node(node)] = arguments else { unreachable!("the schema asks for a node") };
    node
}

fn above(tree: &Tree, arguments: &[Field]) -> Field {
    Field::Nodes(tree.ancestors(only_node(arguments), sort::EXP).take(1).collect())
}

fn function_around(tree: &Tree, arguments: &[Field]) -> Field {
    Field::Nodes(Vec::from_iter(tree.enclosing(only_node(arguments), kind::FUN)))
}

fn encloses(tree: &Tree, arguments: &[Field]) -> Field {
    let &[Field::Node(outer), Field::Node(inner)] = arguments else {
        unreachable!("the schema asks for nodes")
    };
    Field::Bool(tree.encloses(outer, inner))
}

fn map_text(arguments: &[Field], function: fn(&str) -> String) -> Field {
    let [Field::Text(text)] = arguments else { unreachable!("the schema asks for a string") };
    Field::Text(Symbol::new(&function(text.as_str())))
}

fn bytes(_: &Tree, arguments: &[Field]) -> Field {
    let [Field::Text(text)] = arguments else { unreachable!("the schema asks for a string") };
    Field::Int(text.as_str().len() as i64)
}

fn file(tree: &Tree, arguments: &[Field]) -> Field {
    Field::Text(Symbol::new(&tree.sources()[tree.span(only_node(arguments)).file].path))
}

fn is_installed(tree: &Tree, arguments: &[Field]) -> Field {
    Field::Bool(tree.sources()[tree.span(only_node(arguments)).file].is_installed)
}

fn source(tree: &Tree, arguments: &[Field]) -> Field {
    let words = tree.sources().text(tree.span(only_node(arguments))).split_whitespace();
    let spaced = words.flat_map(|word| std::iter::once(' ').chain(word.chars())).skip(1);
    let mut letters: Vec<char> = spaced.take(SOURCE_WIDTH + 1).collect();
    if letters.len() > SOURCE_WIDTH {
        letters.truncate(SOURCE_WIDTH - "...".len());
        letters.extend("...".chars());
    }
    Field::Text(Symbol::new(&String::from_iter(letters)))
}
