//! Searching a graph for many things at once.

mod nearest;

use std::collections::VecDeque;

use hashbrown::{HashMap, HashSet};
pub use nearest::nearest;

use crate::lattice::{Element, List, Set};
use crate::limits;

/// For each label and each state that it reaches, a shortest path, backwards. Labels that share one come together.
///
/// An edge leads to a set of states, and lets some labels pass.
pub fn labelled_paths<T: Element, L: Element>(
    starts: &Set<T>,
    labels: &Set<L>,
    edges: impl Fn(&T) -> List<(Set<T>, Set<L>)>,
) -> Vec<(List<T>, Set<L>)> {
    let mut reached: HashMap<T, Set<L>> = starts.iter().map(|start| (start, labels.clone())).collect();
    let mut queue: VecDeque<_> =
        starts.iter().map(|start| (List::from_iter([start]), labels.clone())).collect();
    // Edges to many states mostly lead to the same ones, with the same labels.
    let mut offered: HashMap<Set<L>, Seen<T>> = HashMap::new();
    let mut found = Vec::new();
    while let Some((path, carried)) = queue.pop_front() {
        limits::tick();
        limits::check_enumeration(reached.len() as u128);
        for (targets, allowed) in path.head().map(&edges).unwrap_or_else(List::new).iter() {
            let passing = carried.intersection(allowed);
            let arrive = |target: T| {
                let known = reached.entry(target.clone()).or_default();
                let new = passing.difference(known);
                if !new.is_empty() {
                    *known = known.union(&new);
                    queue.push_back((List::cons(target, &path), new));
                }
            };
            match targets.len() {
                _ if passing.is_empty() => {}
                0 | 1 => targets.iter().for_each(arrive),
                _ => offered.entry(passing.clone()).or_default().visit(targets, arrive),
            }
        }
        found.push((path, carried));
    }
    found
}

/// The states that a search has met. Dense ones are passed over a word at a time.
pub(crate) struct Seen<T> {
    words: HashMap<u32, u64>,
    others: HashSet<T>,
    pub len: usize,
}

impl<T> Default for Seen<T> {
    fn default() -> Self {
        Seen { words: HashMap::new(), others: HashSet::new(), len: 0 }
    }
}

impl<T: Element> Seen<T> {
    /// Meets the states, and hands over those that are new, in order.
    pub fn visit(&mut self, states: &Set<T>, mut new: impl FnMut(T)) {
        let mut count = |state| {
            self.len += 1;
            new(state);
        };
        if states.iter().next().is_none_or(|first| first.dense().is_none()) {
            return states.iter().filter(|state| self.others.insert(state.clone())).for_each(count);
        }
        for block in states.blocks() {
            let word = self.words.entry(block.index).or_default();
            block.masked(!*word).members().for_each(|number| count(T::from_dense(number)));
            *word |= block.bits;
        }
    }
}
