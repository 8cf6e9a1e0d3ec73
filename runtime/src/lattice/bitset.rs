//! Mutable sets of numbers that are worked on a word at a time.

use std::fmt;

use bitvec::vec::BitVec;

/// The members of a set from `64 * index` to `64 * index + 63`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Block {
    pub index: u32,
    pub bits: u64,
}

impl Block {
    #[inline]
    pub fn of(member: u32) -> Self {
        Block { index: member / u64::BITS, bits: 1 << (member % u64::BITS) }
    }

    /// Removes the least member.
    #[inline]
    pub fn pop(&mut self) -> Option<u32> {
        if self.bits == 0 {
            return None;
        }
        let member = self.index * u64::BITS + self.bits.trailing_zeros();
        self.bits &= self.bits - 1;
        Some(member)
    }

    #[inline]
    pub fn members(mut self) -> impl Iterator<Item = u32> {
        std::iter::from_fn(move || self.pop())
    }

    #[inline]
    pub fn masked(self, mask: u64) -> Self {
        Block { bits: self.bits & mask, ..self }
    }
}

/// Sparse while its members are spread thin, and dense once they fill their span.
#[derive(Clone, Default)]
pub struct BitSet {
    words: Words,
    len: usize,
}

#[derive(Clone)]
enum Words {
    /// Ascending, and none is empty.
    Sparse(Vec<Block>),
    /// Every word from `first` on. `occupied` of them are not empty, among them both ends.
    Dense { first: u32, occupied: u32, bits: BitVec<u64> },
}

impl Default for Words {
    fn default() -> Self {
        Words::Sparse(Vec::new())
    }
}

/// A set turns dense when one word in so many is occupied.
const DENSE_AT: usize = 4;
/// It turns sparse again much later, so that it cannot flip back and forth.
const SPARSE_AT: usize = 16;
/// So many blocks are quicker to insert or to step over one by one than to merge or to search.
const FEW_BLOCKS: usize = 4;

impl BitSet {
    pub fn new() -> Self {
        BitSet::default()
    }

