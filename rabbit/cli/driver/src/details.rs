//! What a report says of a finding beyond the fields of [`Finding`], to which none can be added: callers build
//! it by a literal.

use rabbit_runtime::Symbol;
use rabbit_runtime::analyzer::Outcome;
use rabbit_runtime::findings::{self, Annex, Evidence};
use rabbit_runtime::tree::{Node, Tree};

use crate::calls::Call;
use crate::report::{Finding, Place};

#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Details {
    pub evidence: Evidence,
    /// How outside input gets there, first step first.
    pub input: Vec<(Place, Symbol)>,
    /// The place that it shares with other findings, and what to say of them all.
    pub cause: Option<(Place, Symbol)>,
    /// The name of the function that has it.
    pub within: Option<Symbol>,
}

/// What analyzers found in one tree, with places instead of nodes.
#[derive(Default)]
pub struct Found {
    pub findings: Vec<(Finding, Details)>,
    pub calls: Vec<Call>,
}

impl Found {
    pub fn add(&mut self, tree: &Tree, analysis: &str, outcome: &Outcome, annex: &Annex) {
        for (position, raw) in outcome.findings.iter().enumerate() {
            let details = annex.details.get(&position).map(|details| Details::new(tree, details));
            self.findings.push((Finding::new(tree, analysis, raw), details.unwrap_or_default()));
        }
        let analysis = Symbol::new(analysis);
        self.calls.extend(annex.calls.iter().map(|raw| Call::new(tree, analysis, raw)));
    }
}

impl Details {
    fn new(tree: &Tree, raw: &findings::Details) -> Self {
        let is_in_tree = |(node, _): &(Node, Symbol)| node.index() < tree.nodes().len();
        let placed = |(node, text): (Node, Symbol)| (Place::new(tree, tree.span(node)), text);
        Details {
            evidence: raw.evidence,
            input: raw.input.iter().copied().filter(is_in_tree).map(placed).collect(),
            // A place in a model is shared by all its uses, which the user would mend one by one.
            cause: raw.cause.filter(|cause| is_in_tree(cause) && !tree.is_library(cause.0)).map(placed),
            within: raw.within,
        }
    }
}
