//! Picks a few configurations that between them take every branch that any configuration takes.
//!
//! It first walks the tree of answers, those that differ least from the first answers coming first. Then it picks
//! greedily. If the tree was too large to finish, a pick also takes on the answers of others while that helps.

use std::collections::{HashSet, VecDeque};

use rabbit_runtime::diagnostic::Diagnostic;
use rabbit_runtime::source::Span;

use super::files::{Block, Files};
use super::run::{BranchId, Failure, Macros, Run};
use super::world::{Answers, Decision, World};
use super::{CppoOptions, Expanded};

const MOST_VARIANTS: usize = 16;
/// Each variant is analyzed whole, so only a few are spent on combinations of branches that others have.
const MOST_FOR_COMBINATIONS: usize = 4;
/// These bound the walk, and then again the merging.
const MOST_RUNS: usize = 2048;
const MOST_STEPS: usize = 3_000_000;

pub struct Search<'a> {
    files: Files<'a>,
    /// The definitions of the command line, and then the file.
    input: [Block; 2],
    options: &'a CppoOptions,
    met: HashSet<BranchId>,
    /// Why some configurations give no text, each with whether the file means that.
    failures: Vec<(Diagnostic, bool)>,
    runs: usize,
    steps: usize,
}

#[derive(Clone)]
struct Configuration {
    answers: Answers,
    taken: HashSet<BranchId>,
}

impl<'a> Search<'a> {
    pub fn new(files: Files<'a>, input: [Block; 2], options: &'a CppoOptions) -> Self {
        Search { files, input, options, met: HashSet::new(), failures: Vec::new(), runs: 0, steps: 0 }
    }

    pub fn expand(mut self) -> Result<Expanded, Diagnostic> {
        let (pool, is_whole) = self.walk()?;
        if pool.is_empty() {
            let telling = self.failures.iter().position(|(_, is_meant)| !is_meant).unwrap_or(0);
            return Err(self.failures.swap_remove(telling).0);
        }
        let mut left: HashSet<BranchId> =
            if is_whole { pool.iter().flat_map(|it| it.taken.clone()).collect() } else { self.met.clone() };
        let mut expanded = Expanded { variants: Vec::new(), assumptions: Vec::new() };
        let mut picked: Vec<HashSet<BranchId>> = Vec::new();
        (self.runs, self.steps) = (0, 0);
        while expanded.variants.len() < MOST_VARIANTS {
            let best = pool.iter().rev().max_by_key(|configuration| configuration.gain(&left));
            let Some(best) = best.filter(|best| expanded.variants.is_empty() || best.gain(&left) > 0) else {
                break;
            };
            let best = if is_whole { best.clone() } else { self.merge(best.clone(), &pool, &left)? };
            left.retain(|branch| !best.taken.contains(branch));
            self.write(&best.answers, &mut expanded);
            picked.push(best.taken);
        }
        let mut others = Vec::new();
        for configuration in &pool {
            if !picked.contains(&configuration.taken) && picked.len() <= MOST_VARIANTS {
                picked.push(configuration.taken.clone());
                others.push(configuration);
            }
        }
        if is_whole && picked.len() <= MOST_FOR_COMBINATIONS {
            others.into_iter().for_each(|other| self.write(&other.answers, &mut expanded));
        } else if left.is_empty() && (!is_whole || !others.is_empty()) {
            let subject = "cppo (each branch is read, but not each combination)".to_owned();
            expanded.assumptions.push((expanded.variants[0].span(0..0), subject));
        }
        expanded.assumptions.extend(self.gaps(&left));
        expanded.assumptions.sort();
        expanded.assumptions.dedup();
        Ok(expanded)
    }

