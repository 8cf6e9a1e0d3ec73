//! Tries random cases on what was not proved.

use std::collections::BTreeSet;
use std::sync::Arc;
use std::time::{Duration, Instant};

use rabbit_runtime::tree::Tree;
use rabbit_runtime::{Symbol, fault, limits};

use super::random::Generator;
use super::replay::{Case, Replay, Trial};
use super::{Statement, Verdict, Verifier, programs};
use crate::interpret::Probe;
use crate::ir::{Const, EquationId, Expr, GlobalId, Item};

const SEED: u64 = 1;
const RANDOM_CASES: usize = 2000;
const RANDOM_PROGRAMS: usize = 60;
const CASES_PER_PROGRAM: usize = 30;
/// Each answer can lead to more calls, which the next round answers.
const ROUNDS: usize = 3;
/// For all that the interpreter does in one replay, or for the random cases of one obligation.
const INTERPRETER_TIME: Duration = Duration::from_secs(5);

#[derive(Default)]
struct Tally {
    passed: usize,
    counterexample: Option<Vec<(String, String)>>,
    fault: Option<String>,
}

/// For a claim that needs no program. `fault` is one that is known already.
pub fn test(replay: &Replay, reason: String, fault: Option<String>) -> Verdict {
    let (mut random, mut tally) = (fastrand::Rng::with_seed(SEED), Tally { fault, ..Tally::default() });
    // What has passed by the time of a limit still counts.
    let _ = interpreting(|| tally.try_cases(replay, &mut random, RANDOM_CASES));
    match tally.fault.take().filter(|_| tally.counterexample.is_none()) {
        Some(message) => Verdict::Unknown(format!("it can fault: {message}")),
        None => tally.verdict(reason),
    }
}

pub fn interpreting<T>(work: impl FnOnce() -> T) -> Result<T, fault::Fault> {
    limits::start(Some(Instant::now() + INTERPRETER_TIME), 0);
    fault::catch(work)
}

impl Verifier<'_> {
    /// Programs grow, so that a counterexample is small. A fault only ends the use of one program, since a
    /// spec may rely on more than the schema promises.
    pub(super) fn test_on_programs(&self, statement: &Statement, open: &[EquationId]) -> Verdict {
        let (mut random, mut tally) = (fastrand::Rng::with_seed(SEED), Tally::default());
        let start = Item::Function(statement.claim.function());
        let (texts, globals) = (self.texts(start), self.globals(start, open));
        let deadline = Instant::now() + INTERPRETER_TIME;
        for size in 1..=RANDOM_PROGRAMS {
            let tree = match &self.spec.obligations.schema {
                Some(schema) => programs::random(schema, &texts, size, &mut random),
                None => Some(Tree::empty()),
            };
            let Some(tree) = tree else { continue };
            let probe = Probe::on(&self.spec.program, &Arc::new(tree));
            let replay = Replay { spec: self.spec, probe: &probe, statement };
            limits::start(Some(deadline), 0);
            let _ = fault::catch(|| {
                probe.settle(&globals, open);
                tally.try_cases(&replay, &mut random, CASES_PER_PROGRAM);
            });
            if tally.counterexample.is_some() || Instant::now() >= deadline {
                break;
            }
        }
        tally.verdict("it depends on the program or on a solution, and its form does not prove it".to_owned())
    }

    /// The strings that the claim may look for in a program.
    fn texts(&self, start: Item) -> Vec<Symbol> {
        let mut texts = BTreeSet::from(["", "a", "b"]);
        let used = self.dependencies.reach([start], |item| !matches!(item, Item::Global(_)));
        for item in used.into_iter().chain([start]) {
            let Item::Function(id) = item else { continue };
            self.spec.program.functions[id].body.walk(&mut |expr| {
                if let Expr::Const(Const::Text(text)) = expr {
                    texts.insert(text.as_str());
                }
            });
        }
        texts.into_iter().map(Symbol::new).collect()
    }

    fn globals(&self, start: Item, open: &[EquationId]) -> Vec<GlobalId> {
        let is_entered = |item| match item {
            Item::Equation(id) => !open.contains(&id),
            _ => matches!(item, Item::Function(_)),
        };
        let used = self.dependencies.reach([start], is_entered).into_iter();
        used.filter_map(|item| if let Item::Global(id) = item { Some(id) } else { None }).collect()
    }
}

impl Tally {
    fn try_cases(&mut self, replay: &Replay, random: &mut fastrand::Rng, count: usize) {
        let mut generator = Generator { random, replay };
        for _ in 0..count {
            let Some(mut case) = generator.case() else { continue };
            match answer_in_rounds(&mut generator, &mut case) {
                Trial::Holds => self.passed += 1,
                Trial::DoesNotApply => {}
                Trial::Faults(message) => {
                    self.fault.get_or_insert(message);
                    if replay.probe.is_solving() {
                        return;
                    }
                }
                Trial::Fails(values) => {
                    self.counterexample = Some(shortened(replay, case, values));
                    return;
                }
            }
        }
    }

    fn verdict(self, reason: String) -> Verdict {
        match self.counterexample {
            Some(values) => Verdict::Refuted(values),
            None if self.passed == 0 => Verdict::Unknown(reason),
            None => Verdict::Tested { reason, cases: self.passed },
        }
    }
}

/// A random key is seldom one that the equation asks about, so answers are made up for the calls that it made.
fn answer_in_rounds(generator: &mut Generator, case: &mut Case) -> Trial {
    for _ in 1..ROUNDS {
        let trial = generator.replay.run(case);
        let calls = generator.replay.probe.take_calls();
        if calls.is_empty() || !matches!(trial, Trial::Holds) {
            return trial;
        }
        case.answers.extend(calls.into_iter().filter_map(|call| generator.answer(call)));
    }
    let trial = generator.replay.run(case);
    generator.replay.probe.take_calls();
    trial
}

/// Drops each answer that the case fails without.
fn shortened(replay: &Replay, mut case: Case, mut values: Vec<(String, String)>) -> Vec<(String, String)> {
    for position in (0..case.answers.len()).rev() {
        let answer = case.answers.remove(position);
        match fault::catch(|| replay.run(&case)) {
            Ok(Trial::Fails(fewer)) => values = fewer,
            Ok(Trial::Holds | Trial::DoesNotApply) => case.answers.insert(position, answer),
            Ok(Trial::Faults(_)) | Err(_) => break,
        }
    }
    values
}
