//! Findings as SARIF 2.1.0, for code scanning services and editors. Section numbers are the standard's.

use std::collections::{BTreeSet, HashMap};
use std::path::Path;

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use rabbit_runtime::source::{FileId, Origin, Sources};
use serde_json::{Value, json};

use super::json::document;
use crate::context::Context;
use crate::identity::Identity;
use crate::report::{Finding, Place, Report, Waiver};
use crate::root::{self, Root};

const SCHEMA: &str =
    "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";
const BASE: &str = "%SRCROOT%";
const FINGERPRINT: &str = "rabbit/v1";
const ASSUMPTION: &str = "assumption";
const ESCAPED_IN_PATHS: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'/').remove(b'-').remove(b'.').remove(b'_').remove(b'~');

pub fn findings(report: &Report, root: &Root) -> String {
    findings_in(report, &Context::default(), root)
}

pub(crate) fn findings_in(report: &Report, context: &Context, root: &Root) -> String {
    // Services resolve paths from the top of the repository, even where the project lies deeper.
    let base = root.repository();
    let locator = Locator::new(report.sources, &base);
    let waived = report.waived.iter().map(|(finding, waiver)| (finding, Some(waiver)));
    let mut all: Vec<_> = report.findings.iter().map(|finding| (finding, None)).chain(waived).collect();
    all.sort_by_key(|&(finding, _)| finding);
    let rules: BTreeSet<&str> = all.iter().map(|(finding, _)| finding.rule.as_str()).collect();

    let mut occurrences: HashMap<String, usize> = HashMap::new();
    let results = all.iter().map(|&(finding, waiver)| {
        let fingerprint = Identity::of(finding, report.sources, root).fingerprint();
        let occurrence = occurrences.entry(fingerprint.clone()).and_modify(|seen| *seen += 1).or_insert(1);
        let mut result = result(finding, waiver, &locator);
        result["ruleIndex"] = json!(rules.range(..finding.rule.as_str()).count());
        result["partialFingerprints"] = json!({ FINGERPRINT: format!("{fingerprint}:{occurrence}") });
        result["properties"]["evidence"] = json!(context.details_of(finding).evidence.to_string());
        let programs = context.programs_of(finding);
        if !programs.is_empty() {
            result["properties"]["programs"] = programs.iter().map(|program| program.name.as_str()).collect();
        }
        match waiver {
            Some(Waiver::Baseline) => result["baselineState"] = json!("unchanged"),
            None if report.stale.is_some() => result["baselineState"] = json!("new"),
            // The comment has waived it, so it is no news.
            Some(Waiver::Comment { .. }) if report.stale.is_some() => {
                result["baselineState"] = json!("unchanged")
            }
            _ => {}
        }
        result
    });
    let assumptions = report.assumptions.iter().map(|(place, subject)| assumption(place, subject, &locator));
    let mut run = json!({
        "tool": tool(&rules),
        "columnKind": "unicodeCodePoints",
        "originalUriBaseIds": { BASE: { "uri": folder_uri(base.path()) } },
        "invocations": [{ "executionSuccessful": true, "toolExecutionNotifications": Value::from_iter(assumptions) }],
        "results": Value::from_iter(results),
    });
    if let Some(stale) = report.stale {
        run["properties"] = json!({ "staleBaselineEntries": stale });
    }
    document(json!({ "$schema": SCHEMA, "version": "2.1.0", "runs": [run] }))
}

fn tool(rules: &BTreeSet<&str>) -> Value {
    let unseen = "Code that could not be seen, and so was treated conservatively";
    json!({ "driver": {
        "name": "Rabbit",
        "semanticVersion": env!("CARGO_PKG_VERSION"),
        "rules": Value::from_iter(rules.iter().map(|rule| json!({ "id": rule }))),
        "notifications": [{ "id": ASSUMPTION, "shortDescription": { "text": unseen } }],
    }})
}

