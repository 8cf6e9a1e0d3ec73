//! Whether the patterns of a rule match a prefix of every input.
//!
//! This is the subset construction, cut at accepting states: once a prefix has matched, the lexer can fall back
//! on it. A rule fails only if some input leads to the empty set before that.

use std::collections::{BTreeSet, HashSet};

use super::regex::{EOF, Regex, Shape, Symbols};

/// Past this much work, the rule counts as one that may fail.
const MOST_STEPS: usize = 2_000_000;
const ACCEPT: usize = 0;

enum State {
    Accept,
    Read(Symbols, usize),
    Fork(Vec<usize>),
}

struct Automaton {
    states: Vec<State>,
    steps_left: usize,
}

pub fn is_complete<'a>(patterns: impl Iterator<Item = &'a Regex>) -> bool {
    let mut automaton = Automaton { states: vec![State::Accept], steps_left: MOST_STEPS };
    let starts: Option<Vec<usize>> = patterns.map(|pattern| automaton.add(pattern, ACCEPT)).collect();
    starts.and_then(|starts| automaton.always_accepts(starts)).unwrap_or(false)
}

impl Automaton {
    /// The state that reads `regex` and goes on to `next`.
    fn add(&mut self, regex: &Regex, next: usize) -> Option<usize> {
        self.spend(4)?;
        let state = match &regex.shape {
            Shape::One(symbols) => State::Read(*symbols, next),
            Shape::Sequence(parts) => return parts.iter().try_rfold(next, |next, part| self.add(part, next)),
            Shape::Choice(parts) => {
                State::Fork(parts.iter().map(|part| self.add(part, next)).collect::<Option<_>>()?)
            }
            Shape::Repeat(body) => {
                let fork = self.states.len();
                self.states.push(State::Fork(Vec::new()));
                self.states[fork] = State::Fork(vec![self.add(body, fork)?, next]);
                return Some(fork);
            }
        };
        self.states.push(state);
        Some(self.states.len() - 1)
    }

    fn always_accepts(&mut self, starts: Vec<usize>) -> Option<bool> {
        let mut seen = HashSet::new();
        let mut pending = vec![starts];
        while let Some(states) = pending.pop() {
            let states = self.closure(states)?;
            if states.contains(&ACCEPT) {
                continue;
            }
            for symbol in 0..=EOF {
                self.spend(states.len())?;
                let next: Vec<usize> = states.iter().filter_map(|&state| self.after(state, symbol)).collect();
                if next.is_empty() {
                    return Some(false);
                }
                if seen.insert(next.clone()) {
                    pending.push(next);
                }
            }
        }
        Some(true)
    }

    fn after(&self, state: usize, symbol: usize) -> Option<usize> {
        match self.states[state] {
            State::Read(symbols, next) if symbols.contains(symbol) => Some(next),
            _ => None,
        }
    }

    fn closure(&mut self, mut pending: Vec<usize>) -> Option<BTreeSet<usize>> {
        let mut reached = BTreeSet::new();
        while let Some(state) = pending.pop() {
            self.spend(1)?;
            if let (true, State::Fork(next)) = (reached.insert(state), &self.states[state]) {
                pending.extend(next);
            }
        }
        Some(reached)
    }

    fn spend(&mut self, steps: usize) -> Option<()> {
        self.steps_left = self.steps_left.checked_sub(steps)?;
        Some(())
    }
}
