//! Runs tree-sitter, works around the gaps in its grammar, and places syntax errors.

use std::ops::{ControlFlow, Range};
use std::sync::{Arc, LazyLock, Mutex, PoisonError};

use rabbit_runtime::diagnostic::Diagnostic;
use rabbit_runtime::source::Origin;
use tree_sitter::{ParseOptions, ParseState, Parser, Tree};

use super::vocabulary::{Grammar, Meaning};
use super::{Role, Rule, Stored, StoredAttribute, Syntax};
use crate::ocaml::preprocess::Mapped;

/// The grammar has keywords from the OxCaml fork. In OCaml they are ordinary names.
const FORK_KEYWORDS: &[&str] = &["borrow_", "exclave_", "global_", "kind_", "local_", "stack_"];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Dialect {
    Implementation,
    Interface,
}

impl Dialect {
    fn grammar(self) -> &'static Grammar {
        static IMPLEMENTATION: LazyLock<Grammar> =
            LazyLock::new(|| Grammar::new(tree_sitter_ocaml::LANGUAGE_OCAML.into()));
        static INTERFACE: LazyLock<Grammar> =
            LazyLock::new(|| Grammar::new(tree_sitter_ocaml::LANGUAGE_OCAML_INTERFACE.into()));
        match self {
            Dialect::Implementation => &IMPLEMENTATION,
            Dialect::Interface => &INTERFACE,
        }
    }
}

pub fn parse(text: Mapped, origin: Origin, dialect: Dialect) -> Result<Syntax, Diagnostic> {
    let (tree, spaces) = concrete_tree(text.text(), dialect).map_err(|offset| syntax_error(&text, offset))?;
    let (mut nodes, attributes) = flatten(&tree, dialect.grammar(), &spaces);
    nodes.shrink_to_fit();
    Ok(Syntax::new(origin, text, nodes, attributes))
}

/// The outermost comments of a file, if it parses.
pub fn comments(text: &str, dialect: Dialect) -> Option<Vec<Range<usize>>> {
    let (tree, spaces) = concrete_tree(text, dialect).ok()?;
    let (mut comments, mut cursor) = (Vec::new(), tree.walk());
    loop {
        let node = cursor.node();
        if node.kind() == "comment" {
            comments.push(spaces.original(node.start_byte())..spaces.original(node.end_byte()));
        } else if cursor.goto_first_child() {
            continue;
        }
        while !cursor.goto_next_sibling() {
            if !cursor.goto_parent() {
                return Some(comments);
            }
        }
    }
}

/// An error is the offset at which the text stops being OCaml.
fn concrete_tree(text: &str, dialect: Dialect) -> Result<(Tree, AddedSpaces), usize> {
    let mut parser = Parser::new();
    parser.set_language(&dialect.grammar().language).expect("the grammar fits this version of tree-sitter");

    let modern = FORK_KEYWORDS.iter().fold(mask_backslashes(text), |text, word| mask(text, word));
    let (modern, spaces) = separate_signs(&modern);
    // `effect` is a keyword only since OCaml 5.3.
    let older = modern.contains("effect").then(|| mask(modern.clone(), "effect"));
    let readings = || older.iter().chain([&modern]);
    match readings().find_map(|text| parse_strictly(&mut parser, text)) {
        Some(tree) => Ok((tree, spaces)),
        None => {
            let offset = readings().map(|text| error_offset(&mut parser, text)).max();
            Err(spaces.original(offset.unwrap_or_default()))
        }
    }
}

/// Makes a keyword an ordinary name of the same length. Names are read from the original text.
fn mask(text: String, word: &str) -> String {
    if text.contains(word) { text.replace(word, &format!("x{}", &word[1..])) } else { text }
}

/// The grammar refuses an unknown escape, such as the `\.` of a regular expression. OCaml only warns.
fn mask_backslashes(mut text: &str) -> String {
    let mut masked = String::with_capacity(text.len());
    while let Some((plain, rest)) = text.split_once('\\') {
        masked.push_str(plain);
        let (replacement, taken) = match rest.as_bytes() {
            [b'\\', ..] => ("\\\\", 1),
            // A raw identifier, which must stay one name.
            [b'#', ..] => ("__", 1),
            [b'"' | b'\'' | b'n' | b't' | b'b' | b'r' | b' ' | b'\n', ..]
            | [b'0'..=b'9', b'0'..=b'9', b'0'..=b'9', ..]
            | [b'o', b'0'..=b'3', b'0'..=b'7', b'0'..=b'7', ..] => ("\\", 0),
            [b'x', high, low, ..] if high.is_ascii_hexdigit() && low.is_ascii_hexdigit() => ("\\", 0),
            _ => ("_", 0),
        };
        masked.push_str(replacement);
        text = &rest[taken..];
    }
    masked + text
}

/// The offsets of the spaces that were added to a text, in order.
struct AddedSpaces(Vec<usize>);

impl AddedSpaces {
    fn original(&self, offset: usize) -> usize {
        offset - self.0.partition_point(|&space| space < offset)
    }
}

