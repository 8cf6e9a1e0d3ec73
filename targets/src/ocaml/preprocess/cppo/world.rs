//! What a build decides and the file does not: the version of OCaml, and the names given to cppo.
//!
//! One run of the preprocessor asks questions as it needs them, and its answers never contradict each other.

use std::cmp::Ordering;
use std::collections::HashMap;
use std::rc::Rc;

use rabbit_runtime::source::Span;

use crate::ocaml::version::{Version, Versions};

pub const VERSION_PARTS: [&str; 3] = ["_MAJOR", "_MINOR", "_PATCH"];

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Question {
    Version,
    IsDefined(Rc<str>),
    /// How an unknown integer compares with a constant.
    Order(Rc<str>, i64),
    /// Whether a comparison that cannot be worked out holds: its directive, and its number there.
    Holds(Span, usize),
}

/// The number of the answer to each question. One that is missing is the first.
pub type Answers = HashMap<Question, usize>;

pub struct Decision {
    pub question: Question,
    pub choices: usize,
}

pub struct World<'a> {
    /// Newest first.
    versions: Vec<Version>,
    wanted: &'a Answers,
    given: Answers,
    /// In the order of asking.
    pub decisions: Vec<Decision>,
    /// What the answers leave of each unknown integer, both ends included.
    ranges: HashMap<Rc<str>, (i64, i64)>,
}

impl<'a> World<'a> {
    pub fn new(versions: Versions, wanted: &'a Answers) -> Self {
        let mut versions: Vec<Version> = versions.iter().collect();
        versions.reverse();
        World { versions, wanted, given: Answers::new(), decisions: Vec::new(), ranges: HashMap::new() }
    }

    pub fn version(&mut self) -> Version {
        let answer = self.ask(Question::Version, self.versions.len());
        self.versions[answer]
    }

    pub fn versions(&self) -> &[Version] {
        &self.versions
    }

    pub fn is_defined(&mut self, name: &str) -> bool {
        self.ask(Question::IsDefined(name.into()), 2) == 1
    }

    /// For a name whose value is needed, which a build that works must define. It fails if that was denied.
    pub fn require(&mut self, name: &str) -> bool {
        *self.given.entry(Question::IsDefined(name.into())).or_insert(1) == 1
    }

    pub fn was_defined(&self, name: &str) -> bool {
        !self.given.is_empty() && self.given.get(&Question::IsDefined(name.into())) == Some(&1)
    }

    pub fn holds(&mut self, directive: Span, number: usize) -> bool {
        self.ask(Question::Holds(directive, number), 2) == 0
    }

    pub fn compare(&mut self, unknown: &Rc<str>, constant: i64) -> Ordering {
        let least = if is_part_of_version(unknown) { 0 } else { i64::MIN };
        let (low, high) = self.ranges.get(unknown).copied().unwrap_or((least, i64::MAX));
        let mut outcomes = Vec::new();
        if high > constant {
            outcomes.push((Ordering::Greater, (low.max(constant + 1), high)));
        }
        if low < constant {
            outcomes.push((Ordering::Less, (low, high.min(constant - 1))));
        }
        if (low..=high).contains(&constant) {
            outcomes.push((Ordering::Equal, (constant, constant)));
        }
        if let [(order, _)] = outcomes[..] {
            return order;
        }
        let (order, range) = outcomes[self.ask(Question::Order(unknown.clone(), constant), outcomes.len())];
        self.ranges.insert(unknown.clone(), range);
        order
    }

    fn ask(&mut self, question: Question, choices: usize) -> usize {
        if let Some(&answer) = self.given.get(&question) {
            return answer;
        }
        let answer = self.wanted.get(&question).copied().filter(|&answer| answer < choices).unwrap_or(0);
        self.given.insert(question.clone(), answer);
        self.decisions.push(Decision { question, choices });
        answer
    }
}

/// Whether it is a number that `-V X:1.2.3` defines, and so not negative.
fn is_part_of_version(name: &str) -> bool {
    VERSION_PARTS.iter().any(|part| name.ends_with(part))
}
