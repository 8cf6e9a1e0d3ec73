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

pub fn findings(report: &Report) -> String {
    findings_in(report, &Context::default())
}

pub(crate) fn findings_in(report: &Report, context: &Context) -> String {
    let findings: Value = report.findings.iter().map(|it| finding(it, context)).collect();
    let assumptions = report.assumptions.iter();
    let assumptions: Value =
        assumptions.map(|(place, subject)| placed([("subject", *subject)], Some(place))).collect();
    let mut whole = json!({ "version": VERSION, "findings": findings, "assumptions": assumptions });
    let (mut suppressed, mut known) = (Vec::new(), Vec::new());
    for (waived, waiver) in &report.waived {
        let mut object = finding(waived, context);
        match waiver {
            Waiver::Comment { reason, .. } => {
                object["reason"] = json!(reason);
                suppressed.push(object);
            }
            Waiver::Baseline => known.push(object),
        }
    }
    if !suppressed.is_empty() {
        whole["suppressed"] = suppressed.into();
    }
    if let Some(stale) = report.stale {
        whole["baseline"] = json!({ "findings": known, "stale": stale });
    }
    if context.programs.len() > 1 {
        whole["programs"] = context.programs.iter().map(|program| program.name.as_str()).collect();
    }
    if !context.remarks.is_empty() {
        whole["remarks"] = json!(context.remarks);
    }
    document(whole)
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

fn finding(finding: &Finding, context: &Context) -> Value {
    let fields = [
        ("analysis", finding.analysis.as_str()),
        ("rule", finding.rule.as_str()),
        ("severity", &finding.severity.to_string()),
        ("subject", finding.subject.as_str()),
        ("message", finding.message.as_str()),
    ];
    let mut object = placed(fields, finding.place.as_ref());
    object["trace"] = finding.trace.iter().map(step).collect();
    let Details { evidence, input, cause, .. } = context.details_of(finding);
    object["evidence"] = json!(evidence.to_string());
    if !input.is_empty() {
        object["input"] = input.iter().map(step).collect();
    }
    if let Some(cause) = cause {
        object["cause"] = step(cause);
    }
    let programs = context.programs_of(finding);
    if !programs.is_empty() {
        object["programs"] = programs.iter().map(|program| program.name.as_str()).collect();
        object["auxiliary"] = json!(context.is_auxiliary(finding));
    }
    object
}

fn step((place, message): &(Place, Symbol)) -> Value {
    let mut step = placed([], Some(place));
    step["message"] = json!(message.as_str());
    step
}

/// An object with `fields`, and then a place.
fn placed<const N: usize>(fields: [(&str, &str); N], place: Option<&Place>) -> Value {
    let location = place.map(|place| &place.location);
    let place = [
        ("file", json!(location.map(|it| &it.file))),
        ("line", json!(location.map(|it| it.line))),
        ("column", json!(location.map(|it| it.column))),
    ];
    fields.into_iter().map(|(key, text)| (key, json!(text))).chain(place).collect()
}

pub(super) fn document(value: Value) -> String {
    escape_controls(&format!("{value:#}\n"))
}

/// On one line.
pub(crate) fn compact(value: &impl Serialize) -> String {
    escape_controls(&json!(value).to_string())
}

/// JSON lets some control characters stand unescaped, but it too may be shown on a terminal.
fn escape_controls(json: &str) -> String {
    let mut text = String::new();
    for letter in json.chars() {
        match is_unsafe(letter) {
            true => text += &format!("\\u{:04x}", u32::from(letter)),
            false => text.push(letter),
        }
    }
    text
}
