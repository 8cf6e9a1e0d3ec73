//! The calls that a baseline knows to lead to its findings, so that one more is noticed.
//!
//! Only a call of a function that already had one can be new. Any other function is new or renamed itself, and
//! if it adds a way to a finding, one of the calls below it shows that.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

use rabbit_runtime::Symbol;
use rabbit_runtime::findings::{Evidence, Severity};
use rabbit_runtime::source::{FileId, Sources, Span};
use serde::{Deserialize, Serialize};

use super::Coverage;
use crate::calls::{Call, CallGraph, Leads, Topic};
use crate::context::Context;
use crate::details::Details;
use crate::identity;
use crate::report::{Finding, Place, Report, Waiver};

/// So many new calls beneath one other are each a finding.
const MOST_APART: usize = 3;

/// The calls of one function in one file, as they are stored.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct KnownCalls {
    pub file: String,
    pub analysis: String,
    rule: String,
    callee: String,
    /// Each of the calls leads to each of these.
    subjects: Vec<String>,
    /// The digest of each call.
    sites: Vec<String>,
}

/// What a call is known by.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Site {
    file: Symbol,
    digest: Symbol,
    topic: Topic,
}

/// The recorded calls that no call of this run has been paired with.
#[derive(Default)]
struct Unpaired {
    /// How often each site calls each function.
    by_site: HashMap<Site, HashMap<Symbol, usize>>,
    known_callees: HashSet<(Topic, Symbol)>,
}

/// The calls that lead to the warnings and errors of a report.
pub fn record(report: &Report, context: &Context, coverage: &Coverage) -> Vec<KnownCalls> {
    let leads = CallGraph::new(context).leads(report.findings.iter().filter(|it| is_watched(it)));
    let mut digests: BTreeMap<_, Vec<String>> = BTreeMap::new();
    for (site, calls) in sites(context, &leads, report.sources, coverage) {
        for call in calls {
            let key = (site.file, site.topic, lasting(call.callee));
            digests.entry(key).or_default().push(site.digest.to_string());
        }
    }
    // Most calls of a function lead to the same subjects, which then share a line.
    let mut subjects: BTreeMap<_, Vec<String>> = BTreeMap::new();
    for ((file, Topic { subject, rule, analysis }, callee), mut sites) in digests {
        sites.sort();
        subjects.entry(([file, analysis, rule, callee], sites)).or_default().push(subject.to_string());
    }
    let lines = subjects.into_iter().map(|((names, sites), subjects)| {
        let [file, analysis, rule, callee] = names.map(|name| name.to_string());
        KnownCalls { file, analysis, rule, callee, subjects, sites }
    });
    lines.collect()
}

/// A finding for each call that is not among `known`, and leads to a finding that the baseline covers.
pub fn added(
    known: &[KnownCalls],
    report: &Report,
    context: &Context,
    coverage: &Coverage,
) -> Vec<(Finding, Details)> {
    let covered = report.waived.iter().filter(|(it, waiver)| *waiver == Waiver::Baseline && is_watched(it));
    let graph = CallGraph::new(context);
    let leads = graph.leads(covered.map(|(finding, _)| finding));
    let mut unpaired = Unpaired::new(known, coverage);
    let mut changed = sites(context, &leads, report.sources, coverage);
    changed.retain(|(site, calls)| !unpaired.take_same(site, calls));
    changed.retain(|(site, _)| !unpaired.take_redirected(site));

    // A call that a new finding's trace shows needs no finding of its own.
    let traced =
        report.findings.iter().filter(|it| is_watched(it)).flat_map(|finding| {
            finding.trace.iter().map(|(place, _)| (Some(place.span), Topic::of(finding)))
        });
    let traced: HashSet<_> = traced.collect();
    changed.retain(|(_, calls)| !traced.contains(&(calls[0].span, calls[0].topic)));

    let mut spare = unpaired.into_counts();
    let mut new_calls = Vec::new();
    for (site, calls) in changed {
        let is_surplus = |call: &&Call| match spare.get_mut(&(site.topic, lasting(call.callee))) {
            Some(0) => true,
            Some(count) => {
                // It was edited or moved.
                *count -= 1;
                false
            }
            None => false,
        };
        let surplus: Vec<&Call> = calls.into_iter().filter(is_surplus).collect();
        new_calls.extend(surplus.first().copied());
    }
    let is_known = |call: &Call| spare.contains_key(&(lasting_topic(call.topic), lasting(call.within)));
    let shown = gathered(new_calls, &graph, is_known).into_iter();
    shown.filter_map(|call| finding(call, &graph, &leads, report.sources, context)).collect()
}

/// When a handler goes, every call beneath it is new. The call that it was around then stands for them all.
fn gathered<'a>(
    calls: Vec<&'a Call>,
    graph: &CallGraph<'a>,
    is_in_known_function: impl Fn(&Call) -> bool,
) -> Vec<&'a Call> {
    let mut beneath: BTreeMap<&Call, Vec<&Call>> = BTreeMap::new();
    for call in calls {
        let outward = graph.approach(call).into_iter().rev();
        let mut outermost = call;
        for outer in outward.filter(|outer| outer.span.is_some()) {
            outermost = outer;
            if is_in_known_function(outer) {
                break;
            }
        }
        beneath.entry(outermost).or_default().push(call);
    }
    let shown =
        |(outermost, calls): (_, Vec<_>)| if calls.len() > MOST_APART { vec![outermost] } else { calls };
    beneath.into_iter().flat_map(shown).collect()
}