    /// The blocks may come in any order, and overlap.
    pub fn from_blocks(mut blocks: Vec<Block>) -> Self {
        // The stable sort merges ascending runs, which is what callers mostly have.
        blocks.sort_by_key(|block| block.index);
        blocks.dedup_by(|next, kept| {
            let overlaps = next.index == kept.index;
            if overlaps {
                kept.bits |= next.bits;
            }
            overlaps
        });
        blocks.retain(|block| block.bits != 0);
        BitSet::from_ascending(blocks)
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.len
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// The memory that the words take.
    pub fn bytes(&self) -> usize {
        let (sparse, _, dense) = self.parts();
        size_of_val(sparse) + size_of_val(dense)
    }

    #[inline]
    pub fn contains(&self, member: u32) -> bool {
        let block = Block::of(member);
        self.word(block.index) & block.bits != 0
    }

    /// The bits of the block with this index.
    #[inline]
    pub fn word(&self, index: u32) -> u64 {
        match &self.words {
            Words::Sparse(blocks) => {
                blocks.binary_search_by_key(&index, |block| block.index).map_or(0, |at| blocks[at].bits)
            }
            Words::Dense { first, bits, .. } => dense_word(*first, bits.as_raw_slice(), index),
        }
    }

    /// Ascending.
    #[inline]
    pub fn iter(&self) -> impl Iterator<Item = u32> {
        self.blocks().flat_map(Block::members)
    }

    /// Ascending, and none is empty.
    #[inline]
    pub fn blocks(&self) -> impl Iterator<Item = Block> {
        let (sparse, first, dense) = self.parts();
        let dense = dense.iter().zip(first..).map(|(&bits, index)| Block { index, bits });
        sparse.iter().copied().chain(dense.filter(|block| block.bits != 0))
    }

    /// Counting positions up from 0 gives every block in order, and perhaps empty ones between them.
    #[inline]
    pub(super) fn block_at(&self, position: usize) -> Option<Block> {
        let (sparse, first, dense) = self.parts();
        let in_dense = || dense.get(position).map(|&bits| Block { index: first + position as u32, bits });
        sparse.get(position).copied().or_else(in_dense)
    }

    pub fn is_subset(&self, other: &BitSet) -> bool {
        self.len <= other.len && self.beside(other).all(|(ours, theirs)| ours.bits & !theirs == 0)
    }

    pub fn is_disjoint(&self, other: &BitSet) -> bool {
        let (small, big) = self.smaller_first(other);
        small.beside(big).all(|(ours, theirs)| ours.bits & theirs == 0)
    }

    pub fn intersection(&self, other: &BitSet) -> BitSet {
        let (small, big) = self.smaller_first(other);
        small.select(big, |theirs| theirs)
    }

    pub fn difference(&self, other: &BitSet) -> BitSet {
        self.select(other, |theirs| !theirs)
    }

    /// Returns whether the member is new.
    #[inline]
    pub fn insert(&mut self, member: u32) -> bool {
        let is_new = !self.contains(member);
        if is_new {
            self.insert_block(Block::of(member));
        }
        is_new
    }

    /// Returns whether `self` grew.
    pub fn union_with(&mut self, other: &BitSet) -> bool {
        let before = self.len;
        let Some((low, high)) = other.span() else { return false };
        self.make_room(low, high, other.occupied());
        match &mut self.words {
            Words::Dense { first, occupied, bits } => {
                let words = bits.as_raw_mut_slice();
                other.blocks().for_each(|block| {
                    let word = &mut words[(block.index - *first) as usize];
                    *occupied += u32::from(*word == 0);
                    self.len += add_bits(word, block.bits);
                });
            }
            Words::Sparse(_) if other.occupied() <= FEW_BLOCKS => {
                other.blocks().for_each(|block| self.insert_block(block));
            }
            Words::Sparse(blocks) => *self = BitSet::from_ascending(merge(blocks, other)),
        }
        self.len > before
    }

    fn insert_block(&mut self, block: Block) {
        self.make_room(block.index, block.index, 1);
        match &mut self.words {
            Words::Dense { first, occupied, bits } => {
                let word = &mut bits.as_raw_mut_slice()[(block.index - *first) as usize];
                *occupied += u32::from(*word == 0);
                self.len += add_bits(word, block.bits);
            }
            Words::Sparse(blocks) => match blocks.binary_search_by_key(&block.index, |it| it.index) {
                Ok(at) => self.len += add_bits(&mut blocks[at].bits, block.bits),
                Err(at) => {
                    blocks.insert(at, block);
                    self.len += block.bits.count_ones() as usize;
                    self.turn_dense_if_full();
                }
            },
        }
    }

    fn from_ascending(blocks: Vec<Block>) -> Self {
        let len = blocks.iter().map(|block| block.bits.count_ones() as usize).sum();
        let mut set = BitSet { words: Words::Sparse(blocks), len };
        set.turn_dense_if_full();
        set
    }

    fn turn_dense_if_full(&mut self) {
        let (Words::Sparse(blocks), Some((first, last))) = (&self.words, self.span()) else { return };
        let span = (last - first) as usize + 1;
        if blocks.len() > FEW_BLOCKS && blocks.len() * DENSE_AT >= span {
            let mut words = vec![0; span];
            for block in blocks {
                words[(block.index - first) as usize] = block.bits;
            }
            self.words = Words::Dense { first, occupied: blocks.len() as u32, bits: BitVec::from_vec(words) };
        }
    }

    /// Stretches a dense set over the words `low..=high`, or turns it sparse if it would get too thin.
    #[inline]
    fn make_room(&mut self, low: u32, high: u32, incoming: usize) {
        let Words::Dense { first, occupied, bits } = &mut self.words else { return };
        let last = *first + bits.as_raw_slice().len() as u32 - 1;
        if *first <= low && high <= last {
            return;
        }
        let low = low.min(*first);
        let span = (high.max(last) - low) as usize + 1;
        if incoming.max(*occupied as usize) * SPARSE_AT < span {
            self.words = Words::Sparse(self.blocks().collect());
            return;
        }
        let mut words = std::mem::take(bits).into_vec();
        words.splice(..0, std::iter::repeat_n(0, (*first - low) as usize));
        words.resize(span, 0);
        (*first, *bits) = (low, BitVec::from_vec(words));
    }

    /// The members that are in the mask which `mask` makes of each word of `other`.
    fn select(&self, other: &BitSet, mask: impl Fn(u64) -> u64) -> BitSet {
        let mut blocks = Vec::new();
        let selected = self.beside(other).map(|(ours, theirs)| ours.masked(mask(theirs)));
        selected.filter(|block| block.bits != 0).for_each(|block| blocks.push(block));
        BitSet::from_ascending(blocks)
    }

    /// Each block of `self`, with the bits that `other` has in its place.
    #[inline]
    fn beside(&self, other: &BitSet) -> impl Iterator<Item = (Block, u64)> {
        let (mut sparse, first, dense) = other.parts();
        self.blocks().map(move |block| {
            if sparse.is_empty() {
                return (block, dense_word(first, dense, block.index));
            }
            sparse = skip_below(sparse, block.index);
            (block, sparse.first().filter(|it| it.index == block.index).map_or(0, |it| it.bits))
        })
    }

    fn smaller_first<'a>(&'a self, other: &'a BitSet) -> (&'a BitSet, &'a BitSet) {
        if self.occupied() <= other.occupied() { (self, other) } else { (other, self) }
    }

