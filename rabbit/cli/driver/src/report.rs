//! The findings of a run as the user gets them: placed in their own code, without repeats, and in order.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use rabbit_runtime::Symbol;
use rabbit_runtime::findings::{self, Severity};
use rabbit_runtime::source::{Location, Origin, Sources, Span};
use rabbit_runtime::tree::{Node, Tree};

use crate::context::Context;
use crate::details::{Details, Found};
use crate::tally::Tally;

/// The rule of an invariant that holds only because its premise never occurs.
pub(crate) const VACUOUS: &str = "vacuous-invariant";

pub struct Report<'a> {
    pub sources: &'a Sources,
    /// By evidence and then by subject, with those that only tests, benchmarks and examples reach last. Within
    /// a subject, the most severe come first, and then those with the shortest trace.
    pub findings: Vec<Finding>,
    /// The findings that do not count, and why.
    pub waived: Vec<(Finding, Waiver)>,
    /// With a baseline: how many of its entries match no finding any more.
    pub stale: Option<usize>,
    pub assumptions: Vec<(Place, &'a str)>,
}

/// Findings that agree in analysis, rule, subject and place are one. With no place, the message stands for it.
pub(crate) type Key = (Symbol, Symbol, Symbol, Result<Location, Symbol>);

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
        let findings = named.map(|(analysis, raw)| (Finding::new(tree, analysis, raw), Details::default()));
        let mut tally = Tally::default();
        tally.add(tree, Found { findings: findings.collect(), calls: Vec::new() }, None);
        tally.into_report(tree.sources()).0
    }

    pub fn count(&self, severity: Severity) -> usize {
        self.findings.iter().filter(|finding| finding.severity == severity).count()
    }

    /// The libraries that assumptions are about, each with how many, the commonest first. `Lwt_io.read` is
    /// about `Lwt`. The program's own modules are no libraries.
    pub fn assumed_libraries(&self) -> Vec<(&'a str, usize)> {
        let own_files = self.sources.iter().filter(|(_, file)| file.origin == Origin::User);
        let stem = |path: &str| path.rsplit(['/', '\\']).next()?.split('.').next().map(str::to_lowercase);
        let own: BTreeSet<String> = own_files.filter_map(|(_, file)| stem(&file.path)).collect();
        let mut counts: BTreeMap<&str, usize> = BTreeMap::new();
        for module in self.assumptions.iter().filter_map(|&(_, subject)| subject.split('.').next()) {
            if module.starts_with(char::is_uppercase)
                && !module.contains(' ')
                && !own.contains(&module.to_lowercase())
            {
                *counts.entry(module.split('_').next().unwrap_or(module)).or_default() += 1;
            }
        }
        let mut ranked: Vec<_> = counts.into_iter().collect();
        ranked.sort_by_key(|&(_, count)| Reverse(count));
        ranked
    }

    pub(crate) fn add(&mut self, findings: Vec<Finding>, context: &Context) {
        self.findings.extend(findings);
        self.findings.sort_by(|left, right| left.rank().cmp(&right.rank()));
        self.findings.sort_by_cached_key(|it| (context.is_auxiliary(it), context.details_of(it).evidence));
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
    pub(crate) fn new(tree: &Tree, analysis: &str, raw: &findings::Finding) -> Self {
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

    pub(crate) fn key(&self) -> Key {
        let location = self.place.as_ref().map(|place| place.location.clone());
        (self.analysis, self.rule, self.subject, location.ok_or(self.message))
    }

    pub(crate) fn rank(&self) -> impl Ord {
        (self.subject, Reverse(self.severity), self.trace.len(), self)
    }
}

impl Place {
    pub(crate) fn new(tree: &Tree, span: Span) -> Self {
        Place { location: tree.sources().locate(span), span }
    }
}