impl Unpaired {
    fn new(known: &[KnownCalls], coverage: &Coverage) -> Self {
        let mut unpaired = Unpaired::default();
        for line in known {
            let [file, analysis, rule, callee] =
                [&line.file, &line.analysis, &line.rule, &line.callee].map(|name| Symbol::new(name));
            // The calls in a file that was not read are still there, so none of them can have moved.
            let digests = if coverage.includes(&line.file, &line.analysis) { &line.sites[..] } else { &[] };
            for subject in &line.subjects {
                let topic = Topic { subject: Symbol::new(subject), rule, analysis };
                unpaired.known_callees.insert((topic, callee));
                for digest in digests {
                    let site = Site { file, digest: Symbol::new(digest), topic };
                    *unpaired.by_site.entry(site).or_default().entry(callee).or_default() += 1;
                }
            }
        }
        unpaired
    }

    /// Calls with one text in one function share a site, so each takes only what it calls itself.
    fn take_same(&mut self, site: &Site, calls: &[&Call]) -> bool {
        let Some(recorded) = self.by_site.get(site) else { return false };
        let mut left = recorded.clone();
        for call in calls {
            match left.get_mut(&lasting(call.callee)) {
                Some(count) if *count > 0 => *count -= 1,
                _ => return false,
            }
        }
        left.retain(|_, count| *count > 0);
        self.by_site.insert(*site, left);
        true
    }

    /// An edit elsewhere may change what a site calls, and that does not make it new.
    fn take_redirected(&mut self, site: &Site) -> bool {
        let Some(callees) = self.by_site.get_mut(site).filter(|it| !it.is_empty()) else { return false };
        callees.values_mut().for_each(|count| *count -= 1);
        callees.retain(|_, count| *count > 0);
        true
    }

    /// How many calls are left of each function that the baseline knows.
    fn into_counts(self) -> HashMap<(Topic, Symbol), usize> {
        let mut counts: HashMap<_, _> = self.known_callees.into_iter().map(|callee| (callee, 0)).collect();
        for (site, callees) in self.by_site {
            for (callee, count) in callees {
                *counts.entry((site.topic, callee)).or_default() += count;
            }
        }
        counts
    }
}

/// Notes are many and mostly false, so their callers would swamp the baseline.
fn is_watched(finding: &Finding) -> bool {
    finding.severity > Severity::Note
}

fn lasting(name: Symbol) -> Symbol {
    Symbol::new(&identity::without_positions(name.as_str()))
}

fn lasting_topic(topic: Topic) -> Topic {
    Topic { subject: lasting(topic.subject), ..topic }
}

/// The user's calls that lead to a finding, in the order of the source. A site has one for each of its callees.
fn sites<'a>(
    context: &'a Context,
    leads: &Leads,
    sources: &Sources,
    coverage: &Coverage,
) -> Vec<(Site, Vec<&'a Call>)> {
    let mut names: HashMap<FileId, Symbol> = HashMap::new();
    let leading: Vec<&Call> = context.calls.iter().filter(|call| leads.finding(call).is_some()).collect();
    let mut sites = Vec::new();
    for calls in leading.chunk_by(|left, right| (left.span, left.topic) == (right.span, right.topic)) {
        let Call { span: Some(span), topic, within, .. } = *calls[0] else { continue };
        let name = || Symbol::new(&coverage.root.name_of(&sources[span.file].path));
        let site = Site {
            file: *names.entry(span.file).or_insert_with(name),
            digest: Symbol::new(&identity::of_call(within.as_str(), sources.text(span))),
            topic: lasting_topic(topic),
        };
        // The copies of a function may repeat a call under several names.
        let mut callees = BTreeSet::new();
        sites.push((site, calls.iter().copied().filter(|call| callees.insert(call.callee)).collect()));
    }
    sites
}

fn finding<'a>(
    call: &'a Call,
    graph: &CallGraph<'a>,
    leads: &Leads<'a>,
    sources: &Sources,
    context: &Context,
) -> Option<(Finding, Details)> {
    let place_of = |span: Span| Place { location: sources.locate(span), span };
    let (place, known) = (place_of(call.span?), leads.finding(call)?);
    let chain = graph.approach(call).into_iter().chain(leads.after(call));
    let steps = chain.filter_map(|call| Some((place_of(call.span?), call.message)));
    let last_step = known.trace.last().cloned().or(known.place.clone().map(|place| (place, known.message)));
    let message = format!("this call is a new way to a finding of the baseline: {}", known.message);
    let finding = Finding {
        place: Some(place.clone()),
        message: Symbol::new(&message),
        trace: steps.chain(last_step).collect(),
        ..*known
    };
    // Input that reaches the known finding need not come by this call.
    let evidence = match context.details_of(known).evidence {
        Evidence::Environment => Evidence::Environment,
        _ => Evidence::Possible,
    };
    let cause = Some((place, Symbol::new("this call is a new way to findings of the baseline")));
    Some((finding, Details { evidence, cause, ..Details::default() }))
}
