//! The pieces of source that are shown beside a message.

use annotate_snippets::{Annotation, AnnotationKind, Element, Origin, Snippet};
use rabbit_runtime::diagnostic::Label;
use rabbit_runtime::source::{SourceFile, Sources, Span};

use super::printable;

/// Longer lines are cut around the place of interest.
pub const WIDTH: usize = 120;

/// How much of a long line is kept before the place of interest, and how much from it on.
const BEFORE: usize = 30;
const AFTER: usize = 70;

/// Labels share a snippet only within this many bytes, so that no message costs as much as its file.
const MAX_SHARED: usize = 2_000;

/// The first label is the primary one.
pub fn snippets(sources: &Sources, labels: &[Label]) -> Vec<Element<'static>> {
    let mut elements = Vec::new();
    for run in labels.chunk_by(|left, right| left.span.file == right.span.file) {
        let file = &sources[run[0].span.file];
        match shared(file, run, &labels[0]) {
            Some(snippet) => elements.push(snippet.into()),
            None => elements.extend(run.iter().flat_map(|label| apart(file, label, &labels[0]))),
        }
    }
    elements
}

fn shared(
    file: &SourceFile,
    labels: &[Label],
    primary: &Label,
) -> Option<Snippet<'static, Annotation<'static>>> {
    let lines = || labels.iter().map(|label| file.position(label.span.start).0);
    let (first, last) = (lines().min()?, lines().max()?);
    let (start, last_line) = (file.line_bytes(first).start, file.line_bytes(last));
    if last_line.end - start > MAX_SHARED {
        return None;
    }
    let shown = |end: usize| printable(&file.text[start..end]);
    let annotations = labels.iter().map(|label| {
        let marked = printable(first_line_of(file, label.span));
        annotation(label, primary, &shown(label.span.start as usize), &marked)
    });
    // Without a line break, an empty last line would not be shown.
    let mut text = shown(last_line.end);
    if !text.ends_with('\n') || last_line.is_empty() {
        text.push('\n');
    }
    Some(
        Snippet::source(text).path(printable(&file.path)).line_start(first as usize).annotations(annotations),
    )
}

/// The line may be cut, so its place is given apart from it.
fn apart(file: &SourceFile, label: &Label, primary: &Label) -> [Element<'static>; 2] {
    let (number, column) = file.position(label.span.start);
    let origin = Origin::path(printable(&file.path)).line(number as usize).char_column(column as usize);
    let [before, within, after] = line(file, label.span);
    let snippet = Snippet::source(format!("{before}{within}{after}\n")).line_start(number as usize);
    [snippet.annotation(annotation(label, primary, &before, &within)).into(), origin.into()]
}

fn annotation(label: &Label, primary: &Label, before: &str, marked: &str) -> Annotation<'static> {
    let kind = if label == primary { AnnotationKind::Primary } else { AnnotationKind::Context };
    let text = Some(printable(&label.text)).filter(|text| !text.is_empty());
    kind.span(before.len()..before.len() + marked.len()).label(text)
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
