//! What a suppression says.

use std::fmt;

use crate::calls::Topic;

pub const MARKER: &str = "rabbit:";
const FORM: &str = "write `rabbit: allow RULE -- reason` or `rabbit: allow RULE(SUBJECT) -- reason`";

pub struct Directive<'a> {
    pub patterns: Vec<Pattern<'a>>,
    pub reason: String,
}

pub struct Pattern<'a> {
    pub rule: &'a str,
    /// Whole, or its last parts.
    subject: Option<&'a str>,
}

impl<'a> Directive<'a> {
    /// `None` if the comment is about something else.
    pub fn parse(comment: &'a str) -> Option<Result<Self, String>> {
        let rest = comment.strip_prefix(MARKER)?.trim_start().strip_prefix("allow")?;
        if rest.starts_with(char::is_alphanumeric) {
            return None;
        }
        let (names, reason) = rest.split_once("--").unwrap_or((rest, ""));
        if !reason.contains(char::is_alphanumeric) {
            return Some(Err(format!("this suppression gives no reason, so it allows nothing; {FORM}")));
        }
        let reason = reason.split_whitespace().collect::<Vec<_>>().join(" ");
        Some(match names.split(',').map(Pattern::parse).collect() {
            Some(patterns) => Ok(Directive { patterns, reason }),
            None => Err(format!("this suppression does not name a rule, so it allows nothing; {FORM}")),
        })
    }
}

impl<'a> Pattern<'a> {
    fn parse(text: &'a str) -> Option<Self> {
        let (rule, subject) = match text.trim().split_once('(') {
            Some((rule, rest)) => (rule.trim_end(), Some(rest.strip_suffix(')')?.trim())),
            None => (text.trim(), None),
        };
        (!rule.is_empty() && !rule.contains(char::is_whitespace)).then_some(Pattern { rule, subject })
    }

    pub fn fits(&self, topic: Topic) -> bool {
        let is_subject = |name| {
            let qualifier = topic.subject.as_str().strip_suffix(name);
            qualifier.is_some_and(|qualifier| qualifier.is_empty() || qualifier.ends_with('.'))
        };
        topic.rule.as_str() == self.rule && self.subject.is_none_or(is_subject)
    }
}

impl fmt::Display for Pattern<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.subject {
            Some(subject) => write!(f, "{}({subject})", self.rule),
            None => f.write_str(self.rule),
        }
    }
}
