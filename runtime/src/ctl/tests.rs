use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::{Graph, Operator, Paths, State};
use crate::fault::Site;
use crate::lattice::{List, Set};

/// The successors, and whether the condition and the goal hold.
type Row = (Vec<usize>, bool, bool);

const OPERATORS: [(Paths, Operator); 6] = [
    (Paths::All, Operator::Next),
    (Paths::All, Operator::Until),
    (Paths::All, Operator::WeakUntil),
    (Paths::Some, Operator::Next),
    (Paths::Some, Operator::Until),
    (Paths::Some, Operator::WeakUntil),
];

fn successors(rows: &[Row], state: usize) -> Vec<usize> {
    if rows[state].0.is_empty() { vec![state] } else { rows[state].0.clone() }
}

/// Iterates the operator's defining equation.
fn naive((paths, operator): (Paths, Operator), rows: &[Row]) -> Vec<bool> {
    let next = |holds: &[bool], state: usize| match paths {
        Paths::All => successors(rows, state).iter().all(|&it| holds[it]),
        Paths::Some => successors(rows, state).iter().any(|&it| holds[it]),
    };
    let goal: Vec<bool> = rows.iter().map(|row| row.2).collect();
    let step = |holds: &[bool], state: usize| match operator {
        Operator::Next => next(&goal, state),
        _ => goal[state] || (rows[state].1 && next(holds, state)),
    };
    let start = vec![operator == Operator::WeakUntil; rows.len()];
    rows.iter().fold(start, |holds, _| (0..rows.len()).map(|state| step(&holds, state)).collect())
}

/// The fewest steps to a target, and the fewest in a lasso, by trying every path without a repeat.
fn shortest(rows: &[Row], path: &mut Vec<usize>, passes: &[bool], targets: &[bool]) -> [usize; 2] {
    let last = path[path.len() - 1];
    if targets[last] {
        return [path.len() - 1, usize::MAX];
    }
    let mut best = [usize::MAX; 2];
    for next in successors(rows, last).into_iter().filter(|_| passes[last]) {
        if path.contains(&next) {
            best[1] = best[1].min(path.len());
            continue;
        }
        path.push(next);
        let found = shortest(rows, path, passes, targets);
        best = [best[0].min(found[0]), best[1].min(found[1])];
        path.pop();
    }
    best
}

fn graphs(largest: usize) -> impl Strategy<Value = Vec<Row>> {
    use prop::{bool::weighted, collection::vec};
    (1..largest).prop_flat_map(|size| vec((vec(0..size, 0..4), weighted(0.85), weighted(0.15)), size))
}

fn build(rows: &[Row]) -> (Graph<State>, Set<State>, Set<State>) {
    let states = || (0..rows.len() as u32).map(State);
    let flow = |state: &State| rows[state.0 as usize].0.iter().map(|&next| State(next as u32)).collect();
    let condition = states().filter(|state| rows[state.0 as usize].1).collect();
    let goal = states().filter(|state| rows[state.0 as usize].2).collect();
    (Graph::new(states(), flow, Site::new("test.rbt", 1, 1)), condition, goal)
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), cases: 200, ..Default::default() })]

    #[test]
    fn labels_agree_with_naive_fixpoints(rows in graphs(50)) {
        let (graph, condition, goal) = build(&rows);
        for operator in OPERATORS {
            let found = graph.label(operator, &condition, &goal);
            let found: Vec<bool> = graph.states().map(|state| found.contains(&state)).collect();
            prop_assert_eq!(found, naive(operator, &rows));
        }
    }

    #[test]
    fn witnesses_are_real_paths_and_the_shortest(rows in graphs(12)) {
        let (graph, condition, goal) = build(&rows);
        for operator @ (paths, _) in OPERATORS.into_iter().filter(|it| it.1 != Operator::Next) {
            let exists = paths == Paths::Some;
            let passes: Vec<bool> = rows.iter().map(|row| if exists { row.1 } else { !row.2 }).collect();
            let targets: Vec<bool> = rows.iter().map(|row| if exists { row.2 } else { !row.1 && !row.2 }).collect();
            let holds = graph.label(operator, &condition, &goal);
            for start in graph.states().filter(|state| holds.contains(state) == exists) {
                let (path, loops) = graph.witness(operator, &List::from_iter([start]), [&condition, &goal, &holds]);
                let mut path: Vec<usize> = path.iter().map(|state| state.0 as usize).collect();
                path.reverse();
                prop_assert!(path.windows(2).all(|step| rows[step[0]].0.contains(&step[1]) && passes[step[0]]));
                let (last, earlier) = path.split_last().unwrap();
                let [to_target, lasso] = shortest(&rows, &mut vec![path[0]], &passes, &targets);
                if to_target < usize::MAX {
                    prop_assert!(targets[*last] && !loops && earlier.len() == to_target);
                } else if loops {
                    prop_assert!(earlier.contains(last) && earlier.len() == lasso);
                } else {
                    prop_assert!(rows[*last].0.is_empty() && passes[*last] && path.len() == lasso);
                }
            }
        }
    }
}
