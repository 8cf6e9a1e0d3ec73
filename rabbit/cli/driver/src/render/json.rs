//! Results for a program to read.

use rabbit_runtime::Symbol;
use rabbit_runtime::datum::Datum;
use serde::Serialize;
use serde_json::{Map, Value, json};

use super::is_unsafe;
use crate::context::Context;
use crate::details::Details;
use crate::report::{Finding, Place, Report, Waiver};

/// Keys may be added within a version.
const VERSION: u32 = 1;

/// A report can have a million steps, so it is written from these and not from a tree of values.
#[derive(Serialize)]
struct Document<'a> {
    version: u32,
    findings: Vec<Entry<'a>>,
    assumptions: Vec<Assumption<'a>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    suppressed: Vec<Entry<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    baseline: Option<Known<'a>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    programs: Vec<&'a str>,
    #[serde(skip_serializing_if = "<[String]>::is_empty")]
    remarks: &'a [String],
}

#[derive(Serialize)]
struct Entry<'a> {
    analysis: &'a str,
    rule: &'a str,
    severity: String,
    subject: &'a str,
    message: &'a str,
    #[serde(flatten)]
    position: Position<'a>,
    trace: Vec<Step<'a>>,
    evidence: String,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    input: Vec<Step<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    cause: Option<Step<'a>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    programs: Vec<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    auxiliary: Option<bool>,
    /// Only a suppressed finding has this key, and its value may be null.
    #[serde(skip_serializing_if = "Option::is_none")]
    reason: Option<Value>,
}

#[derive(Serialize)]
struct Assumption<'a> {
    subject: &'a str,
    #[serde(flatten)]
    position: Position<'a>,
}

#[derive(Serialize)]
struct Known<'a> {
    findings: Vec<Entry<'a>>,
    stale: usize,
}

#[derive(Serialize)]
struct Step<'a> {
    #[serde(flatten)]
    position: Position<'a>,
    message: &'a str,
}

#[derive(Serialize)]
struct Position<'a> {
    file: Option<&'a str>,
    line: Option<u32>,
    column: Option<u32>,
}

pub fn findings(report: &Report) -> String {
    findings_in(report, &Context::default())
}

pub(crate) fn findings_in(report: &Report, context: &Context) -> String {
    let (mut suppressed, mut known) = (Vec::new(), Vec::new());
    for (waived, waiver) in &report.waived {
        let entry = entry(waived, context);
        match waiver {
            Waiver::Comment { reason, .. } => suppressed.push(Entry { reason: Some(json!(reason)), ..entry }),
            Waiver::Baseline => known.push(entry),
        }
    }
    let assumptions = report.assumptions.iter();
    let programs = context.programs.iter().filter(|_| context.programs.len() > 1);
    document(Document {
        version: VERSION,
        findings: report.findings.iter().map(|finding| entry(finding, context)).collect(),
        assumptions: assumptions
            .map(|(place, subject)| Assumption { subject, position: position(Some(place)) })
            .collect(),
        suppressed,
        baseline: report.stale.map(|stale| Known { findings: known, stale }),
        programs: programs.map(|program| program.name.as_str()).collect(),
        remarks: &context.remarks,
    })
}

pub fn values(values: &[(String, Datum)], queries: &[String]) -> String {
    let entries = values.iter().map(|(name, value)| (name.clone(), datum(value)));
    let (queries, values): (Map<_, _>, Map<_, _>) = entries.partition(|(name, _)| queries.contains(name));
    document(json!({ "version": VERSION, "values": values, "queries": queries }))
}

pub fn datum(value: &Datum) -> Value {
    match value {
        Datum::Bool(value) => json!(value),
        Datum::Int(value) => json!(value),
        // JSON has no number for an infinity.
        Datum::Real(text) => text.as_str().parse().map_or(json!(text.as_str()), Value::Number),
        Datum::Text(text) | Datum::Name(text) => json!(text.as_str()),
        Datum::Node { .. } | Datum::Term(..) => json!(value.to_string()),
        Datum::Tuple(items) | Datum::List(items) | Datum::Set(items) => items.iter().map(datum).collect(),
        Datum::Map(entries) => entries.iter().map(|(key, value)| json!([datum(key), datum(value)])).collect(),
    }
}

fn entry<'a>(finding: &'a Finding, context: &'a Context) -> Entry<'a> {
    let Details { evidence, input, cause, .. } = context.details_of(finding);
    let programs: Vec<&str> = context.programs_of(finding).into_iter().map(|it| it.name.as_str()).collect();
    Entry {
        analysis: finding.analysis.as_str(),
        rule: finding.rule.as_str(),
        severity: finding.severity.to_string(),
        subject: finding.subject.as_str(),
        message: finding.message.as_str(),
        position: position(finding.place.as_ref()),
        trace: finding.trace.iter().map(step).collect(),
        evidence: evidence.to_string(),
        input: input.iter().map(step).collect(),
        cause: cause.as_ref().map(step),
        auxiliary: (!programs.is_empty()).then(|| context.is_auxiliary(finding)),
        programs,
        reason: None,
    }
}

fn step((place, message): &(Place, Symbol)) -> Step<'_> {
    Step { position: position(Some(place)), message: message.as_str() }
}

fn position(place: Option<&Place>) -> Position<'_> {
    let location = place.map(|place| &place.location);
    Position {
        file: location.map(|it| it.file.as_str()),
        line: location.map(|it| it.line),
        column: location.map(|it| it.column),
    }
}

pub(super) fn document(value: impl Serialize) -> String {
    let mut text = serde_json::to_string_pretty(&value).expect("every key is a string");
    text.push('\n');
    escape_controls(text)
}

/// On one line.
pub(crate) fn compact(value: &impl Serialize) -> String {
    escape_controls(json!(value).to_string())
}

/// JSON lets some control characters stand unescaped, but it too may be shown on a terminal.
fn escape_controls(json: String) -> String {
    if !json.contains(is_unsafe) {
        return json;
    }
    let mut text = String::new();
    for letter in json.chars() {
        match is_unsafe(letter) {
            true => text += &format!("\\u{:04x}", u32::from(letter)),
            false => text.push(letter),
        }
    }
    text
}
