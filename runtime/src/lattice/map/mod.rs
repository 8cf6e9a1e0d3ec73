//! Persistent maps, which share what they have in common so that a join costs what differs.

mod pointwise;
mod treap;

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::rc::Rc;

use pointwise::{Comparison, Merge};
use treap::Tree;

use super::Element;

/// Explicit entries, and perhaps a default for every other key. No entry repeats the default.
///
/// The functions that its methods take must be pure: which calls are skipped depends on what is shared.
#[derive(Clone)]
pub struct Map<K, V> {
    tree: Tree<K, V>,
    /// The `Option` is inside so that an optional map is two words, and moves in registers.
    default: Rc<Option<V>>,
}

impl<K: Element, V: Element> Element for Map<K, V> {}

impl<K: Element, V: Clone + Eq> Map<K, V> {
    /// The empty map with no default.
    pub fn partial() -> Self {
        Map { tree: None, default: Rc::new(None) }
    }

    pub fn with_default(value: V) -> Self {
        Map { tree: None, default: Rc::new(Some(value)) }
    }

    /// The keys must ascend strictly.
    pub(crate) fn from_sorted(default: V, entries: impl Iterator<Item = (K, V)>) -> Self {
        let tree = treap::from_sorted(entries.filter(|(_, value)| *value != default));
        Map { tree, default: Rc::new(Some(default)) }
    }

    #[inline]
    pub fn default_value(&self) -> Option<&V> {
        Option::as_ref(&self.default)
    }

    /// The key's entry, or else the default.
    #[inline]
    pub fn get(&self, key: &K) -> Option<&V> {
        treap::get(&self.tree, key).or(self.default_value())
    }

    #[must_use]
    pub fn insert(&self, key: K, value: V) -> Self {
        let entry = (self.default_value() != Some(&value)).then_some(value);
        Map { tree: treap::set(&self.tree, key, entry), default: self.default.clone() }
    }

    /// The explicit entries, ascending.
    pub fn iter(&self) -> impl Iterator<Item = (&K, &V)> {
        treap::entries(&self.tree)
    }

    /// The number of explicit entries.
    pub fn len(&self) -> usize {
        treap::len(&self.tree) as usize
    }

    pub fn is_empty(&self) -> bool {
        self.tree.is_none()
    }

    /// Changes the default and then each entry.
    pub fn map_values(&self, mut change: impl FnMut(&V) -> V) -> Self {
        let default = reuse(self.default_value().map(&mut change), &[&self.default]);
        let mut entry = |old: &V| Some(change(old)).filter(|new| Option::as_ref(&default) != Some(new));
        Map { tree: treap::filter_map(&self.tree, &mut entry), default }
    }

    /// Combines the defaults, and then the values at each key. `combine` must be idempotent.
    ///
    /// Where only one map has a value, that value is kept.
    pub fn merge(&self, other: &Self, combine: impl FnMut(&V, &V) -> V) -> Self {
        self.merge_above(other, None, combine)
    }

    /// A [`Map::merge`] for which `bottom` is neutral, so entries that meet it need no visit.
    pub fn join(&self, other: &Self, bottom: &V, join: impl FnMut(&V, &V) -> V) -> Self {
        self.merge_above(other, Some(bottom), join)
    }

    /// Whether the defaults, and the values at each key, are related. `holds` must be reflexive.
    ///
    /// A missing value counts as the least: it is related to anything, and no value is related to it.
    pub fn all_pairs(&self, other: &Self, holds: impl FnMut(&V, &V) -> bool) -> bool {
        self.all_pairs_above(other, None, holds)
    }

    /// An [`Map::all_pairs`] for an order with this `bottom`, so entries that meet it need no visit.
    pub fn leq(&self, other: &Self, bottom: &V, leq: impl FnMut(&V, &V) -> bool) -> bool {
        self.all_pairs_above(other, Some(bottom), leq)
    }

    fn merge_above(&self, other: &Self, bottom: Option<&V>, mut combine: impl FnMut(&V, &V) -> V) -> Self {
        let default = match (self.default_value(), other.default_value()) {
            (Some(ours), Some(theirs)) if self.default != other.default => {
                reuse(Some(combine(ours, theirs)), &[&self.default, &other.default])
            }
            (Some(_), _) => self.default.clone(),
            (None, _) => other.default.clone(),
        };
        let mut merge = Merge {
            combine,
            our_default: self.default_above(bottom),
            their_default: other.default_above(bottom),
            default: Option::as_ref(&default),
            is_new_to_us: default != self.default,
            is_new_to_them: default != other.default,
        };
        Map { tree: merge.trees(&self.tree, &other.tree), default }
    }

    fn all_pairs_above(&self, other: &Self, bottom: Option<&V>, holds: impl FnMut(&V, &V) -> bool) -> bool {
        let their_default = other.default_value();
        let mut comparison = Comparison { holds, our_default: self.default_above(bottom), their_default };
        comparison.values(self.default_value(), their_default) && comparison.trees(&self.tree, &other.tree)
    }

    fn default_above(&self, bottom: Option<&V>) -> Option<&V> {
        self.default_value().filter(|&default| Some(default) != bottom)
    }
}

impl<K: Element, V: Clone + Eq> PartialEq for Map<K, V> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.default == other.default && treap::equal(&self.tree, &other.tree)
    }
}

impl<K: Element, V: Clone + Eq> Eq for Map<K, V> {}

impl<K: Element, V: Clone + Ord> Ord for Map<K, V> {
    fn cmp(&self, other: &Self) -> Ordering {
        if self == other {
            return Ordering::Equal;
        }
        self.default.cmp(&other.default).then_with(|| self.iter().cmp(other.iter()))
    }
}

impl<K: Element, V: Clone + Ord> PartialOrd for Map<K, V> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<K: Element, V: Clone + Eq + Hash> Hash for Map<K, V> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (&self.default, self.len()).hash(state);
        self.iter().for_each(|entry| entry.hash(state));
    }
}

impl<K: Element + fmt::Debug, V: Clone + Eq + fmt::Debug> fmt::Debug for Map<K, V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let default = self.default_value().map(|value| (.., value));
        f.debug_map().entries(self.iter()).entries(default).finish()
    }
}

fn reuse<V: Eq>(value: V, candidates: &[&Rc<V>]) -> Rc<V> {
    candidates.iter().find(|&&it| **it == value).map_or_else(|| Rc::new(value), |&it| it.clone())
}
