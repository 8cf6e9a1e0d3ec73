//! Queries and invariants on random graphs, against a naive checker. Each counterexample is replayed.

use rabbit_runtime::analyzer::{Analyzer, Goal};
use rabbit_runtime::datum::Datum;
use rabbit_runtime::findings::Finding;

use crate::generate::ctl::{Bound, Formula, Model, State, model};
use crate::generate::native_seeds;
use crate::generated::{compiled_by_the_build, interpreted, run};

const INTERPRETED_SEEDS: u64 = 150;

#[test]
fn on_both_engines() {
    for seed in native_seeds() {
        compare(&compiled_by_the_build(&format!("ctl-{seed}")), seed);
    }
}

#[test]
fn on_the_interpreter() {
    let seeds = (0..INTERPRETED_SEEDS).map(|offset| native_seeds().end + offset);
    let paths: Vec<Path> = seeds
        .flat_map(|seed| compare(&interpreted(&format!("ctl-{seed}"), &model(seed).spec()), seed))
        .collect();
    assert!(paths.iter().filter(|path| path.loops).count() > 50, "too few lassos were tried");
    assert!(paths.iter().filter(|path| path.states.len() > 3).count() > 50, "too few long paths were tried");
}

/// Returns the counterexamples.
fn compare(analyzer: &dyn Analyzer, seed: u64) -> Vec<Path> {
    let model = Naive::of(model(seed));
    let (values, findings) =
        (run(analyzer, Goal::Values, seed).values, run(analyzer, Goal::Findings, seed).findings);
    let mut counterexamples = Vec::new();
    for (number, query) in model.formulas.iter().enumerate() {
        let holding = (0..model.states.len()).filter(|&state| model.answers[number][state]);
        let expected = Datum::Set(holding.map(|state| Datum::Int(state as i64)).collect());
        assert!(values.contains(&(format!("Q{number}"), expected)), "seed {seed}: Q{number} in {values:?}");

        let paths: Vec<Path> =
            findings.iter().filter(|it| it.rule.as_str() == number.to_string()).map(Path::of).collect();
        let mut starts: Vec<usize> = paths.iter().map(|path| path.states[0]).collect();
        starts.sort();
        let failing = (0..model.states.len()).filter(|&state| {
            let (inner, outer) = model.below_always(query, state);
            !model.holds(inner, state, &outer)
        });
        assert_eq!(starts, Vec::from_iter(failing), "seed {seed}: the states where invariant {number} fails");
        for path in &paths {
            let is_real = path.states.windows(2).all(|step| model.successors(step[0]).contains(&step[1]));
            let (inner, outer) = model.below_always(query, path.states[0]);
            let refutes = model.shows_bound(inner, false, &path.states, path.loops, &outer);
            assert!(is_real && refutes, "seed {seed}: {path:?} does not refute invariant {number}");
        }
        counterexamples.extend(paths);
    }
    counterexamples
}

#[derive(Debug)]
struct Path {
    states: Vec<usize>,
    loops: bool,
}

impl Path {
    fn of(finding: &Finding) -> Path {
        let mut steps: Vec<&str> = finding.trace.iter().map(|(_, text)| text.as_str()).collect();
        let loops = steps.pop_if(|last| *last == "and so on for ever").is_some();
        Path { states: steps.iter().map(|step| step.parse().unwrap()).collect(), loops }
    }
}

/// For each binder, the state where it was bound and its value.
type Binders = [(usize, u8)];

/// A model, with the states where each of its queries holds.
struct Naive {
    states: Vec<State>,
    formulas: Vec<Bound>,
    answers: Vec<Vec<bool>>,
}

impl Naive {
    fn of(Model { states, formulas }: Model) -> Naive {
        let mut naive = Naive { states, formulas, answers: Vec::new() };
        for query in 0..naive.formulas.len() {
            let answer = (0..naive.states.len())
                .map(|state| naive.holds(&naive.formulas[query], state, &[]))
                .collect();
            naive.answers.push(answer);
        }
        naive
    }

    fn successors(&self, state: usize) -> Vec<usize> {
        let successors = &self.states[state].successors;
        if successors.is_empty() { vec![state] } else { successors.clone() }
    }

    fn bind(&self, bound: &Bound, state: usize, outer: &Binders) -> Vec<(usize, u8)> {
        let value = if bound.is_pre { self.states[state].pre } else { self.states[state].post };
        [outer, &[(state, value)]].concat()
    }