/// The grammar reads the start of `match-1 with` as a binding operator, which OCaml never adopted.
fn separate_signs(text: &str) -> (String, AddedSpaces) {
    let (mut spaced, mut spaces) = (String::with_capacity(text.len()), Vec::new());
    for piece in text.split_inclusive("match") {
        if !spaced.is_empty() && piece.starts_with(['-', '+']) {
            spaces.push(spaced.len());
            spaced.push(' ');
        }
        spaced.push_str(piece);
    }
    (spaced, AddedSpaces(spaces))
}

/// Gives up at the first error, since recovering from errors can be very slow.
fn parse_strictly(parser: &mut Parser, text: &str) -> Option<Tree> {
    let mut progress = |state: &ParseState| {
        if state.has_error() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    };
    let options = ParseOptions::new().progress_callback(&mut progress);
    let mut read = |offset: usize, _| text.as_bytes().get(offset..).unwrap_or_default();
    parser.reset();
    parser.parse_with_options(&mut read, None, Some(options)).filter(|tree| !tree.root_node().has_error())
}

/// Where the parser first got stuck. An error node can start far before that, so only its log tells.
fn error_offset(parser: &mut Parser, text: &str) -> usize {
    let furthest = Arc::new(Mutex::new((0, 0)));
    let shared = furthest.clone();
    let mut stuck = false;
    parser.set_logger(Some(Box::new(move |_, message| {
        stuck |= message.starts_with("resume version") || message.starts_with("skip_unrecognized");
        if !stuck && let Some(position) = logged_position(message) {
            let mut furthest = shared.lock().unwrap_or_else(PoisonError::into_inner);
            *furthest = position.max(*furthest);
        }
    })));
    parse_strictly(parser, text);
    let (row, column) = *furthest.lock().unwrap_or_else(PoisonError::into_inner);
    text.split_inclusive('\n').take(row as usize).map(str::len).sum::<usize>() + column
}

fn logged_position(message: &str) -> Option<(u32, usize)> {
    let (_, position) = message.strip_prefix("process version")?.split_once("row:")?;
    let (row, column) = position.split_once(", col:")?;
    Some((row.parse().ok()?, column.parse().ok()?))
}

fn syntax_error(source: &Mapped, offset: usize) -> Diagnostic {
    let text = source.text();
    // Any other space, such as one that does not break, is itself the error.
    let rest = text.get(offset..).unwrap_or_default().trim_ascii_start();
    let is_word = |letter: char| letter.is_alphanumeric() || letter == '_';
    let (cause, bytes) = match rest.chars().next() {
        None => ("the file ends too early".to_owned(), text.trim_end().len()..text.trim_end().len()),
        Some(first) => {
            let start = text.len() - rest.len();
            let word = rest.find(|letter| !is_word(letter)).unwrap_or(rest.len());
            let token = &rest[..word.max(first.len_utf8())];
            (format!("`{}` is not expected here", token.escape_debug()), start..start + token.len())
        }
    };
    Diagnostic::error("syntax", format!("syntax error: {cause}")).at(source.span(bytes))
}

fn flatten(tree: &Tree, grammar: &Grammar, spaces: &AddedSpaces) -> (Vec<Stored>, Vec<StoredAttribute>) {
    let (mut nodes, mut attributes): (Vec<Stored>, _) = (Vec::new(), Vec::new());
    let mut open: Vec<usize> = Vec::new();
    let mut cursor = tree.walk();
    loop {
        let node = cursor.node();
        let bounds = || [node.start_byte(), node.end_byte()].map(|it| spaces.original(it) as u32);
        match grammar.meanings[node.kind_id() as usize] {
            Meaning::Token(bit) => open.last().into_iter().for_each(|&parent| nodes[parent].tokens |= bit),
            Meaning::Node(Rule::Comment | Rule::LineNumberDirective | Rule::Shebang) => {}
            Meaning::Node(Rule::Attribute | Rule::ItemAttribute | Rule::FloatingAttribute) => {
                let [start, end] = bounds();
                attributes.extend(open.last().map(|&parent| StoredAttribute {
                    parent: parent as u32,
                    start,
                    end,
                }));
            }
            Meaning::Node(rule) => {
                let has_roles = open.last().is_some_and(|&parent| !is_chain(nodes[parent].rule));
                let field = if has_roles { cursor.field_id() } else { None };
                let role = field.map_or(Role::Other, |id| grammar.roles[id.get() as usize]);
                let [start, end] = bounds();
                nodes.push(Stored { rule, role, tokens: 0, start, end, after: nodes.len() as u32 + 1 });
                if !is_literal(rule) && cursor.goto_first_child() {
                    open.push(nodes.len() - 1);
                    continue;
                }
            }
        }
        while !cursor.goto_next_sibling() {
            let Some(parent) = open.pop() else { return (nodes, attributes) };
            nodes[parent].after = nodes.len() as u32;
            cursor.goto_parent();
        }
    }
}

fn is_literal(rule: Rule) -> bool {
    matches!(rule, Rule::String | Rule::QuotedString | Rule::Character)
}

/// These nest invisibly, so asking tree-sitter for the field of each child would take quadratic time.
fn is_chain(rule: Rule) -> bool {
    matches!(rule, Rule::SequenceExpression | Rule::OrPattern | Rule::TupleExpression | Rule::TuplePattern)
}
