//! The functions that specs may call between slashes.

use rabbit_runtime::Symbol;
use rabbit_runtime::tree::{Export, Field, FieldType, Tree};

use super::formats;
use super::schema::sort;

const SOURCE_WIDTH: usize = 40;

pub fn exports() -> Vec<Export> {
    let export = |name: &str, parameter, run, doc: &str| Export {
        name: Symbol::new(name),
        parameters: vec![parameter],
        result: FieldType::Text,
        doc: doc.to_owned(),
        run,
    };
    vec![
        export(
            "conversions",
            FieldType::Text,
            |_, arguments| map_text(arguments, formats::conversions),
            "A letter for each argument of a printf format: `v` a value, `a` a printer and its value,
             `t` a printer.",
        ),
        export(
            "scanned",
            FieldType::Text,
            |_, arguments| map_text(arguments, formats::scanned),
            "A letter for each value of a scanf format: `i` an int or a char, `s` a string, `b` a bool,
             `f` another scalar, `r` a reader's. `_` is a reader whose value is dropped.",
        ),
        export("source", FieldType::Child(sort::EXP), source, "The node's text on one short line."),
        export("file", FieldType::Child(sort::EXP), file, "The path of the file that the node is in."),
    ]
}

fn map_text(arguments: &[Field], function: fn(&str) -> String) -> Field {
    let [Field::Text(text)] = arguments else { unreachable!("the schema asks for a string") };
    Field::Text(Symbol::new(&function(text.as_str())))
}

fn file(tree: &Tree, arguments: &[Field]) -> Field {
    let &[Field::Node(node)] = arguments else { unreachable!("the schema asks for a node") };
    Field::Text(Symbol::new(&tree.sources()[tree.span(node).file].path))
}

fn source(tree: &Tree, arguments: &[Field]) -> Field {
    let &[Field::Node(node)] = arguments else { unreachable!("the schema asks for a node") };
    let words = tree.sources().text(tree.span(node)).split_whitespace();
    let spaced = words.flat_map(|word| std::iter::once(' ').chain(word.chars())).skip(1);
    let mut letters: Vec<char> = spaced.take(SOURCE_WIDTH + 1).collect();
    if letters.len() > SOURCE_WIDTH {
        letters.truncate(SOURCE_WIDTH - "...".len());
        letters.extend("...".chars());
    }
    Field::Text(Symbol::new(&String::from_iter(letters)))
}
