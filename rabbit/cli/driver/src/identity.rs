//! What a finding is known by from one run to the next. No line number goes into it.
//!
//! Baselines and SARIF fingerprints store what is computed here, so a change needs a new version of both.

use std::hash::Hasher;

use fnv::FnvHasher;
use rabbit_runtime::source::{Origin, Sources};
use serde::{Deserialize, Serialize};

use crate::report::{Finding, Place};
use crate::root::Root;

/// How many characters of a line count.
const MAX_QUOTED: usize = 200;
/// A call has to differ only from the others in its file.
const CALL_DIGITS: usize = 8;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Identity {
    /// From the project's root. Empty for a finding with no place.
    pub file: String,
    pub analysis: String,
    pub rule: String,
    pub subject: String,
    /// The first line of the code that the finding is about or, if it has no place, its message.
    pub code: String,
}

impl Identity {
    pub fn of(finding: &Finding, sources: &Sources, root: &Root) -> Self {
        let (file, code) = match &finding.place {
            Some(Place { span, .. }) => {
                let file = &sources[span.file];
                let is_on_disk = file.origin == Origin::User;
                let name = if is_on_disk { root.name_of(&file.path) } else { library_name(&file.path) };
                (name, quote(sources.text(*span)))
            }
            None => (String::new(), without_positions(finding.message.as_str())),
        };
        Identity {
            file,
            analysis: finding.analysis.to_string(),
            rule: finding.rule.to_string(),
            subject: without_positions(finding.subject.as_str()),
            code,
        }
    }

    /// Spaces in the code do not count, so that a formatter changes nothing.
    pub fn fingerprint(&self) -> String {
        let code: String = self.code.split_whitespace().collect();
        digest([&self.file, &self.analysis, &self.rule, &self.subject, &code])
    }
}

/// A digest of a finding's line and of the less indented lines above it. It tells equal findings apart.
pub fn context(finding: &Finding, sources: &Sources) -> String {
    let Some(Place { location, span }) = &finding.place else { return String::new() };
    let file = &sources[span.file];
    let (mut enclosing, mut outermost) = (Vec::new(), usize::MAX);
    for line in (1..=location.line).rev().map(|number| &file.text[file.line_bytes(number)]) {
        let code = line.trim_start();
        let indentation = line.len() - code.len();
        if !code.is_empty() && indentation < outermost {
            enclosing.push(quote(code).replace(' ', ""));
            outermost = indentation;
        }
        if outermost == 0 {
            break;
        }
    }
    digest(&enclosing)
}

/// A short digest of a call, by the function around it and the first line of its code.
pub fn of_call(within: &str, code: &str) -> String {
    let mut digest = digest([&without_positions(within), &quote(code).replace(' ', "")]);
    digest.truncate(CALL_DIGITS);
    digest
}

fn library_name(path: &str) -> String {
    format!("<models>/{}", path.rsplit(['/', '\\']).next().unwrap_or(path))
}

fn quote(code: &str) -> String {
    let line: String = code.chars().take(MAX_QUOTED).take_while(|&letter| letter != '\n').collect();
    line.split_whitespace().collect::<Vec<_>>().join(" ")
}

/// Drops the numbers from `line 3` and `Lam@2:7`, by which specs name what has no name.
pub fn without_positions(text: &str) -> String {
    let mut kept = String::new();
    let mut is_in_position = false;
    for letter in text.chars() {
        let starts_position = letter.is_ascii_digit() && (kept.ends_with("line ") || kept.ends_with('@'));
        if starts_position {
            kept.push('_');
        }
        is_in_position = starts_position || (is_in_position && (letter.is_ascii_digit() || letter == ':'));
        if !is_in_position {
            kept.push(letter);
        }
    }
    kept
}

fn digest<'a>(parts: impl IntoIterator<Item = &'a String>) -> String {
    let mut hasher = FnvHasher::default();
    for part in parts {
        hasher.write(part.as_bytes());
        // No UTF-8 text has this byte.
        hasher.write(&[0xFF]);
    }
    format!("{:016x}", hasher.finish())
}

#[cfg(test)]
mod tests {
    use super::without_positions;

    #[test]
    fn only_positions_are_dropped() {
        assert_eq!(without_positions("the function at line 31"), "the function at line _");
        assert_eq!(without_positions("(Lam@2:17, x1, 42)"), "(Lam@_, x1, 42)");
    }
}