    /// An invariant that is just `AG f` is checked as `f`.
    fn below_always<'a>(&self, mut bound: &'a Bound, state: usize) -> (&'a Bound, Vec<(usize, u8)>) {
        let mut outer = Vec::new();
        while let Formula::Temporal("AG", operands) = &bound.formula
            && !operands[0].formula.mentions(outer.len())
        {
            outer = self.bind(bound, state, &outer);
            bound = &operands[0];
        }
        (bound, outer)
    }

    fn holds(&self, bound: &Bound, state: usize, outer: &Binders) -> bool {
        self.value(&bound.formula, &self.bind(bound, state, outer))
    }

    fn value(&self, formula: &Formula, binders: &Binders) -> bool {
        match formula {
            Formula::Has { binder, proposition } => binders[*binder].1 >> proposition & 1 == 1,
            Formula::Subset(outer, inner) => binders[*outer].1 & !binders[*inner].1 == 0,
            Formula::Query { query, binder } => self.answers[*query][binders[*binder].0],
            Formula::Not(inner) => !self.value(inner, binders),
            Formula::Binary(operator, left, right) => {
                connective(operator, self.value(left, binders), self.value(right, binders))
            }
            Formula::Temporal(operator, operands) => {
                self.fixpoint(operator, operands, binders)[binders[binders.len() - 1].0]
            }
        }
    }

    /// Iterates the operator's defining equation.
    fn fixpoint(&self, operator: &str, operands: &[Bound], binders: &Binders) -> Vec<bool> {
        let states = || 0..self.states.len();
        let truths = |operand| Vec::from_iter(states().map(|state| self.holds(operand, state, binders)));
        let first = truths(&operands[0]);
        let last = operands.get(1).map_or_else(|| first.clone(), truths);
        let next = |holds: &[bool], state| match &operator[..1] {
            "A" => self.successors(state).iter().all(|&it| holds[it]),
            _ => self.successors(state).iter().any(|&it| holds[it]),
        };
        let step = |holds: &[bool], state: usize| match &operator[1..] {
            "X" => next(&first, state),
            "F" => first[state] || next(holds, state),
            "G" => first[state] && next(holds, state),
            _ => last[state] || (first[state] && next(holds, state)),
        };
        let start = vec![operator.ends_with(['G', 'W']); self.states.len()];
        states().fold(start, |holds, _| states().map(|state| step(&holds, state)).collect())
    }

    fn shows_bound(&self, bound: &Bound, value: bool, path: &[usize], loops: bool, outer: &Binders) -> bool {
        self.shows(&bound.formula, value, path, loops, &self.bind(bound, path[0], outer))
    }

    /// Whether the formula has the value at the start of the path, and the path is just what shows it.
    fn shows(&self, formula: &Formula, value: bool, path: &[usize], loops: bool, binders: &Binders) -> bool {
        let is_empty = path.len() == 1 && !loops;
        self.value(formula, binders) == value
            && match formula {
                Formula::Not(inner) => self.shows(inner, !value, path, loops, binders),
                Formula::Query { query, binder } if binder + 1 == binders.len() => {
                    self.shows_bound(&self.formulas[*query], value, path, loops, &[])
                }
                Formula::Binary(operator, left, right) => {
                    let [l, r] = [left, right].map(|side| self.value(side, binders));
                    let shown =
                        [(left, l), (right, r)].map(|(side, it)| self.shows(side, it, path, loops, binders));
                    let decides =
                        [connective(operator, l, !r) == value, connective(operator, !l, r) == value];
                    match decides {
                        [false, false] if is_empty => shown[0] && shown[1],
                        [false, false] => shown[0] || shown[1],
                        _ => (decides[0] && shown[0]) || (decides[1] && shown[1]),
                    }
                }
                Formula::Temporal(operator, operands) if operator.starts_with('E') == value => {
                    self.shows_temporal(operator, operands, path, loops, binders)
                }
                _ => is_empty,
            }
    }

    fn shows_temporal(
        &self,
        operator: &str,
        operands: &[Bound],
        path: &[usize],
        loops: bool,
        binders: &Binders,
    ) -> bool {
        let (first, last) = (&operands[0], &operands[operands.len() - 1]);
        let holds = |operand, position: usize| self.holds(operand, path[position], binders);
        let goes_on = |operand, value, position: usize| {
            self.shows_bound(operand, value, &path[position..], loops, binders)
        };
        let passes = |position| match operator {
            "AG" | "EF" => true,
            "AF" | "AU" | "AW" => !holds(last, position),
            _ => holds(first, position),
        };
        let arrives = |position| match operator {
            "AF" | "EG" => false,
            "AG" => goes_on(first, false, position),
            "AU" | "AW" => !holds(last, position) && goes_on(first, false, position),
            _ => goes_on(last, true, position),
        };
        let (end, earlier) = path.split_last().unwrap();
        let never_ends = if loops { earlier.contains(end) } else { self.states[*end].successors.is_empty() };
        match operator {
            "AX" | "EX" => path.len() > 1 && goes_on(first, operator == "EX", 1),
            "AF" | "AU" | "EG" | "EW" if never_ends && (0..path.len()).all(passes) => true,
            _ => (0..path.len()).any(|position| (0..position).all(passes) && arrives(position)),
        }
    }
}

impl Formula {
    fn mentions(&self, wanted: usize) -> bool {
        match self {
            Formula::Has { binder, .. } | Formula::Query { binder, .. } => *binder == wanted,
            Formula::Subset(outer, inner) => *outer == wanted || *inner == wanted,
            Formula::Not(inner) => inner.mentions(wanted),
            Formula::Binary(_, left, right) => left.mentions(wanted) || right.mentions(wanted),
            Formula::Temporal(_, operands) => operands.iter().any(|operand| operand.formula.mentions(wanted)),
        }
    }
}

fn connective(operator: &str, left: bool, right: bool) -> bool {
    match operator {
        "and" => left && right,
        "or" => left || right,
        "->" => !left || right,
        _ => left == right,
    }
}
