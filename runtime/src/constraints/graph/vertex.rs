//! What the graph keeps for each variable.

use super::crowds::Crowding;
use super::watchers::Chain;
use crate::constraints::numbers::Numbers;

/// The rank of a variable that has too few terms to need one.
pub const UNRANKED: u32 = u32::MAX;
/// The parent of a variable that was merged into no other.
pub const NO_PARENT: u32 = u32::MAX;
/// Sharing a set makes its next change a copy, which fewer new terms than one in so many do not pay for.
const SHARING_RATIO: usize = 4096;

/// Each successor was given, and each watcher was told, all of `terms` that are not in `fresh`.
pub struct Vertex {
    pub terms: Numbers,
    /// A vertex with fresh terms is on the worklist.
    pub fresh: Numbers,
    pub successors: Numbers,
    pub watchers: Chain,
    pub rank: u32,
    /// In a union-find forest. It is kept here since a vertex fills one line of the cache, which is read anyway.
    pub parent: u32,
    pub crowding: Crowding,
}

impl Default for Vertex {
    #[inline]
    fn default() -> Self {
        let [terms, fresh, successors] = Default::default();
        Vertex {
            terms,
            fresh,
            successors,
            watchers: Chain::EMPTY,
            rank: UNRANKED,
            parent: NO_PARENT,
            crowding: Crowding::new(false),
        }
    }
}

impl Vertex {
    /// Like [`Vertex::add_terms`], and keeps `new` as fresh if anyone is there to be told.
    #[inline]
    pub fn receive(&mut self, new: &Numbers, all: &Numbers) {
        if self.successors.is_empty() && self.watchers == Chain::EMPTY {
            self.add_terms(new, all);
        } else if self.fresh.len() == self.terms.len() {
            // The two are one set. Letting go of it first spares a copy.
            self.fresh = Numbers::default();
            self.add_terms(new, all);
            self.fresh = self.terms.clone();
        } else {
            self.add_terms(new, all);
            self.fresh.union_with(new);
        }
    }

    /// `new` must be exactly what `terms` lacks of `all`.
    #[inline]
    pub fn add_terms(&mut self, new: &Numbers, all: &Numbers) {
        // The result includes `all`, so it is `all` if it is no larger.
        let is_copy = self.terms.len() + new.len() == all.len();
        if is_copy && (all.len() <= new.len().max(1) * SHARING_RATIO || !self.terms.is_private()) {
            self.terms = all.clone();
        } else {
            self.terms.union_with(new);
        }
    }
}
