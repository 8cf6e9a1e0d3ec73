//! From keys to numbers, without hashing where the keys are small numbers that lie close together.

use std::hash::{BuildHasher, Hasher};

use foldhash::fast::FixedState;
use hashbrown::HashTable;

use crate::chunked::Chunked;
use crate::lattice::Element;

const ABSENT: u32 = u32::MAX;
/// The direct table may have so many places for each key, and so many more.
const SPREAD: usize = 16;
const SLACK: usize = 1024;
/// Even a roomy index hashes the keys from here on, since one of them would make its direct table huge.
const ROOMY_SLACK: usize = 1 << 24;

pub struct Index<K> {
    /// Each key with its number, in the order of insertion.
    entries: Chunked<(K, u32)>,
    /// The numbers of small keys, or `ABSENT`.
    direct: Vec<u32>,
    /// The entries of other keys, each after its hash, so that growing reads no key.
    /// Also those of small keys that came before the direct table had grown up to them.
    hashed: HashTable<(u32, u32)>,
    is_roomy: bool,
}

impl<K> Default for Index<K> {
    fn default() -> Self {
        Index { entries: Chunked::default(), direct: Vec::new(), hashed: HashTable::new(), is_roomy: false }
    }
}

impl<K: Element> Index<K> {
    /// One that spends memory so as not to hash dense keys, in whatever order they come.
    pub fn roomy() -> Self {
        Index { is_roomy: true, ..Index::default() }
    }

    pub fn entries(&self) -> &Chunked<(K, u32)> {
        &self.entries
    }

    #[inline]
    pub fn get(&self, key: &K) -> Option<u32> {
        let direct = key.position().and_then(|position| self.direct.get(position as usize));
        if let Some(&number) = direct.filter(|&&number| number != ABSENT) {
            return Some(number);
        }
        if self.hashed.is_empty() {
            return None;
        }
        let hash = short_hash(key);
        let is_key = |&(other, entry): &(u32, u32)| other == hash && self.entries[entry as usize].0 == *key;
        self.hashed.find(spread(hash), is_key).map(|&(_, entry)| self.entries[entry as usize].1)
    }

    /// The key must be new. It gets the next number, from 0.
    #[inline]
    pub fn add(&mut self, key: K) -> u32 {
        let number = self.entries.len() as u32;
        self.insert(key, number);
        number
    }

    /// The key must be new.
    #[inline]
    pub fn insert(&mut self, key: K, number: u32) {
        let slack = if self.is_roomy && key.dense().is_some() { ROOMY_SLACK } else { SLACK };
        let room = SPREAD * self.entries.len() + slack;
        if let Some(position) = key.position().map(|it| it as usize).filter(|&it| it < room) {
            self.direct.resize(self.direct.len().max(position + 1), ABSENT);
            self.direct[position] = number;
        } else {
            let (hash, entry) = (short_hash(&key), self.entries.len() as u32);
            self.hashed.insert_unique(spread(hash), (hash, entry), |&(hash, _)| spread(hash));
        }
        self.entries.push((key, number));
    }
}

#[inline]
fn short_hash(key: &impl Element) -> u32 {
    let mut hasher = Nearby { inner: FixedState::default().build_hasher(), offset: None };
    key.hash(&mut hasher);
    hasher.finish() as u32
}

/// A hash table takes its place from the low bits of a hash, and a tag from the high ones.
#[inline]
fn spread(hash: u32) -> u64 {
    (u64::from(hash.wrapping_mul(0x9e37_79b9)) << 32) | u64::from(hash)
}

/// Gives neighbouring hashes to keys that differ only a little in their first node, variable or term.
///
/// A solver meets the nodes of one function in one context together, and so finds their part of the table in its cache.
struct Nearby<H> {
    inner: H,
    offset: Option<u32>,
}

const NEIGHBOURS: u32 = 32;

impl<H: Hasher> Hasher for Nearby<H> {
    #[inline]
    fn finish(&self) -> u64 {
        self.inner.finish().wrapping_add(self.offset.unwrap_or(0).into())
    }

    #[inline]
    fn write(&mut self, bytes: &[u8]) {
        self.inner.write(bytes);
    }

    #[inline]
    fn write_u32(&mut self, number: u32) {
        if self.offset.is_some() {
            return self.inner.write_u32(number);
        }
        self.offset = Some(number % NEIGHBOURS);
        self.inner.write_u32(number / NEIGHBOURS);
    }

    #[inline]
    fn write_u8(&mut self, number: u8) {
        self.inner.write_u8(number);
    }

    #[inline]
    fn write_u64(&mut self, number: u64) {
        self.inner.write_u64(number);
    }

    #[inline]
    fn write_usize(&mut self, number: usize) {
        self.inner.write_usize(number);
    }
}

#[cfg(test)]
mod tests {
    use super::Index;

    #[test]
    fn a_key_is_found_after_the_direct_table_has_passed_it() {
        let keys: Vec<i64> = [5000, -1, i64::MAX].into_iter().chain(0..4000).chain([6000]).collect();
        let mut index = Index::default();
        let numbers: Vec<_> = keys.iter().map(|&key| Some(index.add(key))).collect();
        assert_eq!(keys.iter().map(|key| index.get(key)).collect::<Vec<_>>(), numbers);
        assert_eq!(index.get(&4500), None);
    }
}
