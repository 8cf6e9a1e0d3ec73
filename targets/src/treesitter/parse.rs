//! Runs a tree-sitter parser, and places its first syntax error.

use std::ops::{ControlFlow, Range};

use tree_sitter::{Language, Node, ParseOptions, ParseState, Parser, Tree};

/// Recovering from errors places them well, but can take very long. It gets this many reports of progress.
const PATIENCE: usize = 2_000;

/// Why a file has no tree.
pub struct Unparsed {
    pub code: &'static str,
    pub reason: String,
    pub bytes: Range<usize>,
}

pub fn parse(language: &Language, text: &str) -> Result<Tree, Unparsed> {
    let mut parser = Parser::new();
    parser.set_language(language).expect("its version is checked");
    let (mut first_error, mut reports) = (None, 0);
    let mut progress = |state: &ParseState| {
        if state.has_error() {
            first_error.get_or_insert(state.current_byte_offset());
            reports += 1;
        }
        if reports > PATIENCE { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    };
    let mut read = |offset: usize, _| text.as_bytes().get(offset..).unwrap_or_default();
    let options = ParseOptions::new().progress_callback(&mut progress);
    let (cause, bytes) = match parser.parse_with_options(&mut read, None, Some(options)) {
        Some(tree) if !tree.root_node().has_error() => return Ok(tree),
        Some(tree) => explain(first_fault(&tree)),
        None => {
            let offset = first_error.unwrap_or_default();
            ("the text shortly before this does not parse".to_owned(), offset..offset)
        }
    };
    Err(Unparsed { code: "syntax", reason: format!("syntax error: {cause}"), bytes: first_line(text, bytes) })
}

fn first_fault(tree: &Tree) -> Node<'_> {
    let mut node = tree.root_node();
    while let Some(child) = node.children(&mut node.walk()).find(|child| child.has_error()) {
        node = child;
    }
    node
}

fn explain(fault: Node) -> (String, Range<usize>) {
    let cause = match fault.is_missing() {
        true => format!("expected `{}`", fault.kind()),
        false => "this does not parse".to_owned(),
    };
    (cause, fault.byte_range())
}

/// What is wrong can run to the end of the file, which is too much to show.
fn first_line(text: &str, bytes: Range<usize>) -> Range<usize> {
    let (start, end) = (text.floor_char_boundary(bytes.start), text.floor_char_boundary(bytes.end));
    start..text[start..end].find('\n').map_or(end, |length| start + length)
}
