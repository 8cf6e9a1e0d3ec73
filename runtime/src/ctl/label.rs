//! The states where a temporal operator holds, in time linear in the graph.

use bitvec::bitvec;
use bitvec::vec::BitVec;

use super::graph::Shape;
use super::{Graph, Operator, Paths};
use crate::lattice::{Element, Set};
use crate::limits;

impl<K: Element> Graph<K> {
    /// `S` is the engine's type of state, whose elements are dense.
    pub fn label<S: Element>(
        &self,
        (paths, operator): (Paths, Operator),
        condition: &Set<S>,
        goal: &Set<S>,
    ) -> Set<S> {
        limits::tick();
        let shape = self.shape();
        let (condition, goal) = (shape.bits(condition), shape.bits(goal));
        let holds = match operator {
            Operator::Next => shape.next(paths, &goal),
            Operator::Until => shape.until(paths, &condition, goal),
            Operator::WeakUntil => {
                // It fails on a path that avoids the goal up to a state where the condition fails too.
                let dual = if paths == Paths::All { Paths::Some } else { Paths::All };
                let broken = !(condition | &goal);
                !shape.until(dual, &!goal, broken)
            }
        };
        holds.iter_ones().map(|state| S::from_dense(state as u32)).collect()
    }
}

impl Shape {
    fn bits<S: Element>(&self, states: &Set<S>) -> BitVec {
        let mut bits = bitvec![0; self.successors.states()];
        for state in states.iter().filter_map(|state| state.dense()) {
            bits.set(state as usize, true);
        }
        bits
    }

    /// How many of each state's successors must have a property.
    fn quotas(&self, paths: Paths) -> Vec<u32> {
        let quota = |state| if paths == Paths::All { self.successors.of(state).len() as u32 } else { 1 };
        (0..self.successors.states() as u32).map(quota).collect()
    }

    fn next(&self, paths: Paths, goal: &BitVec) -> BitVec {
        let mut missing = self.quotas(paths);
        for &source in goal.iter_ones().flat_map(|state| self.predecessors.of(state as u32)) {
            missing[source as usize] = missing[source as usize].saturating_sub(1);
        }
        missing.into_iter().map(|count| count == 0).collect()
    }

    fn until(&self, paths: Paths, condition: &BitVec, goal: BitVec) -> BitVec {
        let mut missing = self.quotas(paths);
        let mut pending: Vec<usize> = goal.iter_ones().collect();
        let mut holds = goal;
        while let Some(state) = pending.pop() {
            for source in self.predecessors.of(state as u32).iter().map(|&source| source as usize) {
                missing[source] = missing[source].saturating_sub(1);
                if missing[source] == 0 && condition[source] && !holds.replace(source, true) {
                    pending.push(source);
                }
            }
        }
        holds
    }
}
