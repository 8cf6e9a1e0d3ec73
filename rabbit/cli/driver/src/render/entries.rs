//! One cause, one entry: how findings are grouped for a person to read.

use std::collections::HashMap;

use rabbit_runtime::Symbol;
use rabbit_runtime::findings::Severity;

use crate::context::Context;
use crate::report::{Finding, Place};

pub struct Entry<'a> {
    /// In the order of the report. Never empty.
    pub findings: Vec<&'a Finding>,
    /// What they share, if there are several.
    pub cause: Option<&'a (Place, Symbol)>,
}

/// Each entry stands where its first finding does. Notes have entries of their own, since they are shown apart.
pub fn entries<'a>(findings: impl IntoIterator<Item = &'a Finding>, context: &'a Context) -> Vec<Entry<'a>> {
    let mut entries: Vec<Entry> = Vec::new();
    let mut positions = HashMap::new();
    for finding in findings {
        let cause = context.details_of(finding).cause.as_ref();
        let is_note = finding.severity == Severity::Note;
        let key = cause.map(|(place, _)| (finding.analysis, finding.rule, place.span, is_note));
        let position = key.map_or(entries.len(), |key| *positions.entry(key).or_insert(entries.len()));
        match entries.get_mut(position) {
            Some(entry) => {
                entry.cause = context.details_of(entry.first()).cause.as_ref();
                entry.findings.push(finding);
            }
            None => entries.push(Entry { findings: vec![finding], cause: None }),
        }
    }
    entries
}

impl<'a> Entry<'a> {
    pub fn first(&self) -> &'a Finding {
        self.findings[0]
    }

    pub fn severity(&self) -> Severity {
        self.findings.iter().map(|finding| finding.severity).fold(Severity::Note, Ord::max)
    }

    /// Sorted, without repeats.
    pub fn subjects(&self) -> Vec<&'static str> {
        let mut subjects: Vec<_> = self.findings.iter().map(|finding| finding.subject.as_str()).collect();
        subjects.sort();
        subjects.dedup();
        subjects
    }
}
