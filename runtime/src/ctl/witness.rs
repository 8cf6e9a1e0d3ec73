//! Shortest paths that refute a formula about all paths, or bear out one about some path.

use hashbrown::{HashMap, HashSet};

use super::graph::Shape;
use super::{Graph, Operator, Paths};
use crate::lattice::{Element, List, Set};
use crate::limits;

/// The states of a path, last first, and whether it goes on for ever from an earlier visit of the last.
pub type Trail<S> = (List<S>, bool);

/// The shortest lasso takes quadratic time at worst. The search visits this many states, and this many
/// more for each one that it can reach, and then keeps the best so far.
const LASSO_VISITS: (usize, usize) = (1_000_000, 10);

impl<K: Element> Graph<K> {
    /// Extends `path`, at whose last state the formula is refuted or borne out. `holds` is its labelling.
    /// A path to a state is preferred to a lasso.
    pub fn witness<S: Element>(
        &self,
        (paths, operator): (Paths, Operator),
        path: &List<S>,
        [condition, goal, holds]: [&Set<S>; 3],
    ) -> Trail<S> {
        let shape = self.shape();
        let has = |states: &Set<S>, state: u32| states.contains(&S::from_dense(state));
        let is_shown = |state| has(holds, state) == (paths == Paths::Some);
        let is_target = |state| match (paths, operator) {
            (Paths::Some, _) => has(goal, state),
            (Paths::All, Operator::Next) => !has(goal, state),
            (Paths::All, _) => !has(goal, state) && !has(condition, state),
        };
        let start = path.head().and_then(Element::dense).expect("a path has a state");
        let (steps, loops) = if operator == Operator::Next {
            let next = shape.successors.of(start).iter().copied().find(|&next| is_target(next));
            (Vec::from_iter(next), false)
        } else {
            let search = Search::from(shape, start, is_shown, is_target);
            search.found.map_or_else(|| shape.lasso(&search), |target| (search.steps_to(target), false))
        };
        (steps.into_iter().fold(path.clone(), |path, state| List::cons(S::from_dense(state), &path)), loops)
    }
}

/// A breadth-first search, which stops at the first target.
struct Search {
    order: Vec<u32>,
    /// Each state's predecessor in the search, and its distance from the start.
    reached: HashMap<u32, (u32, usize)>,
    found: Option<u32>,
}

impl Search {
    fn from(
        shape: &Shape,
        start: u32,
        may_enter: impl Fn(u32) -> bool,
        is_target: impl Fn(u32) -> bool,
    ) -> Self {
        Self::within(shape, start, usize::MAX, may_enter, is_target)
    }

    fn within(
        shape: &Shape,
        start: u32,
        radius: usize,
        may_enter: impl Fn(u32) -> bool,
        is_target: impl Fn(u32) -> bool,
    ) -> Self {
        let (mut order, mut reached) = (vec![start], HashMap::from([(start, (start, 0))]));
        let mut position = 0;
        while let Some(&state) = order.get(position) {
            limits::tick();
            if is_target(state) {
                return Search { order, reached, found: Some(state) };
            }
            let distance = reached[&state].1 + 1;
            for &next in shape.successors.of(state) {
                if distance <= radius && may_enter(next) && !reached.contains_key(&next) {
                    reached.insert(next, (state, distance));
                    order.push(next);
                }
            }
            position += 1;
        }
        Search { order, reached, found: None }
    }

    /// Without the start.
    fn steps_to(&self, target: u32) -> Vec<u32> {
        let backwards = std::iter::successors(Some(target), |state| Some(self.reached[state].0));
        let mut steps: Vec<u32> = backwards.take(self.reached[&target].1).collect();
        steps.reverse();
        steps
    }
}

impl Shape {
    /// The steps of a lasso within the region, in which every state has a successor. One that ends in a
    /// dead end does not go round the added loop.
    fn lasso(&self, region: &Search) -> (Vec<u32>, bool) {
        let mut best = self.any_lasso(region);
        let mut visits = LASSO_VISITS.0 + LASSO_VISITS.1 * region.order.len();
        // A cycle through a state that was tried already is best entered there.
        let mut untried: HashSet<u32> = region.order.iter().copied().collect();
        for &entry in &region.order {
            let stem = region.reached[&entry].1;
            if stem + 1 >= best.len() || visits == 0 {
                break;
            }
            let closes = |state| self.successors.of(state).contains(&entry);
            if self.predecessors.of(entry).iter().any(|source| untried.contains(source)) {
                let radius = best.len() - stem - 2;
                let round = Search::within(self, entry, radius, |state| untried.contains(&state), closes);
                visits = visits.saturating_sub(round.order.len());
                if let Some(last) = round.found {
                    best = [region.steps_to(entry), round.steps_to(last), vec![entry]].concat();
                }
            }
            untried.remove(&entry);
        }
        let is_dead_end = best.pop_if(|last| self.dead_ends.binary_search(last).is_ok()).is_some();
        (best, !is_dead_end)
    }

    fn any_lasso(&self, region: &Search) -> Vec<u32> {
        let (mut state, mut steps, mut seen) = (region.order[0], Vec::new(), HashSet::new());
        while seen.insert(state) {
            let mut inside =
                self.successors.of(state).iter().filter(|next| region.reached.contains_key(*next));
            state = *inside.next().expect("a formula that needs no target holds for ever");
            steps.push(state);
        }
        steps
    }
}
