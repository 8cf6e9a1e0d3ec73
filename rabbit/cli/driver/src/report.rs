//! The findings of a run as the user gets them: placed in their own code, without repeats, and in order.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use rabbit_runtime::Symbol;
use rabbit_runtime::findings::{self, Severity};
use rabbit_runtime::source::{Location, Sources, Span};
use rabbit_runtime::tree::{Node, Tree};

/// The rule of an invariant that holds only because its premise never occurs.
const VACUOUS: &str = "vacuous-invariant";

pub struct Report<'a> {
    pub sources: &'a Sources,
    /// By subject. Within one, the most severe come first, and then those with the shortest trace.
    pub findings: Vec<Finding>,
    /// The findings that do not count, and why.
    pub waived: Vec<(Finding, Waiver)>,
    /// With a baseline: how many of its entries match no finding any more.
    pub stale: Option<usize>,
    pub assumptions: Vec<(Place, &'a str)>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Waiver {
    Comment { place: Place, reason: String },
    Baseline,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Finding {
    /// `None` if it is about no part of the program.
    pub place: Option<Place>,
    pub analysis: Symbol,
    pub rule: Symbol,
    pub severity: Severity,
    pub subject: Symbol,
    pub message: Symbol,
    pub trace: Vec<(Place, Symbol)>,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Place {
    pub location: Location,
    pub span: Span,
}

impl<'a> Report<'a> {
    /// Each batch of findings comes with the name of its analysis.
    pub fn new(tree: &'a Tree, batches: &[(&str, Vec<findings::Finding>)]) -> Self {
        let named = batches.iter().flat_map(|(analysis, batch)| batch.iter().map(move |raw| (analysis, raw)));
        let mut findings: Vec<Finding> =
            named.map(|(analysis, raw)| Finding::new(tree, analysis, raw)).collect();
        findings.sort_by(|left, right| left.rank().cmp(&right.rank()));
        let mut seen = BTreeSet::new();
        findings.retain(|it| {
            let location = it.place.as_ref().map(|place| place.location.clone());
            seen.insert((it.analysis, it.rule, it.subject, location.ok_or(it.message)))
        });

        let assumptions = tree.assumptions().iter();
        let mut assumptions: Vec<_> =
            assumptions.map(|assumption| (Place::new(tree, assumption.span), &*assumption.subject)).collect();
        assumptions.sort();
        assumptions.dedup_by(|left, right| (&left.0.location, left.1) == (&right.0.location, right.1));
        Report { sources: tree.sources(), findings, waived: Vec::new(), stale: None, assumptions }
    }

    pub fn count(&self, severity: Severity) -> usize {
        self.findings.iter().filter(|finding| finding.severity == severity).count()
    }

    pub(crate) fn add(&mut self, findings: Vec<Finding>) {
        self.findings.extend(findings);
        self.findings.sort_by(|left, right| left.rank().cmp(&right.rank()));
    }

    /// Sets aside each finding that has a waiver at its own position.
    pub(crate) fn waive(&mut self, waivers: Vec<Option<Waiver>>) {
        for (finding, waiver) in std::mem::take(&mut self.findings).into_iter().zip(waivers) {
            match waiver {
                Some(waiver) => self.waived.push((finding, waiver)),
                None => self.findings.push(finding),
            }
        }
    }
}

impl Finding {
    fn new(tree: &Tree, analysis: &str, raw: &findings::Finding) -> Self {
        let place = |node: Node| Place::new(tree, tree.span(node));
        // The user cannot act on a place in a library's model, but can on the call that leads there.
        let mut nearest_first =
            std::iter::once(raw.node).chain(raw.trace.iter().rev().map(|&(node, _)| node));
        let is_in_tree = |node: Node| node.index() < tree.nodes().len();
        let is_about_spec = raw.rule.as_str() == VACUOUS && raw.node == tree.root();
        let has_place = is_in_tree(raw.node) && !is_about_spec;
        let steps = raw.trace.iter().filter(|&&(node, _)| is_in_tree(node));
        Finding {
            place: has_place
                .then(|| place(nearest_first.find(|&node| !tree.is_library(node)).unwrap_or(raw.node))),
            analysis: Symbol::new(analysis),
            rule: raw.rule,
            severity: raw.severity,
            subject: raw.subject,
            message: raw.message,
            trace: steps.map(|&(node, message)| (place(node), message)).collect(),
        }
    }

    fn rank(&self) -> impl Ord {
        (self.subject, Reverse(self.severity), self.trace.len(), self)
    }
}

impl Place {
    pub(crate) fn new(tree: &Tree, span: Span) -> Self {
        Place { location: tree.sources().locate(span), span }
    }
}
