//! One self-contained page. The results go into it as JSON, and its script shows them only as text.

use std::collections::BTreeMap;

use rabbit_runtime::Symbol;
use rabbit_runtime::datum::Datum;
use rabbit_runtime::source::{FileId, Origin, Sources, Span};
use rabbit_runtime::tree::{Node, Tree};
use serde_json::{Value, json};

use super::entries::entries;
use super::{first_node, json, printable, text};
use crate::calls::CallGraph;
use crate::context::Context;
use crate::report::{Finding, Place, Report, Waiver};

pub fn findings(report: &Report) -> String {
    findings_in(report, &Context::default())
}

pub(crate) fn findings_in(report: &Report, context: &Context) -> String {
    let mut files = Files::new(report.sources);
    let mut shown: Vec<_> = report.findings.iter().map(|finding| (finding, None)).collect();
    shown.extend(report.waived.iter().map(|(finding, waiver)| (finding, Some(waiver))));
    let findings: Value =
        shown.into_iter().map(|(it, waiver)| finding(it, waiver, context, &mut files)).collect();
    let entries = list_entries(report, context, &mut files);
    let assumptions = report.assumptions.iter();
    let assumptions: Value = assumptions
        .map(|(place, subject)| json!({ "subject": printable(subject), "at": files.place(place.span) }))
        .collect();
    let remarks = text::remarks(report, context).into_iter().map(|remark| printable(&remark));
    let summary = Vec::from_iter([text::counts(report, context)].into_iter().chain(remarks)).join(". ");
    let data =
        json!({ "summary": summary, "findings": findings, "entries": entries, "assumptions": assumptions });
    page("findings", include_str!("findings.js"), data, files)
}

/// An entry of a map or a set that is keyed by a node is shown at that node, and any other value whole.
pub fn values(tree: &Tree, values: &[(String, Datum)], queries: &[String]) -> String {
    let mut files = Files::new(tree.sources());
    for (id, _) in tree.sources().iter().filter(|(_, file)| file.origin == Origin::User) {
        files.number(id);
    }
    let mut by_node: BTreeMap<Node, Vec<Value>> = BTreeMap::new();
    let mut listed = Vec::new();
    for (number, (name, value)) in values.iter().enumerate() {
        let membership = if queries.contains(name) { "holds" } else { "is a member" };
        let facts = facts(value, membership);
        let is_placed = !facts.is_empty() && facts.iter().all(|(key, _)| first_node(key).is_some());
        let whole = (!is_placed).then(|| printable(&value.to_string()));
        listed.push(json!({ "name": printable(name), "whole": whole }));
        for (key, text) in facts {
            let fact =
                json!({ "value": number, "key": printable(&key.to_string()), "text": printable(&text) });
            first_node(key).into_iter().for_each(|node| by_node.entry(node).or_default().push(fact.clone()));
        }
    }
    let nodes = by_node.into_iter().map(|(node, facts)| {
        json!({ "name": printable(&tree.show(node).to_string()), "at": files.place(tree.span(node)), "facts": facts })
    });
    let nodes: Value = nodes.collect();
    let summary = super::count(values.len(), "value");
    let data = json!({ "summary": summary, "values": listed, "nodes": nodes });
    page("solution", include_str!("solution.js"), data, files)
}

/// What a value says about each of its keys.
fn facts<'a>(value: &'a Datum, membership: &str) -> Vec<(&'a Datum, String)> {
    match value {
        Datum::Map(entries) => entries.iter().map(|(key, value)| (key, value.to_string())).collect(),
        Datum::Set(keys) | Datum::List(keys) => keys.iter().map(|key| (key, membership.to_owned())).collect(),
        _ => Vec::new(),
    }
}

/// The findings that count, by their positions, grouped by cause.
fn list_entries(report: &Report, context: &Context, files: &mut Files) -> Value {
    let graph = CallGraph::new(context);
    let positions: BTreeMap<&Finding, usize> = report.findings.iter().zip(0..).collect();
    let listed = entries(&report.findings, context).into_iter().map(|entry| {
        let callers = graph.callers(&entry.findings);
        json!({
            "findings": Value::from_iter(entry.findings.iter().map(|finding| positions[finding])),
            "severity": entry.severity().to_string(),
            "subject": printable(&entry.subjects().join(", ")),
            "cause": entry.cause.map(|cause| files.step(cause)),
            "callers": Value::from_iter(callers.into_iter().map(|span| files.place(span))),
        })
    });
    listed.collect()
}

fn finding(finding: &Finding, waiver: Option<&Waiver>, context: &Context, files: &mut Files) -> Value {
    let details = context.details_of(finding);
    let waiver = waiver.map(|waiver| match waiver {
        Waiver::Comment { reason, .. } => json!({ "kind": "suppressed", "reason": printable(reason) }),
        Waiver::Baseline => json!({ "kind": "baseline" }),
    });
    json!({
        "analysis": printable(finding.analysis.as_str()),
        "rule": printable(finding.rule.as_str()),
        "severity": finding.severity.to_string(),
        "subject": printable(finding.subject.as_str()),
        "message": printable(finding.message.as_str()),
        "at": finding.place.as_ref().map(|place| files.place(place.span)),
        "trace": Value::from_iter(finding.trace.iter().map(|step| files.step(step))),
        "evidence": details.evidence.to_string(),
        "input": Value::from_iter(details.input.iter().map(|step| files.step(step))),
        "waiver": waiver,
        "programs": Value::from_iter(context.programs_of(finding).iter().map(|it| printable(&it.name))),
    })
}

fn page(title: &str, view: &str, mut data: Value, files: Files) -> String {
    data["files"] = files.listed.into();
    // With no `<` in it, nothing in the data can close its element.
    let data = json::compact(&data).replace('<', "\\u003c");
    let (style, source) = (include_str!("page.css"), include_str!("source.js"));
    format!(
        include_str!("page.html"),
        title = title,
        style = style,
        data = data,
        source = source,
        view = view
    )
}

/// The files that the page holds: those that it points into.
struct Files<'a> {
    sources: &'a Sources,
    numbers: BTreeMap<FileId, usize>,
    listed: Vec<Value>,
}

impl<'a> Files<'a> {
    fn new(sources: &'a Sources) -> Self {
        Files { sources, numbers: BTreeMap::new(), listed: Vec::new() }
    }

    fn number(&mut self, id: FileId) -> usize {
        *self.numbers.entry(id).or_insert_with(|| {
            let file = &self.sources[id];
            let (path, text) = (printable(&file.path), printable(&file.text));
            self.listed
                .push(json!({ "path": path, "text": text, "isModel": file.origin == Origin::Library }));
            self.listed.len() - 1
        })
    }

    fn step(&mut self, (place, message): &(Place, Symbol)) -> Value {
        json!({ "message": printable(message.as_str()), "at": self.place(place.span) })
    }

    /// The part of a span that is on its first line, in characters.
    fn place(&mut self, span: Span) -> Value {
        let (line, column) = self.sources[span.file].position(span.start);
        let length = self.sources.text(span).chars().take_while(|&letter| letter != '\n').count();
        json!({ "file": self.number(span.file), "line": line, "column": column, "length": length })
    }
}
