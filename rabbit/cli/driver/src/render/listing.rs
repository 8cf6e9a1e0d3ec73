//! The entries of a report as text: the first ones in full, and of the rest only what fails a check.

use std::cmp::Reverse;

use rabbit_runtime::diagnostic::Label;
use rabbit_runtime::findings::{Evidence, Severity};
use rabbit_runtime::source::Sources;

use super::entries::{Entry, entries};
use super::steps::Steps;
use super::text::{BOLD, DIM, View};
use super::{count, excerpt, finish, printable, titled};
use crate::calls::CallGraph;
use crate::context::Context;
use crate::report::{Finding, Report};

/// How many of the findings of an entry are listed.
const KEPT_FINDINGS: usize = 5;
/// How many subjects, callers or programs are named in a row.
const KEPT_NAMES: usize = 3;

struct Listing<'a> {
    sources: &'a Sources,
    context: &'a Context,
    graph: CallGraph<'a>,
    view: View,
}

/// Paragraphs.
pub fn blocks(report: &Report, context: &Context, view: View) -> Vec<String> {
    let listing = Listing { sources: report.sources, context, graph: CallGraph::new(context), view };
    let wanted = report.findings.iter().filter(|it| view.shows_notes() || it.severity > Severity::Note);
    let (shown, rest) = split(entries(wanted, context), view.most_entries());
    let mut blocks = Vec::new();
    for group in shown.chunk_by(|left, right| listing.topic(left) == listing.topic(right)) {
        blocks.extend(listing.heading(group));
        blocks.extend(group.iter().map(|entry| listing.entry(entry)));
    }
    blocks.extend(listing.rest(&rest));
    blocks
}

/// The most severe entries, in their order, and the others.
fn split(entries: Vec<Entry>, most: usize) -> (Vec<Entry>, Vec<Entry>) {
    let mut numbered: Vec<_> = entries.into_iter().enumerate().collect();
    numbered.sort_by_cached_key(|(_, entry)| Reverse(entry.severity()));
    let rest = numbered.split_off(most.min(numbered.len()));
    numbered.sort_by_key(|&(position, _)| position);
    let [shown, rest] = [numbered, rest].map(|part| part.into_iter().map(|(_, entry)| entry).collect());
    (shown, rest)
}

impl Listing<'_> {
    /// What the entries under one heading share.
    fn topic(&self, entry: &Entry) -> (Vec<&str>, Evidence, bool) {
        let first = entry.first();
        (entry.subjects(), self.context.details_of(first).evidence, self.context.is_auxiliary(first))
    }

    fn heading(&self, group: &[Entry]) -> Option<String> {
        let (mut subjects, evidence, is_auxiliary) = self.topic(&group[0]);
        subjects.retain(|subject| !subject.is_empty());
        let mut remarks = vec![count(group.iter().map(|entry| entry.findings.len()).sum(), "finding")];
        if evidence != Evidence::Possible {
            remarks.push(evidence.to_string());
        } else if subjects.is_empty() {
            return None;
        }
        if is_auxiliary {
            remarks.push("only in tests, benchmarks or examples".to_owned());
        }
        let title = if subjects.is_empty() { group[0].first().rule.to_string() } else { self.row(&subjects) };
        Some(format!("{BOLD}== {}{BOLD:#} ({})\n", printable(&title), remarks.join(", ")))
    }

    fn entry(&self, entry: &Entry) -> String {
        let first = entry.first();
        let (place, message) = match entry.cause {
            Some((place, message)) => (Some(place), *message),
            None => (first.place.as_ref(), first.message),
        };
        let label = place.map(|place| Label { span: place.span, text: String::new() });
        let title = titled(entry.severity(), first.rule.as_str(), message.as_str());
        let mut text = finish(title.elements(excerpt::snippets(self.sources, label.as_slice())), None);
        if entry.cause.is_some() {
            text += &self.members(entry);
        }
        text += &self.callers(entry);
        text += &self.programs(entry);
        let mut steps = Steps::new(self.sources, self.view.all);
        let explained = if self.view.all { &entry.findings[..] } else { &entry.findings[..1] };
        for (number, finding) in (1..).zip(explained) {
            let whose = if entry.cause.is_some() { format!(" of finding {number}") } else { String::new() };
            text += &steps.list(&format!("trace{whose}"), &finding.trace);
            text += &steps.list(&format!("input{whose}"), &self.context.details_of(finding).input);
        }
        text
    }

    fn members(&self, entry: &Entry) -> String {
        let mut text = "  findings:\n".to_owned();
        let mut hidden = 0;
        for (number, finding) in (1..).zip(&entry.findings) {
            if self.view.all || number <= KEPT_FINDINGS || self.view.fails_on(finding.severity) {
                text += &printable(&format!("{number:>4}. {}{}\n", prefix(finding), finding.message));
            } else {
                hidden += 1;
            }
        }
        if hidden > 0 {
            text += &format!("      {DIM}... {hidden} more; `--all` shows them{DIM:#}\n");
        }
        text
    }

    /// A single caller is in the trace.
    fn callers(&self, entry: &Entry) -> String {
        let callers = self.graph.callers(&entry.findings);
        if callers.len() < 2 {
            return String::new();
        }
        let places: Vec<String> = callers.iter().map(|&span| self.sources.locate(span).to_string()).collect();
        let places: Vec<&str> = places.iter().map(String::as_str).collect();
        printable(&format!("  callers: {}\n", self.row(&places)))
    }

    fn programs(&self, entry: &Entry) -> String {
        let mut names = Vec::new();
        for program in entry.findings.iter().flat_map(|finding| self.context.programs_of(finding)) {
            if !names.contains(&program.name.as_str()) {
                names.push(&program.name);
            }
        }
        if names.is_empty() { String::new() } else { printable(&format!("  in: {}\n", self.row(&names))) }
    }

    fn row(&self, names: &[&str]) -> String {
        if self.view.all || names.len() <= KEPT_NAMES + 1 {
            return names.join(", ");
        }
        format!("{} and {} more", names[..KEPT_NAMES].join(", "), names.len() - KEPT_NAMES)
    }

    /// Counts the entries that are not shown. Each finding that fails a check still gets a line.
    fn rest(&self, entries: &[Entry]) -> Option<String> {
        let size = match entries.len() {
            0 => return None,
            1 => "1 more entry".to_owned(),
            size => format!("{size} more entries"),
        };
        let findings: Vec<&Finding> = entries.iter().flat_map(|entry| &entry.findings).copied().collect();
        let mut text =
            format!("{BOLD}== {size}{BOLD:#} ({}; `--all` shows them)\n", count(findings.len(), "finding"));
        for finding in findings.into_iter().filter(|finding| self.view.fails_on(finding.severity)) {
            let Finding { severity, rule, message, .. } = finding;
            text += &printable(&format!("  {}{severity}[{rule}]: {message}\n", prefix(finding)));
        }
        Some(text)
    }
}

/// Its place, as the start of a line.
pub fn prefix(finding: &Finding) -> String {
    finding.place.as_ref().map(|place| format!("{}: ", place.location)).unwrap_or_default()
}
