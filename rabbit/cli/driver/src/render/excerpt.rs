//! The pieces of source that are shown beside a message.

use annotate_snippets::{Annotation, AnnotationKind, Snippet};
use rabbit_runtime::diagnostic::Label;
use rabbit_runtime::source::{SourceFile, Sources, Span};

use super::printable;

/// Longer lines are cut around the place of interest.
pub const WIDTH: usize = 120;

/// How much of a long line is kept before the place of interest, and how much from it on.
const BEFORE: usize = 30;
const AFTER: usize = 70;

/// One snippet for each run of labels in one file. The first label is the primary one.
pub fn snippets(sources: &Sources, labels: &[Label]) -> Vec<Snippet<'static, Annotation<'static>>> {
    let runs = labels.chunk_by(|left, right| left.span.file == right.span.file);
    runs.map(|run| snippet(&sources[run[0].span.file], run, &labels[0])).collect()
}

fn snippet(file: &SourceFile, labels: &[Label], primary: &Label) -> Snippet<'static, Annotation<'static>> {
    let lines = || labels.iter().map(|label| file.position(label.span.start).0);
    let (first, last) = (lines().min().unwrap_or(1), lines().max().unwrap_or(1));
    let start = file.line_bytes(first).start;
    let shown = |end: usize| printable(&file.text[start..end]);
    let annotations = labels.iter().map(|label| {
        let kind = if label == primary { AnnotationKind::Primary } else { AnnotationKind::Context };
        let marked = first_line_of(file, label.span);
        let offset = shown(label.span.start as usize).len();
        let text = Some(printable(&label.text)).filter(|text| !text.is_empty());
        kind.span(offset..offset + printable(marked).len()).label(text)
    });
    // Without a line break, an empty last line would not be shown.
    let mut text = shown(file.line_bytes(last).end);
    if !text.ends_with('\n') || file.line_bytes(last).is_empty() {
        text.push('\n');
    }
    Snippet::source(text).path(printable(&file.path)).line_start(first as usize).annotations(annotations)
}

/// A term may run over pages. Its first line is enough to find it.
fn first_line_of(file: &SourceFile, span: Span) -> &str {
    file.text.get(span.bytes()).and_then(|text| text.lines().next()).unwrap_or_default()
}

/// The line on which `span` starts, in three parts: before it, within it and after it.
pub fn line(file: &SourceFile, span: Span) -> [String; 3] {
    let bytes = file.line_bytes(file.position(span.start).0);
    let before = file.text[bytes.start..span.start as usize].trim_start();
    let rest = file.text[span.start as usize..bytes.end].trim_end();
    let cut_before = before.char_indices().nth_back(BEFORE).filter(|_| bytes.len() > BEFORE + AFTER);
    let cut_after = rest.char_indices().nth(AFTER).filter(|_| bytes.len() > BEFORE + AFTER);
    let before = cut_before.map_or(before.to_owned(), |(at, _)| format!("...{}", &before[at..]));
    let (rest, ellipsis) = cut_after.map_or((rest, ""), |(at, _)| (&rest[..at], "..."));
    let (within, after) = rest.split_at(first_line_of(file, span).len().min(rest.len()));
    [printable(&before), printable(within), printable(after) + ellipsis]
}
