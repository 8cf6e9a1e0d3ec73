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
        if comments.last().is_none_or(|last| last.end <= marker) {
            comments.extend(comments_from(text, marker));
        }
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

/// The comment that a marker starts, and those of the same kind that directly follow it.
fn comments_from(text: &str, marker: usize) -> Vec<Range<usize>> {
    let before = text[..marker].trim_end_matches([' ', '\t']);
    let Some((open, close)) = delimiters(before) else { return Vec::new() };
    let (mut comments, mut start) = (Vec::new(), before.len() - open.len());
    while let Some(rest) = text[start..].strip_prefix(open) {
        let length = match close {
            Some(close) => rest.find(close).map_or(rest.len(), |at| at + close.len()),
            None => rest.find('\n').unwrap_or(rest.len()),
        };
        comments.push(start..start + open.len() + length);
        start = text.len() - rest[length..].trim_start().len();
    }
    comments
}

/// The opener that `before` ends with, and its closer unless that is the end of the line.
fn delimiters(before: &str) -> Option<(&str, Option<&str>)> {
    if let Some(&(open, close)) = BRACKETS.iter().find(|(open, _)| before.ends_with(open)) {
        return Some((open, Some(close)));
    }
    let mark = before.chars().next_back().filter(|it| it.is_ascii_punctuation() && !"\"'`".contains(*it))?;
    Some((&before[before.trim_end_matches(mark).len()..], None))
}
