//! A spec whose `//` headers say what it computes, or how it fails.

use std::path::{Path, PathBuf};

use rabbit_runtime::analyzer::{Analyzer, Goal, Options};
use rabbit_runtime::datum::Datum;
use rabbit_runtime::diagnostic::{Diagnostic, Diagnostics};
use rabbit_runtime::findings::Severity;
use rabbit_runtime::source::SourceFile;
use serde_json::Value;

use crate::render::json;
use crate::{Failure, Flags, program};

#[derive(Default)]
pub struct SpecTest {
    pub program: Vec<PathBuf>,
    file: String,
    values: Vec<(String, Value)>,
    /// Lines, each with a piece of its error.
    refusals: Vec<(u32, String)>,
    /// An exit code, and a piece of the message.
    fault: Option<(u32, String)>,
    malformed: Vec<String>,
}

impl SpecTest {
    pub fn new(path: &Path, source: &SourceFile) -> Self {
        let mut test = SpecTest { file: source.path.clone(), ..SpecTest::default() };
        for (number, line) in (1..).zip(source.text.lines()) {
            let Some((keyword, rest)) = line.strip_prefix("// ").and_then(|text| text.split_once(' ')) else {
                continue;
            };
            if let Err(form) = test.add(path, keyword, rest.trim()) {
                test.malformed.push(format!("{}:{number}: expected `// {keyword} {form}`", source.path));
            }
        }
        test
    }

    /// A comment that merely starts with `program` or `fault`, as prose may, is no header.
    fn add(&mut self, path: &Path, keyword: &str, rest: &str) -> Result<(), &'static str> {
        let (first, text) = rest.split_once(' ').unwrap_or((rest, ""));
        let numbered = first.parse().ok().map(|number| (number, text.trim().to_owned()));
        match keyword {
            "expect" => {
                let (name, value) = rest.split_once('=').ok_or("NAME = JSON")?;
                let value = serde_json::from_str(value).map_err(|_| "NAME = JSON")?;
                self.values.push((name.trim().to_owned(), value));
            }
            "refuse" => self.refusals.push(numbered.ok_or("LINE [text]")?),
            "fault" if numbered.is_some() => self.fault = numbered,
            "program" if text.is_empty() => self.program.push(path.with_file_name(rest)),
            _ => {}
        }
        Ok(())
    }

    pub fn expects_something(&self) -> bool {
        self.expects_refusal()
            || self.fault.is_some()
            || !self.values.is_empty()
            || !self.malformed.is_empty()
    }

    pub fn expects_refusal(&self) -> bool {
        !self.refusals.is_empty()
    }

    pub fn run(&self, analyzer: &dyn Analyzer, flags: &Flags) -> Result<Vec<String>, Failure> {
        if !self.malformed.is_empty() {
            return Ok(self.malformed.clone());
        }
        if self.expects_refusal() {
            return Ok(self.refused(&Diagnostics::default()));
        }
        let options = flags.options();
        let tree = program::load(&self.program, &flags.input, &[analyzer])?;
        let run = |goal| program::run(analyzer, &tree, &Options { goal, ..options.clone() });
        let Some((code, text)) = &self.fault else {
            return Ok(self.wrong_values(&run(Goal::Values)?.values));
        };
        let found = match run(Goal::Values).and_then(|_| run(Goal::Findings)) {
            Ok(_) => "none".to_owned(),
            Err(fault) => {
                let message = format!("{fault} {}", fault.help.as_deref().unwrap_or_default());
                let status = Failure::from(fault).status() as u32;
                if status == *code && message.contains(text) {
                    return Ok(Vec::new());
                }
                format!("{status} {}", message.trim_end())
            }
        };
        Ok(vec![format!("expected the fault `{code} {text}`, found: {found}")])
    }

    fn wrong_values(&self, values: &[(String, Datum)]) -> Vec<String> {
        let wrong = self.values.iter().filter_map(|(name, expected)| {
            match values.iter().find(|(found, _)| found == name) {
                Some((_, value)) if agrees(value, expected) => None,
                Some((_, value)) => Some(format!("`{name}` is {}, not {expected}", json::datum(value))),
                None => Some(format!("there is no value named `{name}`")),
            }
        });
        wrong.collect()
    }

    pub fn refused(&self, errors: &Diagnostics) -> Vec<String> {
        let is_on = |error: &Diagnostic, line: u32| {
            let location = error.span().map(|span| errors.sources.locate(span));
            error.severity == Severity::Error
                && location.is_some_and(|at| at.line == line && at.file == self.file)
        };
        let unmet = self.refusals.iter().filter(|(line, text)| {
            !errors.list.iter().any(|error| is_on(error, *line) && wording(error).contains(text))
        });
        let found = if errors.list.is_empty() { "none".to_owned() } else { format!("\n{errors}") };
        let problems = unmet.map(|(line, text)| {
            let saying = if text.is_empty() { String::new() } else { format!(" that says `{text}`") };
            format!("expected an error on line {line}{saying}, found: {}", found.trim_end())
        });
        self.malformed.iter().cloned().chain(problems).collect()
    }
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
