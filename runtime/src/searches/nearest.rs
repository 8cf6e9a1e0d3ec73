//! The nearest goal of many starts at once, by one search backwards for each label.

use std::collections::BTreeMap;

use hashbrown::HashMap;

use super::Seen;
use crate::index::Index;
use crate::lattice::{Element, List, Set};
use crate::limits;

/// An edge to more states than this is not reversed, which would take a step for each of them.
const FEW_TARGETS: usize = 16;

/// For each label and each start, a shortest path to a state that is a goal for that label, if there is one.
///
/// An edge leads to a set of states, and lets some labels pass.
pub fn nearest<T: Element, L: Element>(
    starts: &Set<T>,
    goals: impl Fn(&T) -> Set<L>,
    edges: impl Fn(&T) -> List<(Set<T>, Set<L>)>,
) -> Vec<(List<T>, L)> {
    let graph = Reversed::explore(starts, edges);
    let mut goals_by_label: BTreeMap<L, Vec<u32>> = BTreeMap::new();
    for (state, number) in graph.states.entries().iter() {
        goals(state).iter().for_each(|label| goals_by_label.entry(label).or_default().push(*number));
    }
    let mut found = Vec::new();
    for (label, goals) in goals_by_label {
        let paths = graph.paths_to(goals, &label);
        found.extend(paths.into_iter().take(starts.len()).flatten().map(|path| (path, label.clone())));
    }
    found
}

/// The state that an edge comes from, and the labels that it lets pass.
type Source<L> = (u32, Set<L>);

/// What the starts lead to. They have the first numbers.
struct Reversed<T, L> {
    states: Index<T>,
    /// By target.
    narrow_edges: Vec<Vec<Source<L>>>,
    /// By their set of targets, which many share.
    wide_edges: Vec<(Set<T>, Vec<Source<L>>)>,
}

impl<T: Element, L: Element> Reversed<T, L> {
    fn explore(starts: &Set<T>, edges: impl Fn(&T) -> List<(Set<T>, Set<L>)>) -> Self {
        let mut graph = Reversed { states: Index::roomy(), narrow_edges: Vec::new(), wide_edges: Vec::new() };
        let (mut seen, mut wide_positions) = (Seen::default(), HashMap::new());
        seen.visit(starts, |start| graph.add(start));
        let mut source = 0;
        while let Some((state, _)) = graph.states.entries().get(source as usize) {
            limits::tick();
            limits::check_enumeration(seen.len as u128);
            for (targets, labels) in edges(state).iter().filter(|(_, labels)| !labels.is_empty()) {
                seen.visit(targets, |target| graph.add(target));
                if targets.len() <= FEW_TARGETS {
                    for target in targets.iter().filter_map(|target| graph.states.get(&target)) {
                        graph.narrow_edges[target as usize].push((source, labels.clone()));
                    }
                    continue;
                }
                let position = *wide_positions.entry(targets.clone()).or_insert_with(|| {
                    graph.wide_edges.push((targets.clone(), Vec::new()));
                    graph.wide_edges.len() - 1
                });
                graph.wide_edges[position].1.push((source, labels.clone()));
            }
            source += 1;
        }
        graph
    }

    fn add(&mut self, state: T) {
        self.states.add(state);
        self.narrow_edges.push(Vec::new());
    }

    fn state(&self, number: u32) -> T {
        self.states.entries()[number as usize].0.clone()
    }

    /// By state. Each round finds the paths that are one step longer.
    fn paths_to(&self, goals: Vec<u32>, label: &L) -> Vec<Option<List<T>>> {
        let mut paths = vec![None; self.narrow_edges.len()];
        goals.iter().for_each(|&goal| paths[goal as usize] = Some(List::from_iter([self.state(goal)])));
        let mut untaken: Vec<_> = self.wide_edges.iter().collect();
        let mut frontier = goals;
        while !frontier.is_empty() {
            limits::tick();
            let mut next = Vec::new();
            let mut arrive = |target: u32, sources: &[Source<L>]| {
                for &(source, ref labels) in sources {
                    if paths[source as usize].is_none() && labels.contains(label) {
                        let rest = paths[target as usize].as_ref();
                        paths[source as usize] = rest.map(|rest| List::cons(self.state(source), rest));
                        next.push(source);
                    }
                }
            };
            frontier.iter().for_each(|&target| arrive(target, &self.narrow_edges[target as usize]));
            if !untaken.is_empty() {
                let reached: Set<T> = frontier.iter().map(|&number| self.state(number)).collect();
                untaken.retain(|(targets, sources)| {
                    let target = targets.intersection(&reached).iter().next();
                    target.and_then(|it| self.states.get(&it)).inspect(|&it| arrive(it, sources)).is_none()
                });
            }
            frontier = next;
        }
        paths
    }
}

#[cfg(test)]
mod tests {
    use proptest::collection::{btree_set, vec};
    use proptest::prelude::*;

    use super::nearest;
    use crate::lattice::tests::seeded;
    use crate::lattice::{List, Set};
    use crate::library;
    use crate::tree::Node;

    const STATES: u32 = 90;

    fn nodes(most: usize) -> impl Strategy<Value = Vec<Node>> {
        btree_set((0..STATES).prop_map(Node), 0..most).prop_map(Vec::from_iter)
    }

    proptest! {
        #![proptest_config(seeded())]

        #[test]
        fn paths_are_as_short_as_a_search_from_each_start_finds(
            edges in vec((0..STATES, prop_oneof![9 => nodes(3), 1 => nodes(30)], vec(any::<bool>(), 0..3)), 0..120),
            goals in vec((0..STATES, any::<bool>()), 0..8),
            starts in nodes(10),
        ) {
            let from = |state: &Node| -> List<(Set<Node>, Set<bool>)> {
                let own = edges.iter().filter(|edge| edge.0 == state.0);
                own.map(|(_, to, labels)| (to.iter().copied().collect(), labels.iter().copied().collect())).collect()
            };
            let labels_of = |state: &Node| goals.iter().filter(|it| it.0 == state.0).map(|it| it.1).collect();
            let found = nearest(&starts.iter().copied().collect(), labels_of, from);
            for (&start, label) in starts.iter().flat_map(|start| [(start, false), (start, true)]) {
                let successors = |state: &Node| {
                    Set::union_all(from(state).iter().filter(|it| it.1.contains(&label)).map(|it| it.0.clone()))
                };
                let is_goal = |state: &Node| goals.contains(&(state.0, label));
                let expected = library::path(&Set::singleton(start), successors, is_goal);
                let ours = found.iter().find(|it| it.0.head() == Some(&start) && it.1 == label);
                let path: Vec<Node> = ours.iter().flat_map(|it| it.0.iter().copied()).collect();
                assert_eq!(path.len(), expected.len());
                assert!(path.windows(2).all(|step| successors(&step[0]).contains(&step[1])));
                assert!(path.last().is_none_or(is_goal));
            }
        }
    }
}
