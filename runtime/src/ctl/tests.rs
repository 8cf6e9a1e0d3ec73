use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::{Operator, Paths, label};
use crate::fault::Site;
use crate::lattice::Set;

/// The successors, and whether the condition and the goal hold.
type State = (Vec<usize>, bool, bool);

/// Iterates the operator's defining equation.
fn naive(paths: Paths, operator: Operator, states: &[State]) -> Vec<bool> {
    let next = |holds: &[bool], state: usize| match (&states[state].0, paths) {
        (successors, _) if successors.is_empty() => holds[state],
        (successors, Paths::All) => successors.iter().all(|&it| holds[it]),
        (successors, Paths::Some) => successors.iter().any(|&it| holds[it]),
    };
    let goal: Vec<bool> = states.iter().map(|state| state.2).collect();
    let step = |holds: &[bool], state: usize| match operator {
        Operator::Next => next(&goal, state),
        _ => goal[state] || (states[state].1 && next(holds, state)),
    };
    let start = vec![operator == Operator::WeakUntil; states.len()];
    states.iter().fold(start, |holds, _| (0..states.len()).map(|state| step(&holds, state)).collect())
}

fn graphs() -> impl Strategy<Value = Vec<State>> {
    use prop::{bool::weighted, collection::vec};
    (1..80usize).prop_flat_map(|size| vec((vec(0..size, 0..4), weighted(0.8), weighted(0.2)), size))
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), cases: 64, ..Default::default() })]

    #[test]
    fn labels_agree_with_naive_fixpoints(states in graphs()) {
        let keys: Vec<i64> = (0..).take(states.len()).collect();
        let edges: Vec<Set<i64>> = states.iter().map(|it| it.0.iter().map(|&to| keys[to]).collect()).collect();
        for paths in [Paths::All, Paths::Some] {
            for operator in [Operator::Next, Operator::Until, Operator::WeakUntil] {
                let (condition, goal) = (states.iter().map(|it| it.1), states.iter().map(|it| it.2));
                let site = Site::new("test.rbt", 1, 1);
                let found = label((paths, operator), keys.iter(), edges.iter(), condition, goal, site);
                let found: Vec<bool> = keys.iter().map(|key| found.contains(key)).collect();
                prop_assert_eq!(found, naive(paths, operator, &states));
            }
        }
    }
}
