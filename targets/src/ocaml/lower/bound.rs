//! A persistent map for the names in scope.

use archery::RcK;
use rpds::{HashTrieMap, List};
use rustc_hash::FxBuildHasher;

use super::env::Key;

/// Few functions have more variables in scope at once.
const MOST_RECENT: usize = 24;
const TRIE_DEGREE: u8 = 16;

/// Binding in a shared trie copies a path of it, so the local variables wait in a short list before it.
#[derive(Clone)]
pub struct Bound<T> {
    /// The latest first.
    recent: List<(Key, T)>,
    older: HashTrieMap<Key, T, RcK, FxBuildHasher>,
}

impl<T: Copy> Bound<T> {
    pub fn new() -> Self {
        let older = HashTrieMap::new_with_hasher_and_degree_and_ptr_kind(FxBuildHasher, TRIE_DEGREE);
        Bound { recent: List::new(), older }
    }

    pub fn get(&self, key: Key) -> Option<&T> {
        let recent = self.recent.iter().find(|(other, _)| *other == key);
        recent.map(|(_, value)| value).or_else(|| self.older.get(&key))
    }

    pub fn insert(&mut self, key: Key, value: T) {
        if self.recent.len() == MOST_RECENT {
            self.settle();
        }
        self.recent.push_front_mut((key, value));
    }

    /// Empties the list, for names that many scopes will share.
    pub fn settle(&mut self) {
        for &(key, value) in &std::mem::take(&mut self.recent).reverse() {
            self.older.insert_mut(key, value);
        }
    }
}
