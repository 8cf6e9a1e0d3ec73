//! Comments that waive findings: `rabbit: allow RULE(SUBJECT) -- reason`.

mod comments;
mod directive;

use std::collections::HashMap;
use std::ops::Range;

use rabbit_runtime::Symbol;
use rabbit_runtime::findings::Severity;
use rabbit_runtime::source::{FileId, Origin, SourceFile, Span};
use rabbit_runtime::tree::Tree;

use self::directive::{Directive, MARKER, Pattern};
use crate::calls::{Call, Topic};
use crate::context::Context;
use crate::report::{Finding, Place, Report, Waiver};

/// The analysis that complaints about suppressions are said to come from.
const ANALYSIS: &str = "rabbit";

/// Waives the findings that a comment allows. Returns a finding for each comment that is malformed or allows
/// nothing. `rules` are those that the run could have reported. With `watches_calls`, a comment may also
/// allow a call that leads to a finding, which is then forgotten.
pub fn apply(
    tree: &Tree,
    rules: &[&str],
    report: &mut Report,
    context: &mut Context,
    watches_calls: bool,
) -> Vec<Finding> {
    let mut by_line: HashMap<(FileId, u32), Vec<usize>> = HashMap::new();
    for (index, finding) in report.findings.iter().enumerate() {
        if let Some(Place { location, span }) = &finding.place {
            by_line.entry((span.file, location.line)).or_default().push(index);
        }
    }
    let (mut waivers, mut complaints) = (vec![None; report.findings.len()], Vec::new());
    let mut allowed_calls = Vec::new();
    let is_used = |it: &Suppression| !context.unused_files.contains(&it.comment.span.file);
    for Suppression { comment, line, directive } in suppressions(tree).into_iter().filter(is_used) {
        let Directive { patterns, reason } = match directive {
            Ok(directive) => directive,
            Err(problem) => {
                complaints.push(complaint(&comment, "invalid-suppression", Severity::Warning, "", problem));
                continue;
            }
        };
        let on_line = by_line.get(&(comment.span.file, line)).map_or(&[][..], Vec::as_slice);
        let bytes = report.sources[comment.span.file].line_bytes(line);
        let is_on_line =
            |span: Span| span.file == comment.span.file && bytes.contains(&(span.start as usize));
        let calls = context.calls.iter().filter(|call| watches_calls && call.span.is_some_and(is_on_line));
        let calls: Vec<Call> = calls.copied().collect();
        for pattern in patterns {
            let fits = |&&index: &&usize| pattern.fits(Topic::of(&report.findings[index]));
            let allowed: Vec<_> = on_line.iter().filter(fits).collect();
            allowed_calls.extend(calls.iter().copied().filter(|call| pattern.fits(call.topic)));
            if allowed.is_empty() && !calls.iter().any(|call| pattern.fits(call.topic)) {
                complaints.push(unused(&comment, line, &pattern, rules));
            }
            for &index in allowed {
                waivers[index] = Some(Waiver::Comment { place: comment.clone(), reason: reason.to_owned() });
            }
        }
    }
    report.waive(waivers);
    for call in allowed_calls {
        context.calls.remove(&call);
    }
    complaints
}

struct Suppression<'a> {
    comment: Place,
    /// The line that it speaks of.
    line: u32,
    directive: Result<Directive<'a>, String>,
}

fn suppressions(tree: &Tree) -> Vec<Suppression<'_>> {
    let files = tree.sources().iter();
    let mut found = Vec::new();
    for (id, file) in files.filter(|(_, file)| file.origin == Origin::User && file.text.contains(MARKER)) {
        let comments = comments::of(tree, id);
        for (index, bytes) in comments.iter().enumerate() {
            if let Some(directive) = Directive::parse(comments::content(&file.text[bytes.clone()])) {
                let comment = Place::new(tree, Span::new(id, bytes.clone()));
                found.push(Suppression { comment, line: line_meant(file, &comments, index), directive });
            }
        }
    }
    found
}

/// The comment's own line if code precedes it there, or else the line of the code that follows.
fn line_meant(file: &SourceFile, comments: &[Range<usize>], index: usize) -> u32 {
    let line_of = |offset: usize| file.position(offset as u32).0;
    let (mut start, mut end) = (comments[index].start, comments[index].end);
    let own_line = line_of(start);
    for earlier in comments[..index].iter().rev() {
        if !file.text[earlier.end..start].trim().is_empty() {
            break;
        }
        start = earlier.start;
    }
    let preceding_code = file.text[..start].trim_end();
    if !preceding_code.is_empty() && line_of(preceding_code.len()) == own_line {
        return own_line;
    }
    for later in &comments[index + 1..] {
        if !file.text[end..later.start].trim().is_empty() {
            break;
        }
        end = later.end;
    }
    line_of(file.text.len() - file.text[end..].trim_start().len())
}

/// A rule that did not run may be misspelt, but may as well belong to another run, so it is only a note.
fn unused(comment: &Place, line: u32, pattern: &Pattern, rules: &[&str]) -> Finding {
    let (severity, message) = match rules.contains(&pattern.rule) {
        true => (Severity::Warning, format!("line {line} has no `{pattern}` to allow")),
        false => (Severity::Note, format!("no analysis in this run has the rule `{}`", pattern.rule)),
    };
    complaint(comment, "unused-suppression", severity, &pattern.to_string(), message)
}

fn complaint(comment: &Place, rule: &str, severity: Severity, subject: &str, message: String) -> Finding {
    Finding {
        place: Some(comment.clone()),
        analysis: Symbol::new(ANALYSIS),
        rule: Symbol::new(rule),
        severity,
        subject: Symbol::new(subject),
        message: Symbol::new(&message),
        trace: Vec::new(),
    }
}
