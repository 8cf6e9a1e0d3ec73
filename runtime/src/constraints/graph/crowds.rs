//! Terms that wait outside a variable which may saturate, until the solver has decided what it is to hold.

use std::collections::VecDeque;

use super::{Graph, Vertex};
use crate::constraints::Var;
use crate::constraints::numbers::Numbers;

#[derive(Clone, Copy)]
pub enum Crowding {
    Never,
    NotYet,
    /// The solver has yet to see the terms that came before.
    Newly,
    /// With a bit for each group of terms that has saturated it.
    Crowded(u16),
}

impl Crowding {
    #[inline]
    pub fn new(may_saturate: bool) -> Self {
        if may_saturate { Crowding::NotYet } else { Crowding::Never }
    }

    #[inline]
    pub fn has_begun(self) -> bool {
        matches!(self, Crowding::Newly | Crowding::Crowded(_))
    }

    #[inline]
    pub fn is_possible(self) -> bool {
        !matches!(self, Crowding::Never)
    }
}

#[derive(Default)]
pub struct Crowds {
    /// No variable with at most so many terms is saturated.
    least_limit: Option<usize>,
    waiting: VecDeque<(Var, Numbers)>,
}

impl Crowds {
    #[inline]
    pub(super) fn are_waiting(&self) -> bool {
        !self.waiting.is_empty()
    }

    /// Once it has held back anything it holds back all, since the vertex may lack what it was sent before.
    #[inline]
    pub(super) fn holds_back(&mut self, var: u32, vertex: &mut Vertex, new: &Numbers) -> bool {
        match vertex.crowding {
            Crowding::NotYet
                if self.least_limit.is_some_and(|limit| vertex.terms.len() + new.len() > limit) =>
            {
                vertex.crowding = Crowding::Newly;
            }
            Crowding::Never | Crowding::NotYet => return false,
            Crowding::Newly | Crowding::Crowded(_) => {}
        }
        if !new.is_empty() {
            self.waiting.push_back((Var(var), new.clone()));
        }
        true
    }
}

/// A variable that may saturate is always its own root.
impl Graph {
    pub fn hold_back_past(&mut self, limit: usize) {
        self.crowds.least_limit = Some(self.crowds.least_limit.map_or(limit, |least| least.min(limit)));
    }

    pub fn next_held_back(&mut self) -> Option<(Var, Numbers)> {
        self.crowds.waiting.pop_front()
    }

    /// The terms that came before any was held back, if this is the first time that they are asked for.
    pub fn take_unsorted(&mut self, var: Var) -> Numbers {
        let vertex = &mut self.vertices[var.0 as usize];
        if !matches!(vertex.crowding, Crowding::Newly) {
            return Numbers::default();
        }
        vertex.crowding = Crowding::Crowded(0);
        vertex.terms.clone()
    }

    pub fn admit(&mut self, var: Var, terms: &Numbers) {
        let new = terms.without(&self.vertices[var.0 as usize].terms);
        if !new.is_empty() {
            self.enter(var.0, &new, &new);
        }
    }

    /// Those who were told of these terms keep them.
    pub fn withdraw(&mut self, var: Var, terms: &Numbers) {
        if terms.is_empty() {
            return;
        }
        let vertex = &mut self.vertices[var.0 as usize];
        vertex.terms = vertex.terms.without(terms);
        vertex.fresh = vertex.fresh.without(terms);
    }

    pub fn is_saturated(&self, var: Var, group: usize) -> bool {
        matches!(self.vertices[var.0 as usize].crowding, Crowding::Crowded(groups) if groups & (1 << group) != 0)
    }

    pub fn set_saturated(&mut self, var: Var, group: usize) {
        if let Crowding::Crowded(groups) = &mut self.vertices[var.0 as usize].crowding {
            *groups |= 1 << group;
        }
    }
}
