//! The comments in which a spec says what to expect of it: on lines of their own, or after code.

use std::path::{Path, PathBuf};

use rabbit_runtime::findings::Severity;
use rabbit_runtime::source::SourceFile;
use serde_json::Value;

#[derive(Default)]
pub struct Expectations {
    pub program: Vec<PathBuf>,
    pub values: Vec<(String, Value)>,
    pub complaints: Vec<Complaint>,
    /// Each of them describes the one fault that stops the run.
    pub faults: Vec<ExpectedFault>,
    pub malformed: Vec<String>,
}

/// An error or a warning of the compiler, with a piece of its wording.
pub struct Complaint {
    pub severity: Severity,
    pub line: u32,
    pub text: String,
}

pub struct ExpectedFault {
    pub code: Option<u32>,
    pub line: Option<u32>,
    pub text: String,
}

/// How the comment should have been written.
type Malformed = &'static str;

impl Expectations {
    pub fn read(path: &Path, source: &SourceFile) -> Self {
        let (mut expected, mut declared) = (Expectations::default(), Declared::default());
        for (number, line) in whole_lines(&source.text) {
            let mut parts = line.split("// ");
            let code = parts.next().unwrap_or_default();
            declared.read(code);
            for comment in parts {
                let (keyword, rest) = comment.split_once(' ').unwrap_or((comment, ""));
                let added = match code.trim() {
                    "" => expected.add_header(path, keyword, rest.trim()),
                    _ => expected.add_remark(number, &declared.value, keyword, rest.trim()),
                };
                if let Err(form) = added {
                    expected
                        .malformed
                        .push(format!("{}:{number}: expected `// {keyword} {form}`", source.path));
                }
                if code.trim().is_empty() {
                    break;
                }
            }
        }
        expected
    }

    /// A comment that merely starts with `program` or `fault`, as prose may, is no header.
    fn add_header(&mut self, path: &Path, keyword: &str, rest: &str) -> Result<(), Malformed> {
        let (first, text) = rest.split_once(' ').unwrap_or((rest, ""));
        let (number, text) = (first.parse().ok(), text.trim().to_owned());
        match keyword {
            "expect" => {
                let (name, value) = rest.split_once('=').ok_or("NAME = JSON")?;
                let value = serde_json::from_str(value).map_err(|_| "NAME = JSON")?;
                self.values.push((name.trim().to_owned(), value));
            }
            "refuse" => {
                let line = number.ok_or("LINE [text]")?;
                self.complaints.push(Complaint { severity: Severity::Error, line, text });
            }
            "fault" if number.is_some() => self.faults.push(ExpectedFault { code: number, line: None, text }),
            "program" if !first.is_empty() && text.is_empty() => self.program.push(path.with_file_name(rest)),
            _ => {}
        }
        Ok(())
    }

    fn add_remark(&mut self, line: u32, name: &str, keyword: &str, rest: &str) -> Result<(), Malformed> {
        let text = rest.to_owned();
        match keyword {
            "expect:" => self.values.push((name.to_owned(), serde_json::from_str(rest).map_err(|_| "JSON")?)),
            "refuse:" => self.complaints.push(Complaint { severity: Severity::Error, line, text }),
            "warn:" => self.complaints.push(Complaint { severity: Severity::Warning, line, text }),
            "fault:" => self.faults.push(ExpectedFault { code: None, line: Some(line), text }),
            _ => {}
        }
        Ok(())
    }
}

/// The numbered lines. Where the JSON of an `expect` is unfinished, the comments below it are joined to it.
fn whole_lines(text: &str) -> Vec<(u32, String)> {
    let mut lines: Vec<(u32, String)> = Vec::new();
    for (number, line) in (1..).zip(text.lines()) {
        match (lines.last_mut(), line.trim_start().strip_prefix("//")) {
            (Some((_, above)), Some(more)) if ends_inside_json(above) => above.push_str(more),
            _ => lines.push((number, line.to_owned())),
        }
    }
    lines
}

fn ends_inside_json(line: &str) -> bool {
    let value = line.split_once("// expect").and_then(|(_, rest)| rest.split_once([':', '=']));
    value.is_some_and(|(_, json)| serde_json::from_str::<Value>(json).is_err_and(|error| error.is_eof()))
}

/// The latest names that lines have started by declaring. The driver has no parser, so it goes by layout.
#[derive(Default)]
struct Declared {
    /// Such as `Sba.`, until a line that is not indented declares a value.
    qualifier: String,
    value: String,
    /// That of the declarations. Those under a `let` are indented by more than an `and` may be.
    indentation: Option<usize>,
}

impl Declared {
    fn read(&mut self, code: &str) {
        let indentation = code.len() - code.trim_start().len();
        let mut words = code.split_whitespace().filter(|&word| word != "rec");
        match (words.next(), words.next()) {
            (Some(word @ ("analysis" | "extend")), Some(name)) if word == "analysis" || indentation == 0 => {
                (self.qualifier, self.indentation) = (format!("{name}."), None);
            }
            (Some("val" | "eqn" | "and" | "map"), Some(name))
                if self.indentation.is_none_or(|outer| indentation <= outer + 2) =>
            {
                self.indentation = Some(self.indentation.map_or(indentation, |outer| outer.min(indentation)));
                if indentation == 0 {
                    self.qualifier.clear();
                }
                self.value = format!("{}{name}", self.qualifier);
            }
            _ => {}
        }
    }
}