    /// The configurations that give a text, and whether those are all.
    fn walk(&mut self) -> Result<(Vec<Configuration>, bool), Diagnostic> {
        let (mut pool, mut is_whole) = (Vec::new(), true);
        // Each has the number of decisions at its start that are settled.
        let mut pending = VecDeque::from([(Answers::new(), 0)]);
        while let Some((mut answers, settled)) = pending.pop_front() {
            if self.is_spent() {
                return Ok((pool, false));
            }
            let (decisions, configuration) = self.try_out(&answers)?;
            pool.extend(configuration);
            for (index, Decision { question, choices }) in decisions.into_iter().enumerate().skip(settled) {
                if pending.len() > MOST_RUNS {
                    is_whole = false;
                    break;
                }
                for answer in 1..choices {
                    answers.insert(question.clone(), answer);
                    pending.push_back((answers.clone(), index + 1));
                }
                answers.remove(&question);
            }
        }
        Ok((pool, is_whole))
    }

    fn merge(
        &mut self,
        mut best: Configuration,
        pool: &[Configuration],
        left: &HashSet<BranchId>,
    ) -> Result<Configuration, Diagnostic> {
        let mut tried = best.taken.clone();
        for other in pool {
            let is_new = |branch: &BranchId| left.contains(branch) && !tried.contains(branch);
            if self.is_spent() || !other.taken.iter().any(is_new) {
                continue;
            }
            tried.extend(&other.taken);
            let answers = best.answers.clone().into_iter().chain(other.answers.clone()).collect();
            if let (_, Some(merged)) = self.try_out(&answers)?
                && merged.gain(left) > best.gain(left)
            {
                best = merged;
            }
        }
        Ok(best)
    }

    fn try_out(&mut self, answers: &Answers) -> Result<(Vec<Decision>, Option<Configuration>), Diagnostic> {
        let (run, outcome) = run(&mut self.files, &self.input, self.options, answers);
        let Run { world, met, taken, steps, .. } = run;
        (self.runs, self.steps) = (self.runs + 1, self.steps + steps);
        let failure = match outcome {
            Ok(()) => {
                self.met.extend(met);
                return Ok((world.decisions, Some(Configuration { answers: answers.clone(), taken })));
            }
            Err(Failure::TooLarge(error)) => return Err(error),
            Err(Failure::Excluded(error)) => (error, true),
            Err(Failure::Fault(error)) => (error, false),
        };
        self.failures.push(failure);
        Ok((world.decisions, None))
    }

    /// These answers have been tried, so the run does not fail.
    fn write(&mut self, answers: &Answers, expanded: &mut Expanded) {
        let (run, _) = run(&mut self.files, &self.input, self.options, answers);
        let text = run.text();
        expanded.assumptions.extend(run.assumptions);
        if !expanded.variants.contains(&text) {
            expanded.variants.push(text);
        }
    }

    fn gaps(&self, left: &HashSet<BranchId>) -> Vec<(Span, String)> {
        let faults = self.failures.iter().filter(|(_, is_meant)| !is_meant);
        let failed = faults.filter_map(|(error, _)| {
            Some((error.span()?, format!("cppo (a configuration is left out, since {})", error.message)))
        });
        let untaken = left.iter().map(|&(file, offset)| {
            let place = self.files.list[file].text.span(offset..offset + 1);
            (place, "cppo (too many configurations, so this branch is left out)".to_owned())
        });
        failed.chain(untaken).collect()
    }

    fn is_spent(&self) -> bool {
        self.runs >= MOST_RUNS || self.steps >= MOST_STEPS
    }
}

impl Configuration {
    fn gain(&self, left: &HashSet<BranchId>) -> usize {
        self.taken.intersection(left).count()
    }
}

fn run<'a, 'b>(
    files: &'a mut Files<'b>,
    input: &[Block],
    options: &CppoOptions,
    answers: &'a Answers,
) -> (Run<'a, 'b>, Result<(), Failure>) {
    let mut run = Run::new(files, World::new(options.versions, answers), !options.is_complete);
    let mut macros = Macros::new();
    let outcome = input.iter().try_for_each(|block| run.block(block, &mut macros));
    (run, outcome)
}
