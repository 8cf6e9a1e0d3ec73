//! From keys to numbers, without hashing where the keys are small numbers that lie close together.

use hashbrown::HashMap;

use crate::lattice::Element;

const ABSENT: u32 = u32::MAX;
/// The direct table may have so many places for each key, and so many more.
const SPREAD: usize = 16;
const SLACK: usize = 1024;

pub struct Index<K> {
    direct: Vec<u32>,
    /// Also the small keys that came before the direct table had grown up to them.
    hashed: HashMap<K, u32>,
    len: usize,
}

impl<K> Default for Index<K> {
    fn default() -> Self {
        Index { direct: Vec::new(), hashed: HashMap::new(), len: 0 }
    }
}

impl<K: Element> Index<K> {
    #[inline]
    pub fn get(&self, key: &K) -> Option<u32> {
        let direct = key.position().and_then(|position| self.direct.get(position as usize));
        direct.filter(|&&number| number != ABSENT).or_else(|| self.hashed.get(key)).copied()
    }

    /// The key must be new. It gets the next number, from 0.
    #[inline]
    pub fn add(&mut self, key: K) -> u32 {
        let number = self.len as u32;
        self.len += 1;
        match key.position().map(|position| position as usize).filter(|&it| it < SPREAD * self.len + SLACK) {
            Some(position) => {
                self.direct.resize(self.direct.len().max(position + 1), ABSENT);
                self.direct[position] = number;
            }
            None => drop(self.hashed.insert(key, number)),
        }
        number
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
