//! The graph along which atomic terms flow.
//!
//! Only differences travel (Pearce, Kelly and Hankin, 2004), in topological waves between collapses of
//! cycles (Pereira and Berlin, 2009). Unlike there, both apply only to variables with many terms: one
//! with few terms changes only a few times, in whatever order it is visited.

mod collapse;
mod components;
mod crowds;
mod vertex;
mod watchers;
mod worklist;

use collapse::Budget;
use crowds::{Crowding, Crowds};
use vertex::{NO_PARENT, UNRANKED, Vertex};
use watchers::Watchers;
pub use watchers::{Interest, Notice};
pub use worklist::Pace;
use worklist::Worklist;

use super::numbers::Numbers;
use super::{Term, Var};
use crate::chunked::Chunked;
use crate::limits;

#[derive(Default)]
pub struct Graph {
    /// Variables on a cycle are merged, and only their root's vertex is used.
    vertices: Chunked<Vertex>,
    /// The roots that have a rank, by rank: in topological order, and then in the order of their growth.
    ranked: Vec<u32>,
    worklist: Worklist,
    budget: Budget,
    crowds: Crowds,
    pub watchers: Watchers,
}

impl Graph {
    #[inline]
    pub fn add_variable(&mut self, may_saturate: bool) {
        self.vertices.push(Vertex { crowding: Crowding::new(may_saturate), ..Vertex::default() });
    }

    #[inline]
    pub fn add_edge(&mut self, into: Var, from: Var) {
        let (into, from) = (self.root(into.0), self.root(from.0));
        if into != from && self.vertices[from as usize].successors.insert(into) {
            self.fill(into, from);
        }
    }

    pub fn add_term(&mut self, into: Var, term: Term) {
        self.add_terms(into, &Numbers::one(term.0));
    }

    #[inline]
    pub fn add_terms(&mut self, into: Var, terms: &Numbers) {
        let into = self.root(into.0);
        self.flow(into, terms, terms);
    }

    /// Returns the watcher's number, which is either the next one or that of a spent watcher.
    pub fn watch(&mut self, var: Var, interest: Interest) -> u32 {
        let root = self.root(var.0);
        let vertex = &mut self.vertices[root as usize];
        self.watchers.add(&mut vertex.watchers, interest, &vertex.terms.without(&vertex.fresh))
    }

    pub fn terms(&mut self, var: Var) -> &Numbers {
        let root = self.root(var.0);
        &self.vertices[root as usize].terms
    }

    /// Closes the graph under inclusion, as far as `pace` goes or until terms are held back. It returns how many vertices that visited.
    pub fn propagate(&mut self, pace: Pace) -> usize {
        let mut visits = 0;
        loop {
            limits::tick();
            self.collapse_if_due();
            if self.crowds.are_waiting() {
                return visits;
            }
            let Some(var) = self.worklist.pop(&self.ranked, pace) else { return visits };
            let vertex = &mut self.vertices[var as usize];
            let fresh = std::mem::take(&mut vertex.fresh);
            if !fresh.is_empty() {
                visits += 1;
                self.watchers.notify(&mut vertex.watchers, &fresh);
                let (terms, successors) = (vertex.terms.clone(), vertex.successors.clone());
                self.send(var, &successors, &fresh, &terms);
            }
        }
    }

    /// Rules add edges in bulk, and each is cheaper once the cycles are gone, so this also collapses them.
    #[inline]
    pub fn next_notice(&mut self) -> Option<Notice> {
        self.collapse_if_due();
        self.watchers.next_notice()
    }

    fn fill(&mut self, into: u32, from: u32) {
        let terms = self.vertices[from as usize].terms.clone();
        if !terms.is_empty() {
            self.flow(into, &terms, &terms);
        }
    }

    fn send(&mut self, from: u32, successors: &Numbers, sent: &Numbers, all: &Numbers) {
        successors.for_each(|successor| {
            let into = self.root(successor);
            if into != from {
                self.flow(into, sent, all);
            }
        });
    }

    /// Adds `sent` to the terms of `into`, which has the rest of `all` already.
    fn flow(&mut self, into: u32, sent: &Numbers, all: &Numbers) {
        let vertex = &mut self.vertices[into as usize];
        if !vertex.crowding.is_possible() {
            self.budget.earn(all);
        }
        if vertex.terms.is_shared_with(all) {
            return;
        }
        let new = sent.without(&vertex.terms);
        if self.crowds.holds_back(into, vertex, &new) {
            return;
        }
        if new.is_empty() {
            return vertex.add_terms(&new, all);
        }
        self.enter(into, &new, all);
    }

    #[inline]
    fn enter(&mut self, into: u32, new: &Numbers, all: &Numbers) {
        let vertex = &mut self.vertices[into as usize];
        let was_idle = vertex.fresh.is_empty();
        vertex.receive(new, all);
        if vertex.terms.is_many() && vertex.rank == UNRANKED && !vertex.crowding.is_possible() {
            vertex.rank = self.ranked.len() as u32;
            self.ranked.push(into);
        }
        if was_idle && !vertex.fresh.is_empty() {
            if vertex.crowding.has_begun() || (vertex.rank != UNRANKED && vertex.successors.is_empty()) {
                self.worklist.push_middle(into);
            } else {
                self.worklist.push(into, vertex.rank);
            }
        }
    }

    #[inline]
    fn root(&mut self, var: u32) -> u32 {
        if self.vertices[var as usize].parent == NO_PARENT { var } else { self.root_of_merged(var) }
    }

    fn root_of_merged(&mut self, mut var: u32) -> u32 {
        loop {
            let parent = self.vertices[var as usize].parent;
            let grandparent = self.vertices[parent as usize].parent;
            if grandparent == NO_PARENT {
                return parent;
            }
            self.vertices[var as usize].parent = grandparent;
            var = parent;
        }
    }
}