    fn occupied(&self) -> usize {
        match &self.words {
            Words::Sparse(blocks) => blocks.len(),
            Words::Dense { occupied, .. } => *occupied as usize,
        }
    }

    /// The indexes of the first block and the last.
    fn span(&self) -> Option<(u32, u32)> {
        match self.parts() {
            (sparse, _, []) => Some((sparse.first()?.index, sparse.last()?.index)),
            (_, first, dense) => Some((first, first + dense.len() as u32 - 1)),
        }
    }

    /// The sparse blocks, the index of the first dense word, and the dense words. One slice is empty.
    #[inline]
    fn parts(&self) -> (&[Block], u32, &[u64]) {
        match &self.words {
            Words::Sparse(blocks) => (blocks, 0, &[]),
            Words::Dense { first, bits, .. } => (&[], *first, bits.as_raw_slice()),
        }
    }
}

impl FromIterator<u32> for BitSet {
    fn from_iter<I: IntoIterator<Item = u32>>(members: I) -> Self {
        let mut blocks: Vec<Block> = Vec::new();
        for block in members.into_iter().map(Block::of) {
            match blocks.last_mut() {
                Some(last) if last.index == block.index => last.bits |= block.bits,
                _ => blocks.push(block),
            }
        }
        BitSet::from_blocks(blocks)
    }
}

impl PartialEq for BitSet {
    fn eq(&self, other: &Self) -> bool {
        self.len == other.len && self.is_subset(other)
    }
}

impl Eq for BitSet {}

impl fmt::Debug for BitSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.iter()).finish()
    }
}

#[inline]
fn dense_word(first: u32, words: &[u64], index: u32) -> u64 {
    words.get(index.wrapping_sub(first) as usize).copied().unwrap_or(0)
}

/// Returns how many of the bits are new.
#[inline]
fn add_bits(word: &mut u64, bits: u64) -> usize {
    let new = bits & !*word;
    *word |= bits;
    new.count_ones() as usize
}

#[inline]
fn skip_below(blocks: &[Block], index: u32) -> &[Block] {
    let near = blocks.iter().take(FEW_BLOCKS).position(|block| block.index >= index);
    &blocks[near.unwrap_or_else(|| blocks.partition_point(|block| block.index < index))..]
}

fn merge(ours: &[Block], theirs: &BitSet) -> Vec<Block> {
    let mut merged = Vec::with_capacity(ours.len() + theirs.occupied());
    let mut ours = ours.iter().copied().peekable();
    theirs.blocks().for_each(|mut block| {
        while let Some(earlier) = ours.next_if(|it| it.index < block.index) {
            merged.push(earlier);
        }
        block.bits |= ours.next_if(|it| it.index == block.index).map_or(0, |it| it.bits);
        merged.push(block);
    });
    merged.extend(ours);
    merged
}
