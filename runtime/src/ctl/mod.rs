//! CTL by labelling: each temporal operator takes time linear in the flow graph.

#[cfg(test)]
mod tests;

use bitvec::vec::BitVec;
use hashbrown::HashMap;

use crate::fault::{Fault, Site};
use crate::lattice::{Element, Set};
use crate::limits;

/// Whether a formula is about every path from a state, or about some path.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Paths {
    All,
    Some,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    /// The goal holds after one step.
    Next,
    /// The goal comes, and the condition holds before it.
    Until,
    /// The same, or else the condition holds for ever.
    WeakUntil,
}

/// The states where the operator holds. The successors, the condition and the goal are given for each state.
pub fn label<'a, T: Element>(
    (paths, operator): (Paths, Operator),
    states: impl Iterator<Item = &'a T>,
    successors: impl Iterator<Item = &'a Set<T>>,
    condition: impl Iterator<Item = bool>,
    goal: impl Iterator<Item = bool>,
    site: Site,
) -> Set<T> {
    let states: Vec<&T> = states.collect();
    let graph = Graph::new(&states, successors, site);
    let (condition, goal): (BitVec, BitVec) = (condition.collect(), goal.collect());
    let holds = match operator {
        Operator::Next => graph.next(paths, &goal),
        Operator::Until => graph.until(paths, &condition, goal),
        Operator::WeakUntil => {
            // It fails on a path that avoids the goal up to a state where the condition fails too.
            let dual = if paths == Paths::All { Paths::Some } else { Paths::All };
            let broken = !(condition | &goal);
            !graph.until(dual, &!goal, broken)
        }
    };
    holds.iter_ones().map(|state| states[state].clone()).collect()
}

/// States are numbered by position. Each has a successor.
struct Graph {
    predecessors: Vec<Vec<usize>>,
    out_degrees: Vec<usize>,
}

impl Graph {
    fn new<'a, T: Element>(states: &[&T], successors: impl Iterator<Item = &'a Set<T>>, site: Site) -> Self {
        let numbers: HashMap<&T, usize> = states.iter().copied().zip(0..).collect();
        let mut graph = Graph { predecessors: vec![Vec::new(); states.len()], out_degrees: Vec::new() };
        for (state, successors) in successors.enumerate() {
            limits::tick();
            for successor in successors.iter() {
                // Dropping the edge would hide paths, and so could make a formula about all paths hold.
                let Some(&target) = numbers.get(&successor) else {
                    Fault::spec("the flow leads to a key that its equation never reached").at(site).raise()
                };
                graph.predecessors[target].push(state);
            }
            if successors.is_empty() {
                graph.predecessors[state].push(state);
            }
            graph.out_degrees.push(successors.len().max(1));
        }
        graph
    }

    /// How many of each state's successors must have a property.
    fn quotas(&self, paths: Paths) -> Vec<usize> {
        self.out_degrees.iter().map(|&degree| if paths == Paths::All { degree } else { 1 }).collect()
    }

    fn next(&self, paths: Paths, goal: &BitVec) -> BitVec {
        let mut missing = self.quotas(paths);
        for &source in goal.iter_ones().flat_map(|state| &self.predecessors[state]) {
            missing[source] = missing[source].saturating_sub(1);
        }
        missing.into_iter().map(|count| count == 0).collect()
    }

    fn until(&self, paths: Paths, condition: &BitVec, goal: BitVec) -> BitVec {
        let mut missing = self.quotas(paths);
        let mut pending: Vec<usize> = goal.iter_ones().collect();
        let mut holds = goal;
        while let Some(state) = pending.pop() {
            for &source in &self.predecessors[state] {
                missing[source] = missing[source].saturating_sub(1);
                if missing[source] == 0 && condition[source] && !holds.replace(source, true) {
                    pending.push(source);
                }
            }
        }
        holds
    }
}
