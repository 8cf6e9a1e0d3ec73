//! The calls that lead to findings, as a graph of functions for each rule and subject.

use std::collections::hash_map::Entry;
use std::collections::{BTreeSet, HashMap, VecDeque};

use rabbit_runtime::Symbol;
use rabbit_runtime::findings;
use rabbit_runtime::source::Span;
use rabbit_runtime::tree::Tree;

use crate::context::Context;
use crate::report::Finding;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Call {
    /// `None` if it is not in the user's code. It then only links other calls.
    pub span: Option<Span>,
    pub topic: Topic,
    pub within: Symbol,
    pub callee: Symbol,
    pub message: Symbol,
}

/// What a call has in common with the findings that it leads to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Topic {
    pub subject: Symbol,
    pub rule: Symbol,
    pub analysis: Symbol,
}

/// A function, by its name.
type Vertex = (Topic, Symbol);

pub struct CallGraph<'a> {
    context: &'a Context,
    /// In the order of the source, which makes every search repeatable.
    by_callee: HashMap<Vertex, Vec<&'a Call>>,
}

/// For each function that leads to one of some findings: the nearest of those, and the first call on the way.
pub struct Leads<'a>(HashMap<Vertex, (&'a Finding, Option<&'a Call>)>);

impl Call {
    pub fn new(tree: &Tree, analysis: Symbol, raw: &findings::Call) -> Self {
        let findings::Call { rule, subject, message, node, within, callee, .. } = *raw;
        let is_own = node.index() < tree.nodes().len() && node != tree.root() && !tree.is_library(node);
        let topic = Topic { subject, rule, analysis };
        Call { span: is_own.then(|| tree.span(node)), topic, within, callee, message }
    }
}

impl Topic {
    pub fn of(finding: &Finding) -> Self {
        Topic { subject: finding.subject, rule: finding.rule, analysis: finding.analysis }
    }
}

impl<'a> CallGraph<'a> {
    pub fn new(context: &'a Context) -> Self {
        let mut by_callee: HashMap<Vertex, Vec<&Call>> = HashMap::new();
        for call in &context.calls {
            by_callee.entry((call.topic, call.callee)).or_default().push(call);
        }
        CallGraph { context, by_callee }
    }

    /// The user's calls of the functions that have these findings.
    pub fn callers(&self, findings: &[&Finding]) -> BTreeSet<Span> {
        let vertices = findings.iter().filter_map(|finding| self.vertex_of(finding));
        vertices.flat_map(|vertex| self.calls_of(vertex)).filter_map(|call| call.span).collect()
    }

    pub fn leads(&self, findings: impl IntoIterator<Item = &'a Finding>) -> Leads<'a> {
        let starts = findings.into_iter().filter_map(|it| Some((self.vertex_of(it)?, it, None)));
        let mut queue: VecDeque<_> = starts.collect();
        let mut leads = HashMap::new();
        while let Some((vertex, finding, first_call)) = queue.pop_front() {
            let Entry::Vacant(unseen) = leads.entry(vertex) else { continue };
            unseen.insert((finding, first_call));
            queue.extend(self.calls_of(vertex).map(|call| ((call.topic, call.within), finding, Some(call))));
        }
        Leads(leads)
    }

    /// A shortest chain of calls that ends with `last`, from a function that nothing calls if there is one.
    pub fn approach(&self, last: &'a Call) -> Vec<&'a Call> {
        let mut onward: HashMap<Symbol, &Call> = HashMap::new();
        let mut queue = VecDeque::from([last]);
        while let Some(call) = queue.pop_front() {
            let Entry::Vacant(unseen) = onward.entry(call.within) else { continue };
            unseen.insert(call);
            if !self.by_callee.contains_key(&(call.topic, call.within)) {
                let next = |&call: &&Call| (call != last).then(|| onward[&call.callee]);
                return std::iter::successors(Some(call), next).collect();
            }
            queue.extend(self.calls_of((call.topic, call.within)));
        }
        vec![last]
    }

    fn calls_of(&self, vertex: Vertex) -> impl Iterator<Item = &'a Call> {
        self.by_callee.get(&vertex).into_iter().flatten().copied()
    }

    fn vertex_of(&self, finding: &Finding) -> Option<Vertex> {
        Some((Topic::of(finding), self.context.details_of(finding).within?))
    }
}

impl<'a> Leads<'a> {
    /// The finding that `call` leads to.
    pub fn finding(&self, call: &Call) -> Option<&'a Finding> {
        self.0.get(&(call.topic, call.callee)).map(|&(finding, _)| finding)
    }

    /// The calls between `call` and its finding.
    pub fn after(&self, call: &Call) -> impl Iterator<Item = &'a Call> {
        let next = |call: &Call| self.0.get(&(call.topic, call.callee))?.1;
        std::iter::successors(next(call), move |call| next(call))
    }
}
