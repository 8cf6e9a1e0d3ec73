//! The states of a flow, numbered, with their edges in both directions.

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};
use std::rc::Rc;

use crate::fault::{Fault, Site};
use crate::index::Index;
use crate::lattice::{Element, Set, dense_elements};
use crate::limits;

/// The position of a key among those that its equation reached.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct State(pub u32);

dense_elements!(State);

/// A shared handle. Two are equal only if they are the same graph.
#[derive(Clone, Debug)]
pub struct Graph<K>(Rc<(Vec<K>, Shape)>);

/// Every state has a successor: one with none in the flow loops on itself.
#[derive(Debug)]
pub(super) struct Shape {
    pub successors: Edges,
    pub predecessors: Edges,
    /// The states whose loop was added, in order.
    pub dead_ends: Vec<u32>,
}

/// The neighbours of all the states, in one array.
#[derive(Debug)]
pub(super) struct Edges {
    starts: Vec<usize>,
    targets: Vec<u32>,
}

impl<K: Element> Graph<K> {
    pub fn new(keys: impl Iterator<Item = K>, flow: impl Fn(&K) -> Set<K>, site: Site) -> Self {
        let keys: Vec<K> = keys.collect();
        let mut numbers = Index::default();
        for key in &keys {
            numbers.add(key.clone());
        }
        let (mut successors, mut dead_ends) = (Edges { starts: vec![0], targets: Vec::new() }, Vec::new());
        for (key, state) in keys.iter().zip(0..) {
            limits::tick();
            let next = flow(key);
            for successor in next.iter() {
                // Dropping the edge would hide paths, and so could make a formula about all paths hold.
                let Some(target) = numbers.get(&successor) else {
                    Fault::spec("the flow leads to a key that its equation never reached").at(site).raise()
                };
                successors.targets.push(target);
            }
            if next.is_empty() {
                successors.targets.push(state);
                dead_ends.push(state);
            }
            successors.starts.push(successors.targets.len());
        }
        Graph(Rc::new((keys, Shape { predecessors: successors.reversed(), successors, dead_ends })))
    }

    pub fn states(&self) -> impl Iterator<Item = State> + use<K> {
        (0..self.0.0.len() as u32).map(State)
    }

    pub fn key(&self, state: State) -> &K {
        &self.0.0[state.0 as usize]
    }

    pub(super) fn shape(&self) -> &Shape {
        &self.0.1
    }
}

impl Edges {
    pub fn states(&self) -> usize {
        self.starts.len() - 1
    }

    pub fn of(&self, state: u32) -> &[u32] {
        &self.targets[self.starts[state as usize]..self.starts[state as usize + 1]]
    }

    fn reversed(&self) -> Edges {
        let mut starts = vec![0; self.starts.len()];
        for &target in &self.targets {
            starts[target as usize + 1] += 1;
        }
        for state in 0..self.states() {
            starts[state + 1] += starts[state];
        }
        let (mut free, mut targets) = (starts.clone(), vec![0; self.targets.len()]);
        for source in 0..self.states() as u32 {
            for &target in self.of(source) {
                targets[free[target as usize]] = source;
                free[target as usize] += 1;
            }
        }
        Edges { starts, targets }
    }
}

impl<K> PartialEq for Graph<K> {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl<K> Eq for Graph<K> {}

impl<K> Ord for Graph<K> {
    fn cmp(&self, other: &Self) -> Ordering {
        Rc::as_ptr(&self.0).cmp(&Rc::as_ptr(&other.0))
    }
}

impl<K> PartialOrd for Graph<K> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<K> Hash for Graph<K> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        Rc::as_ptr(&self.0).hash(state);
    }
}
