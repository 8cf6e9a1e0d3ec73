//! A vector that grows without moving what it holds.
//!
//! A solver's tables are most of its memory. If they doubled, the copies that they left behind would be as much again.

use std::ops::{Index, IndexMut};

const CHUNK: usize = 1 << 13;

pub struct Chunked<T> {
    /// All but the last are full. The first grows as a `Vec` does, since most tables stay small.
    chunks: Vec<Vec<T>>,
    len: usize,
}

impl<T> Default for Chunked<T> {
    fn default() -> Self {
        Chunked { chunks: Vec::new(), len: 0 }
    }
}

impl<T> Chunked<T> {
    #[inline]
    pub fn len(&self) -> usize {
        self.len
    }

    #[inline]
    pub fn get(&self, position: usize) -> Option<&T> {
        self.chunks.get(position / CHUNK)?.get(position % CHUNK)
    }

    #[inline]
    pub fn get_mut(&mut self, position: usize) -> Option<&mut T> {
        self.chunks.get_mut(position / CHUNK)?.get_mut(position % CHUNK)
    }

    #[inline]
    pub fn last(&self) -> Option<&T> {
        self.chunks.last()?.last()
    }

    #[inline]
    pub fn push(&mut self, item: T) {
        if self.len.is_multiple_of(CHUNK) {
            self.chunks.push(Vec::with_capacity(self.len.min(CHUNK)));
        }
        self.chunks[self.len / CHUNK].push(item);
        self.len += 1;
    }

    /// Replaces the item at `position`, or adds one if that is the length.
    #[inline]
    pub fn put(&mut self, position: usize, item: T) {
        match self.get_mut(position) {
            Some(earlier) => *earlier = item,
            None => self.push(item),
        }
    }

    /// Adds copies of `item` until there are at least so many.
    #[inline]
    pub fn fill_to(&mut self, len: usize, item: T)
    where
        T: Copy,
    {
        (self.len..len).for_each(|_| self.push(item));
    }

    pub fn iter(&self) -> impl Iterator<Item = &T> {
        self.chunks.iter().flatten()
    }
}

impl<T> Index<usize> for Chunked<T> {
    type Output = T;

    #[inline]
    fn index(&self, position: usize) -> &T {
        &self.chunks[position / CHUNK][position % CHUNK]
    }
}

impl<T> IndexMut<usize> for Chunked<T> {
    #[inline]
    fn index_mut(&mut self, position: usize) -> &mut T {
        &mut self.chunks[position / CHUNK][position % CHUNK]
    }
}

#[cfg(test)]
mod tests {
    use super::{CHUNK, Chunked};

    #[test]
    fn it_agrees_with_a_vector_across_chunks() {
        let (mut chunked, mut plain) = (Chunked::default(), Vec::new());
        for len in [0, 1, CHUNK - 1, CHUNK, 2 * CHUNK + 1] {
            chunked.fill_to(len, len);
            plain.resize(plain.len().max(len), len);
            chunked.put(plain.len(), 7);
            plain.push(7);
            chunked.put(len / 2, 9);
            plain[len / 2] = 9;
            assert!(chunked.iter().eq(&plain));
            assert!((0..=plain.len()).all(|position| chunked.get(position) == plain.get(position)));
            assert_eq!((chunked.len(), chunked.last()), (plain.len(), plain.last()));
        }
    }
}
