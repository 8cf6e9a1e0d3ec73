//! A spec whose comments say what it computes, or how it fails.

use std::path::Path;
use std::sync::Arc;

use rabbit_runtime::analyzer::{Analyzer, Goal, Options};
use rabbit_runtime::datum::Datum;
use rabbit_runtime::diagnostic::{Diagnostic, Diagnostics};
use rabbit_runtime::fault::Fault;
use rabbit_runtime::findings::Severity;
use rabbit_runtime::source::SourceFile;
use serde_json::Value;

use super::spec_comments::{Complaint, Expectations, ExpectedFault};
use crate::render::json;
use crate::{Failure, Flags, ProjectFlags, program};

pub struct SpecTest {
    file: String,
    pub expected: Expectations,
}

impl SpecTest {
    pub fn new(path: &Path, source: &SourceFile) -> Self {
        SpecTest { file: source.path.clone(), expected: Expectations::read(path, source) }
    }

    pub fn expects_something(&self) -> bool {
        let Expectations { values, complaints, faults, malformed, .. } = &self.expected;
        !(values.is_empty() && complaints.is_empty() && faults.is_empty() && malformed.is_empty())
    }

    pub fn expects_refusal(&self) -> bool {
        self.expected.complaints.iter().any(|complaint| complaint.severity == Severity::Error)
    }

    pub fn run(
        &self,
        analyzer: &dyn Analyzer,
        flags: &Flags,
        project: &ProjectFlags,
    ) -> Result<Vec<String>, Failure> {
        if self.expects_refusal() || !self.expected.malformed.is_empty() {
            return Ok(self.refused(&Diagnostics::default()));
        }
        let options = flags.options();
        let tree =
            Arc::new(program::open(&self.expected.program, &flags.input, project, &[analyzer])?.whole()?);
        let run = |goal| program::run(analyzer, &tree, &Options { goal, ..options.clone() });
        if self.expected.faults.is_empty() {
            return Ok(self.wrong_values(&run(Goal::Values)?.values));
        }
        let fault = run(Goal::Values).and_then(|_| run(Goal::Findings)).err();
        Ok(self.expected.faults.iter().filter_map(|expected| wrong_fault(expected, fault.as_ref())).collect())
    }

    fn wrong_values(&self, values: &[(String, Datum)]) -> Vec<String> {
        let wrong = self.expected.values.iter().filter_map(|(name, expected)| {
            match values.iter().find(|(found, _)| found == name) {
                Some((_, value)) if agrees(value, expected) => None,
                Some((_, value)) => Some(format!("`{name}` is {}, not {expected}", json::datum(value))),
                None => Some(format!("there is no value named `{name}`")),
            }
        });
        wrong.collect()
    }

    pub fn refused(&self, errors: &Diagnostics) -> Vec<String> {
        [self.expected.malformed.clone(), self.wrong_complaints(errors, Severity::Error)].concat()
    }

    /// A spec that expects one error or warning must expect them all, so that a cascade fails.
    pub fn wrong_complaints(&self, diagnostics: &Diagnostics, severity: Severity) -> Vec<String> {
        let expected: Vec<_> = self.expected.complaints.iter().filter(|it| it.severity == severity).collect();
        if expected.is_empty() {
            return Vec::new();
        }
        let mut found: Vec<_> = diagnostics.list.iter().filter(|it| it.severity == severity).collect();
        let locate = |it: &Diagnostic| it.span().map(|span| diagnostics.sources.locate(span));
        let mut problems = Vec::new();
        for Complaint { line, text, .. } in expected {
            let is_on_line = |it| locate(it).is_some_and(|at| at.line == *line && at.file == self.file);
            if let Some(position) = found.iter().position(|it| is_on_line(it) && wording(it).contains(text)) {
                found.remove(position);
            } else {
                let saying = if text.is_empty() { String::new() } else { format!(" that says `{text}`") };
                let complaint = if severity == Severity::Error { "an error" } else { "a warning" };
                problems.push(format!("expected {complaint} on line {line}{saying}"));
            }
        }
        problems.extend(found.into_iter().map(|it| {
            let place = locate(it).map_or(String::new(), |at| format!("{at}: "));
            format!("{place}unexpected {severity}[{}]: {}", it.code, it.message)
        }));
        problems
    }
}

fn wrong_fault(expected: &ExpectedFault, found: Option<&Fault>) -> Option<String> {
    let ExpectedFault { code, line, text } = expected;
    let wanted = match (code, line) {
        (Some(code), _) => format!("expected the fault `{code} {text}`"),
        (None, line) => format!("expected the fault `{text}` on line {}", line.unwrap_or_default()),
    };
    let Some(fault) = found else { return Some(format!("{wanted}, found: none")) };
    let message = format!("{fault} {}", fault.help.as_deref().unwrap_or_default());
    let status = Failure::from(fault.clone()).status() as u32;
    let is_met = code.is_none_or(|code| code == status)
        && line.is_none_or(|line| fault.site.is_some_and(|site| site.line == line))
        && message.contains(text);
    (!is_met).then(|| format!("{wanted}, found: {status} {}", message.trim_end()))
}

fn wording(error: &Diagnostic) -> String {
    let labels = error.labels.iter().map(|label| label.text.as_str());
    [error.code, &error.message]
        .into_iter()
        .chain(labels)
        .chain(error.help.as_deref())
        .collect::<Vec<_>>()
        .join("\n")
}

/// The elements of a set and the entries of a map may be written in any order.
fn agrees(value: &Datum, expected: &Value) -> bool {
    match (value, expected) {
        (Datum::Tuple(items) | Datum::List(items), Value::Array(expected)) => {
            items.len() == expected.len() && items.iter().zip(expected).all(|(item, it)| agrees(item, it))
        }
        (Datum::Set(items), Value::Array(expected)) => {
            let mut unmatched: Vec<&Datum> = items.iter().collect();
            let mut take =
                |it| unmatched.iter().position(|item| agrees(item, it)).map(|at| unmatched.remove(at));
            items.len() == expected.len() && expected.iter().all(|it| take(it).is_some())
        }
        (Datum::Map(entries), _) => {
            let pairs = entries.iter().map(|(key, value)| Datum::Tuple(vec![key.clone(), value.clone()]));
            agrees(&Datum::Set(pairs.collect()), expected)
        }
        _ => json::datum(value) == *expected,
    }
}
