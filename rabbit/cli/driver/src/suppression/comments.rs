//! Finding comments in the source of any target.

use std::ops::Range;

use rabbit_runtime::source::FileId;
use rabbit_runtime::tree::{FieldType, Node, Tree};

use super::directive::MARKER;

/// Any other punctuation opens a comment that runs to the end of its line.
const BRACKETS: [(&str, &str); 9] = [
    ("(*", "*)"),
    ("(**", "*)"),
    ("/*", "*/"),
    ("/**", "*/"),
    ("{-", "-}"),
    ("<!--", "-->"),
    ("#|", "|#"),
    ("--[[", "]]"),
    ("{", "}"),
];

/// In order, and at least those that start with the marker.
pub fn of(tree: &Tree, file: FileId) -> Vec<Range<usize>> {
    let target = rabbit_targets::named(&tree.schema().target);
    let known = target.and_then(|target| target.comments(&tree.sources()[file]));
    known.unwrap_or_else(|| marked_comments(tree, file))
}

/// A comment without its delimiters.
pub fn content(comment: &str) -> &str {
    let bracketed = BRACKETS.iter().find_map(|(open, close)| comment.strip_prefix(open)?.strip_suffix(close));
    bracketed.unwrap_or(comment).trim_start_matches(|letter: char| letter.is_ascii_punctuation()).trim()
}

/// A marker is in a comment if punctuation leads to it, and the tree does not hold it as text.
fn marked_comments(tree: &Tree, file: FileId) -> Vec<Range<usize>> {
    let text = &tree.sources()[file].text;
    let markers: Vec<usize> = text.match_indices(MARKER).map(|(offset, _)| offset).collect();
    let mut is_text = vec![false; markers.len()];
    for node in tree.nodes().filter(|&node| tree.span(node).file == file) {
        let bytes = tree.span(node).bytes();
        let [first, end] = [bytes.start, bytes.end].map(|edge| markers.partition_point(|&at| at < edge));
        if first < end && holds_text(tree, node) {
            is_text[first..end].fill(true);
        }
    }
    let mut comments: Vec<Range<usize>> = Vec::new();
    for (&marker, _) in markers.iter().zip(is_text).filter(|(_, is_text)| !is_text) {
        let is_new = |found: &Range<usize>| comments.last().is_none_or(|last| last.end <= found.start);
        let comment = comment_around(text, marker).filter(is_new);
        comments.extend(comment);
    }
    comments
}

fn holds_text(tree: &Tree, node: Node) -> bool {
    let constructor = tree.constructor(node);
    let kind = constructor.name.as_str().to_lowercase();
    let mut fields = constructor.fields.iter().enumerate();
    let quotes_marker = fields
        .any(|(index, (_, ty))| *ty == FieldType::Text && tree.text(node, index).as_str().contains(MARKER));
    let is_token = tree.children(node).next().is_none();
    !kind.contains("comment") && (is_token || quotes_marker || kind.contains("string"))
}

fn comment_around(text: &str, marker: usize) -> Option<Range<usize>> {
    let before = text[..marker].trim_end_matches([' ', '\t']);
    if let Some((open, close)) = BRACKETS.iter().find(|(open, _)| before.ends_with(open)) {
        let length = text[marker..].find(close)? + close.len();
        return Some(before.len() - open.len()..marker + length);
    }
    let opener =
        before.chars().next_back().filter(|it| it.is_ascii_punctuation() && !"\"'`".contains(*it))?;
    let length = text[marker..].find('\n').unwrap_or(text.len() - marker);
    Some(before.trim_end_matches(opener).len()..marker + length)
}
