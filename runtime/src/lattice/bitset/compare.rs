//! Operations that read two bit sets side by side.
//!
//! When both are dense, the loops run over plain slices, which the compiler vectorizes.

use super::{BitSet, Block, FEW_BLOCKS, dense_blocks, dense_word};

/// How many dense words are tested between two chances to stop early.
const STRIDE: usize = 16;

impl BitSet {
    pub fn is_subset(&self, other: &BitSet) -> bool {
        let Some((low, high)) = self.span() else { return true };
        self.len <= other.len
            && other.span().is_some_and(|(first, last)| first <= low && high <= last)
            && self.avoids(other, |theirs| !theirs)
    }

    pub fn is_disjoint(&self, other: &BitSet) -> bool {
        let (small, big) = self.smaller_first(other);
        small.avoids(big, |theirs| theirs)
    }

    pub fn intersection(&self, other: &BitSet) -> BitSet {
        let (small, big) = self.smaller_first(other);
        let Some((first, ours, theirs)) = small.dense_overlap(big) else {
            return small.select(big, |theirs| theirs);
        };
        BitSet::from_words(first, ours.iter().zip(theirs).map(|(ours, theirs)| ours & theirs).collect())
    }

    pub fn difference(&self, other: &BitSet) -> BitSet {
        let Some((start, _, theirs)) = self.dense_overlap(other) else {
            return self.select(other, |theirs| !theirs);
        };
        let (_, first, ours) = self.parts();
        let mut words = ours.to_vec();
        words[(start - first) as usize..].iter_mut().zip(theirs).for_each(|(ours, theirs)| *ours &= !theirs);
        BitSet::from_words(first, words)
    }

    /// Whether no member is in the `mask` of the word that `other` has in its place.
    /// Members outside the span of `other` must be known not to be.
    fn avoids(&self, other: &BitSet, mask: impl Fn(u64) -> u64) -> bool {
        let Some((_, ours, theirs)) = self.dense_overlap(other) else {
            let (sparse, first, dense) = self.parts();
            let mut theirs = Reader::new(other);
            return sparse.iter().all(|ours| ours.bits & mask(theirs.word(ours.index)) == 0)
                && dense_blocks(first, dense).all(|ours| ours.bits & mask(theirs.word(ours.index)) == 0);
        };
        ours.chunks(STRIDE).zip(theirs.chunks(STRIDE)).all(|(ours, theirs)| {
            ours.iter().zip(theirs).fold(0, |hits, (ours, &theirs)| hits | ours & mask(theirs)) == 0
        })
    }

    /// The members that are in the `mask` of the word that `other` has in their place.
    fn select(&self, other: &BitSet, mask: impl Fn(u64) -> u64) -> BitSet {
        let (mut blocks, mut theirs) = (Vec::new(), Reader::new(other));
        let selected = self.blocks().map(|ours| ours.masked(mask(theirs.word(ours.index))));
        selected.filter(|block| block.bits != 0).for_each(|block| blocks.push(block));
        BitSet::from_ascending(blocks)
    }

    /// If both sets are dense and their spans overlap: where that starts, and the words of each there.
    #[inline]
    fn dense_overlap<'a>(&'a self, other: &'a BitSet) -> Option<(u32, &'a [u64], &'a [u64])> {
        let ((_, our_first, ours), (_, their_first, theirs)) = (self.parts(), other.parts());
        let first = our_first.max(their_first);
        let ours = ours.get((first - our_first) as usize..)?;
        let theirs = theirs.get((first - their_first) as usize..)?;
        let len = ours.len().min(theirs.len());
        (len > 0).then(|| (first, &ours[..len], &theirs[..len]))
    }

    fn smaller_first<'a>(&'a self, other: &'a BitSet) -> (&'a BitSet, &'a BitSet) {
        if self.occupied() <= other.occupied() { (self, other) } else { (other, self) }
    }
}

/// Reads the words of a set at ascending indexes.
struct Reader<'a> {
    sparse: &'a [Block],
    first: u32,
    dense: &'a [u64],
}

impl<'a> Reader<'a> {
    #[inline]
    fn new(set: &'a BitSet) -> Self {
        let (sparse, first, dense) = set.parts();
        Reader { sparse, first, dense }
    }

    #[inline]
    fn word(&mut self, index: u32) -> u64 {
        if self.sparse.is_empty() {
            dense_word(self.first, self.dense, index)
        } else {
            self.sparse_word(index)
        }
    }

    fn sparse_word(&mut self, index: u32) -> u64 {
        let near = self.sparse.iter().take(FEW_BLOCKS).position(|block| block.index >= index);
        let passed = near.unwrap_or_else(|| self.sparse.partition_point(|block| block.index < index));
        self.sparse = &self.sparse[passed..];
        self.sparse.first().filter(|block| block.index == index).map_or(0, |block| block.bits)
    }
}
