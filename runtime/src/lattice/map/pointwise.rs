//! Walks over two maps at once that skip what the maps share.

use std::cmp::Ordering;

use super::treap::{self, Tree};
use crate::lattice::Element;

/// Combines two trees. It meets keys in ascending order.
pub struct Merge<'a, V, F> {
    pub combine: F,
    /// What our entries are combined with where they have none. `None` leaves ours as they are.
    pub their_default: Option<&'a V>,
    pub our_default: Option<&'a V>,
    /// The result's default, which no entry may repeat.
    pub default: Option<&'a V>,
    /// Whether that differs from the default of our map, so that an untouched entry could repeat it.
    pub is_new_to_us: bool,
    pub is_new_to_them: bool,
}

impl<V: Clone + Eq, F: FnMut(&V, &V) -> V> Merge<'_, V, F> {
    #[inline]
    pub fn trees<K: Element>(&mut self, ours: &Tree<K, V>, theirs: &Tree<K, V>) -> Tree<K, V> {
        if treap::is_shared(ours, theirs) && !(self.is_new_to_us && self.is_new_to_them) {
            return ours.clone();
        }
        self.unshared_trees(ours, theirs)
    }

    fn unshared_trees<K: Element>(&mut self, ours: &Tree<K, V>, theirs: &Tree<K, V>) -> Tree<K, V> {
        let (a, b) = match (ours, theirs) {
            (Some(a), Some(b)) => (a, b),
            (_, None) if self.their_default.is_none() && !self.is_new_to_us => return ours.clone(),
            (None, _) if self.our_default.is_none() && !self.is_new_to_them => return theirs.clone(),
            (_, None) => return treap::filter_map(ours, &mut |value| self.only_ours(value)),
            (None, _) => return treap::filter_map(theirs, &mut |value| self.only_theirs(value)),
        };
        match a.rank(b) {
            Ordering::Equal => {
                let left = self.trees(&a.left, &b.left);
                let value = (self.combine)(&a.value, &b.value);
                let right = self.trees(&a.right, &b.right);
                match self.entry(value) {
                    Some(value) if a.is_made_of(&left, &value, &right) => ours.clone(),
                    entry => b.rebuild(left, entry, right),
                }
            }
            // A key that outranks the other tree's root is not in that tree.
            Ordering::Greater => {
                let (below, above) = treap::split(theirs, &a.key);
                let left = self.trees(&a.left, &below);
                a.rebuild(left, self.only_ours(&a.value), self.trees(&a.right, &above))
            }
            Ordering::Less => {
                let (below, above) = treap::split(ours, &b.key);
                let left = self.trees(&below, &b.left);
                b.rebuild(left, self.only_theirs(&b.value), self.trees(&above, &b.right))
            }
        }
    }

    fn only_ours(&mut self, ours: &V) -> Option<V> {
        let value = self.their_default.map_or_else(|| ours.clone(), |theirs| (self.combine)(ours, theirs));
        self.entry(value)
    }

    fn only_theirs(&mut self, theirs: &V) -> Option<V> {
        let value = self.our_default.map_or_else(|| theirs.clone(), |ours| (self.combine)(ours, theirs));
        self.entry(value)
    }

    fn entry(&self, value: V) -> Option<V> {
        (self.default != Some(&value)).then_some(value)
    }
}

/// Tests a relation between the values of two trees. It meets keys in ascending order.
pub struct Comparison<'a, V, F> {
    pub holds: F,
    /// `None` is related to every value.
    pub our_default: Option<&'a V>,
    /// No value is related to `None`.
    pub their_default: Option<&'a V>,
}

impl<V: Clone + Eq, F: FnMut(&V, &V) -> bool> Comparison<'_, V, F> {
    #[inline]
    pub fn trees<K: Element>(&mut self, ours: &Tree<K, V>, theirs: &Tree<K, V>) -> bool {
        treap::is_shared(ours, theirs)
            || ours.is_none() && self.our_default.is_none()
            || self.unshared_trees(ours, theirs)
    }

    fn unshared_trees<K: Element>(&mut self, ours: &Tree<K, V>, theirs: &Tree<K, V>) -> bool {
        match (ours, theirs) {
            (Some(a), Some(b)) if a.rank(b).is_eq() => {
                self.trees(&a.left, &b.left)
                    && (self.holds)(&a.value, &b.value)
                    && self.trees(&a.right, &b.right)
            }
            (Some(a), _) if theirs.as_ref().is_none_or(|b| a.rank(b).is_gt()) => {
                let (below, above) = treap::split(theirs, &a.key);
                self.trees(&a.left, &below)
                    && self.values(Some(&a.value), self.their_default)
                    && self.trees(&a.right, &above)
            }
            _ => theirs.as_ref().is_none_or(|b| {
                let (below, above) = treap::split(ours, &b.key);
                self.trees(&below, &b.left)
                    && self.values(self.our_default, Some(&b.value))
                    && self.trees(&above, &b.right)
            }),
        }
    }

    pub fn values(&mut self, ours: Option<&V>, theirs: Option<&V>) -> bool {
        ours.is_none_or(|ours| theirs.is_some_and(|theirs| (self.holds)(ours, theirs)))
    }
}
