//! Merging the vertices of each cycle, and sorting the rest topologically.

use super::components::Adjacency;
use super::{Graph, NO_PARENT, UNRANKED, Vertex};
use crate::constraints::numbers::Numbers;
use crate::lattice::BitSet;

/// A pass waits until flows of big sets have cost about as much as the pass before it, so all passes
/// together take time in proportion to the flows.
#[derive(Default)]
pub struct Budget {
    earned: usize,
    price: usize,
    /// The memory of the big sets at the last pass.
    set_bytes: usize,
}

/// A flow may compare or copy the whole set, which for so many terms takes as long as a step of a pass.
const TERMS_PER_STEP: usize = 4096;

impl Budget {
    #[inline]
    pub fn earn(&mut self, source: &Numbers) {
        if source.is_many() {
            self.earned += 1 + source.len() / TERMS_PER_STEP;
        }
    }
}

impl Graph {
    pub fn set_bytes(&self) -> usize {
        self.budget.set_bytes
    }

    #[inline]
    pub(super) fn collapse_if_due(&mut self) {
        if self.budget.earned > self.budget.price {
            self.collapse();
        }
    }

    fn collapse(&mut self) {
        let adjacency = self.ranked_adjacency();
        let (mut order, mut cycles) = (Vec::new(), Vec::new());
        adjacency.components(|ranks| {
            let members = ranks.iter().map(|&rank| self.ranked[rank as usize]);
            let root = members.clone().max_by_key(|&it| self.vertices[it as usize].successors.len());
            order.extend(root);
            if ranks.len() > 1 {
                cycles.extend(root.map(|root| (root, members.collect::<Vec<_>>())));
            }
        });
        order.reverse();
        let set_bytes = self.rank_in(order);
        // Downstream cycles come first, so that terms only ever flow into vertices that stay roots.
        for (root, members) in cycles {
            self.merge(root, &members);
        }
        self.budget = Budget { earned: 0, price: adjacency.vertices() + adjacency.edges(), set_bytes };
    }

    /// The edges between ranks. Whatever a ranked vertex reaches gets a rank too, as it will have many terms.
    /// One that may saturate gets none, and so is never merged with others.
    fn ranked_adjacency(&mut self) -> Adjacency {
        let mut adjacency = Adjacency::new();
        while let Some(&var) = self.ranked.get(adjacency.vertices()) {
            self.live_successors(var).for_each(|successor| {
                let Vertex { rank, crowding, .. } = &mut self.vertices[successor as usize];
                if crowding.is_possible() {
                    return;
                }
                if *rank == UNRANKED {
                    *rank = self.ranked.len() as u32;
                    self.ranked.push(successor);
                }
                adjacency.add_edge(*rank);
            });
            adjacency.finish_vertex();
        }
        adjacency
    }

    /// Replaces each successor that was merged by its root, and drops an edge to `var` itself.
    fn live_successors(&mut self, var: u32) -> Numbers {
        let successors = self.vertices[var as usize].successors.clone();
        let mut is_live = true;
        successors.for_each(|it| is_live &= it != var && self.vertices[it as usize].parent == NO_PARENT);
        if is_live {
            return successors;
        }
        let mut roots = Vec::new();
        successors.for_each(|it| roots.push(self.root(it)));
        let live = Numbers::from_bits(roots.into_iter().filter(|&it| it != var).collect::<BitSet>());
        self.vertices[var as usize].successors = live.clone();
        live
    }

    /// Returns the memory of the sets of these vertices.
    fn rank_in(&mut self, order: Vec<u32>) -> usize {
        let mut set_bytes = 0;
        self.worklist.clear_ranked();
        for (rank, &var) in (0..).zip(&order) {
            let vertex = &mut self.vertices[var as usize];
            vertex.rank = rank;
            set_bytes += vertex.terms.bytes() + vertex.successors.bytes();
            if !vertex.fresh.is_empty() {
                self.worklist.push(var, rank);
            }
        }
        self.ranked = order;
        set_bytes
    }

    /// Brings the watchers and successors of each member up to the union of all, and hands them to `root`.
    fn merge(&mut self, root: u32, members: &[u32]) {
        let mut union = self.vertices[root as usize].terms.clone();
        for &member in members {
            union.union_with(&self.vertices[member as usize].terms);
            if member != root {
                self.vertices[member as usize].parent = root;
            }
        }
        let mut merged = self.catch_up(root, root, &union);
        merged.terms = union.clone();
        for &member in members.iter().filter(|&&member| member != root) {
            let vertex = self.catch_up(member, root, &union);
            self.watchers.transfer(vertex.watchers, &mut merged.watchers);
            vertex.successors.for_each(|successor| {
                let successor = self.root(successor);
                if successor != root {
                    merged.successors.insert(successor);
                }
            });
        }
        self.vertices[root as usize] = merged;
    }

    /// Takes the member's vertex out of the graph, with nothing left to pass on.
    fn catch_up(&mut self, member: u32, root: u32, union: &Numbers) -> Vertex {
        let mut vertex = std::mem::take(&mut self.vertices[member as usize]);
        self.vertices[member as usize].parent = vertex.parent;
        let mut unseen = std::mem::take(&mut vertex.fresh);
        if vertex.terms.len() < union.len() {
            unseen = union.without(&vertex.terms.without(&unseen));
        }
        if !unseen.is_empty() {
            self.watchers.notify(&mut vertex.watchers, &unseen);
            self.send(root, &vertex.successors, &unseen, union);
        }
        vertex
    }
}
