//! Listing the members of a set.

use super::{Members, Set};
use crate::lattice::{Block, Element};

/// The members of a set, ascending.
#[derive(Clone)]
pub struct SetIter<T> {
    members: Members<T>,
    /// Of the next element or block.
    position: usize,
    /// What is left of the current block.
    block: Block,
    remaining: usize,
}

impl<T: Element> IntoIterator for Set<T> {
    type Item = T;
    type IntoIter = SetIter<T>;

    #[inline]
    fn into_iter(self) -> SetIter<T> {
        self.expect_finite("list the members of");
        let block = match self.0 {
            Members::Word(index, bits) => Block { index, bits },
            _ => Block::default(),
        };
        SetIter { remaining: self.size(), members: self.0, position: 0, block }
    }
}

impl<T: Element> Iterator for SetIter<T> {
    type Item = T;

    #[inline]
    fn next(&mut self) -> Option<T> {
        self.remaining = self.remaining.checked_sub(1)?;
        loop {
            if let Some(number) = self.block.pop() {
                return Some(T::from_dense(number));
            }
            let position = self.position;
            self.position += 1;
            match &self.members {
                Members::Bits(bits) => self.block = bits.block_at(position)?,
                Members::Sorted(sorted) => return sorted.get(position).cloned(),
                _ => return None,
            }
        }
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.remaining, Some(self.remaining))
    }
}

impl<T: Element> ExactSizeIterator for SetIter<T> {}