fn result(finding: &Finding, waiver: Option<&Waiver>, locator: &Locator) -> Value {
    let location = finding.place.as_ref().and_then(|place| locator.locate(place));
    let location = location.or_else(|| locator.first_file());
    let suppression = match waiver {
        Some(Waiver::Comment { place, reason }) => {
            Some(json!({ "kind": "inSource", "justification": reason, "location": locator.locate(place) }))
        }
        _ => None,
    };
    let mut result = json!({
        "ruleId": finding.rule.as_str(),
        "level": finding.severity.to_string(),
        "message": message(finding.message.as_str()),
        "locations": location.as_slice(),
        // An empty list says that it is not suppressed; no list would say that this is unknown (3.27.23).
        "suppressions": suppression.as_slice(),
        "properties": { "analysis": finding.analysis.as_str(), "subject": finding.subject.as_str() },
    });
    if !finding.trace.is_empty() {
        let steps = steps(finding, location.unwrap_or(json!({})), locator);
        result["codeFlows"] = json!([{ "threadFlows": [{ "locations": steps }] }]);
    }
    result
}

/// A model is no file that a viewer could open, so a step in one stays where the step before it was.
fn steps(finding: &Finding, mut latest: Value, locator: &Locator) -> Value {
    let steps = finding.trace.iter().map(|(place, text)| {
        let text = match locator.locate(place) {
            Some(location) => {
                latest = location;
                text.to_string()
            }
            None => format!("{text} (in {})", place.location),
        };
        latest["message"] = message(&text);
        json!({ "location": latest })
    });
    steps.collect()
}

fn assumption(place: &Place, subject: &str, locator: &Locator) -> Value {
    json!({
        "descriptor": { "id": ASSUMPTION },
        "level": "note",
        "message": message(&format!("{subject} was not seen, so it was treated conservatively")),
        "locations": locator.locate(place).as_slice(),
    })
}

/// Braces would be read as placeholders (3.11.5), and `[a](b)` as a link (3.11.6). No text may be empty (3.11.8).
fn message(text: &str) -> Value {
    let text = if text.is_empty() { "(no message)" } else { text };
    let mut text = text.replace('{', "{{").replace('}', "}}");
    if text.contains("](") {
        text = text.replace('\\', "\\\\").replace('[', "\\[").replace(']', "\\]");
    }
    json!({ "text": text })
}

/// A file outside the base gets an absolute URI, since consumers may refuse one with `..` (3.10.2).
fn artifact(path: &str, base: &Root) -> Value {
    let name = base.name_of(path);
    if name.starts_with("../") {
        return json!({ "uri": file_uri(&root::real(Path::new(path))) });
    }
    json!({ "uri": utf8_percent_encode(&name, ESCAPED_IN_PATHS).to_string(), "uriBaseId": BASE })
}

/// It ends in a slash, so that relative references resolve below it (3.14.14).
fn folder_uri(folder: &Path) -> String {
    let uri = file_uri(folder);
    if uri.ends_with('/') { uri } else { uri + "/" }
}

fn file_uri(path: &Path) -> String {
    let path = path.to_string_lossy();
    let path = if cfg!(windows) { path.trim_start_matches(r"\\?\").replace('\\', "/") } else { path.into() };
    format!("file:///{}", utf8_percent_encode(path.trim_start_matches('/'), ESCAPED_IN_PATHS))
}

struct Locator<'a> {
    sources: &'a Sources,
    /// Of the user's files.
    artifacts: HashMap<FileId, Value>,
}

impl<'a> Locator<'a> {
    fn new(sources: &'a Sources, base: &Root) -> Self {
        let own = sources.iter().filter(|(_, file)| file.origin == Origin::User);
        Locator { sources, artifacts: own.map(|(id, file)| (id, artifact(&file.path, base))).collect() }
    }

    fn locate(&self, Place { location, span }: &Place) -> Option<Value> {
        let mut found = self.whole(span.file)?;
        let (end_line, end_column) = self.sources[span.file].position(span.end);
        found["physicalLocation"]["region"] = json!({
            "startLine": location.line, "startColumn": location.column,
            "endLine": end_line, "endColumn": end_column,
        });
        Some(found)
    }

    /// Stands for the whole program, since services refuse a result with no location.
    fn first_file(&self) -> Option<Value> {
        self.whole(*self.artifacts.keys().min()?)
    }

    fn whole(&self, file: FileId) -> Option<Value> {
        Some(json!({ "physicalLocation": { "artifactLocation": self.artifacts.get(&file)? } }))
    }
}
