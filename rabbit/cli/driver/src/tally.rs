//! Findings and assumptions without repeats. The order in which trees are added makes no difference.

use std::cmp::Reverse;
use std::collections::btree_map::Entry;
use std::collections::{BTreeMap, BTreeSet};

use rabbit_runtime::Symbol;
use rabbit_runtime::source::{FileId, Location, Sources};
use rabbit_runtime::tree::Tree;

use crate::context::Context;
use crate::details::{Details, Found};
use crate::report::{Finding, Key, Place, Report};

#[derive(Default)]
pub struct Tally {
    findings: BTreeMap<Key, Witness>,
    /// By file and subject. In a project of one program, by location too.
    assumptions: BTreeMap<(FileId, Symbol, Option<Location>), Place>,
    pub context: Context,
}

/// The best account of a finding so far.
struct Witness {
    finding: Finding,
    details: Details,
    program: Option<usize>,
    is_auxiliary: bool,
}

impl Tally {
    pub fn new(context: Context) -> Self {
        Tally { context, ..Tally::default() }
    }

    /// `program` is the position of the tree's program, if it is one of several.
    pub fn add(&mut self, tree: &Tree, found: Found, program: Option<usize>) {
        let is_auxiliary = program.is_some_and(|position| self.context.programs[position].is_auxiliary);
        for (finding, details) in found.findings {
            self.add_finding(Witness { finding, details, program, is_auxiliary });
        }
        self.context.calls.extend(found.calls);
        // Programs may first meet the same unseen name at different places of a file.
        let is_project = self.context.programs.len() > 1;
        for assumption in tree.assumptions() {
            let place = Place::new(tree, assumption.span);
            let location = (!is_project).then(|| place.location.clone());
            let key = (place.span.file, Symbol::new(&assumption.subject), location);
            let first = self.assumptions.entry(key).or_insert_with(|| place.clone());
            if place < *first {
                *first = place;
            }
        }
    }

    /// Keeps the findings that `is_kept` accepts. It is also told in how many programs each was found.
    pub fn retain(&mut self, is_kept: impl Fn(&Finding, usize) -> bool) {
        let programs = |key: &Key| self.context.found_in.get(key).map_or(0, BTreeSet::len);
        self.findings.retain(|key, witness| is_kept(&witness.finding, programs(key)));
    }

    pub fn into_report(mut self, sources: &Sources) -> (Report<'_>, Context) {
        let assumptions = self.assumptions.into_iter();
        let mut assumptions: Vec<_> =
            assumptions.map(|((_, subject, _), place)| (place, subject.as_str())).collect();
        assumptions.sort();
        let mut report =
            Report { sources, findings: Vec::new(), waived: Vec::new(), stale: None, assumptions };
        let mut findings = Vec::new();
        for (key, Witness { finding, details, .. }) in self.findings {
            self.context.details.insert(key, details);
            findings.push(finding);
        }
        report.add(findings, &self.context);
        (report, self.context)
    }

    fn add_finding(&mut self, witness: Witness) {
        let key = witness.finding.key();
        if let Some(program) = witness.program {
            self.context.found_in.entry(key.clone()).or_default().insert(program);
        }
        match self.findings.entry(key) {
            Entry::Vacant(entry) => _ = entry.insert(witness),
            Entry::Occupied(mut best) if witness.rank() < best.get().rank() => _ = best.insert(witness),
            Entry::Occupied(_) => {}
        }
    }
}

impl Witness {
    /// The trace that is kept is of the product if it can be, and not of a test or an example.
    fn rank(&self) -> impl Ord {
        let weight = (Reverse(self.finding.severity), self.is_auxiliary, self.details.evidence);
        (weight, self.program, self.finding.rank(), &self.details)
    }
}
