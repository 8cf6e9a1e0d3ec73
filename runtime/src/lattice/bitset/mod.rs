//! Mutable sets of numbers that are worked on a word at a time.

mod block;
mod compare;

use std::fmt;

use bitvec::vec::BitVec;
pub use block::Block;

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
            Words::Sparse(blocks) => find(blocks, index).map_or(0, |at| blocks[at].bits),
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
        sparse.iter().copied().chain(dense_blocks(first, dense))
    }

    /// Counting positions up from 0 gives every block in order, and perhaps empty ones between them.
    #[inline]
    pub(super) fn block_at(&self, position: usize) -> Option<Block> {
        let (sparse, first, dense) = self.parts();
        let in_dense = || dense.get(position).map(|&bits| Block { index: first + position as u32, bits });
        sparse.get(position).copied().or_else(in_dense)
    }

    /// Returns whether the member is new.
    #[inline]
    pub fn insert(&mut self, member: u32) -> bool {
        let block = Block::of(member);
        let Some(word) = self.occupied_word(block.index) else {
            self.insert_block(block);
            return true;
        };
        let is_new = *word & block.bits == 0;
        *word |= block.bits;
        self.len += usize::from(is_new);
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

    #[inline]
    fn occupied_word(&mut self, index: u32) -> Option<&mut u64> {
        match &mut self.words {
            Words::Sparse(blocks) => {
                let at = find(blocks, index).ok()?;
                Some(&mut blocks[at].bits)
            }
            Words::Dense { first, bits, .. } => bits
                .as_raw_mut_slice()
                .get_mut(index.wrapping_sub(*first) as usize)
                .filter(|word| **word != 0),
        }
    }

    fn insert_block(&mut self, block: Block) {
        self.make_room(block.index, block.index, 1);
        match &mut self.words {
            Words::Dense { first, occupied, bits } => {
                let word = &mut bits.as_raw_mut_slice()[(block.index - *first) as usize];
                *occupied += u32::from(*word == 0);
                self.len += add_bits(word, block.bits);
            }
            Words::Sparse(blocks) => match find(blocks, block.index) {
                Ok(at) => self.len += add_bits(&mut blocks[at].bits, block.bits),
                Err(at) => {
                    let len = blocks.len() + 1;
                    reserve(blocks, len);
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

    /// The set whose words from the index `first` on are these.
    fn from_words(first: u32, mut words: Vec<u64>) -> Self {
        let is_occupied = |word: &u64| *word != 0;
        let Some(start) = words.iter().position(is_occupied) else { return BitSet::new() };
        words.truncate(words.iter().rposition(is_occupied).map_or(0, |last| last + 1));
        let occupied = words.iter().filter(|word| is_occupied(word)).count();
        if !fills_span(occupied, words.len() - start) {
            return BitSet::from_ascending(dense_blocks(first, &words).collect());
        }
        words.drain(..start);
        let len = words.iter().map(|word| word.count_ones() as usize).sum();
        let (first, occupied) = (first + start as u32, occupied as u32);
        BitSet { words: Words::Dense { first, occupied, bits: BitVec::from_vec(words) }, len }
    }

    fn turn_dense_if_full(&mut self) {
        let (Words::Sparse(blocks), Some((first, last))) = (&self.words, self.span()) else { return };
        let span = (last - first) as usize + 1;
        if fills_span(blocks.len(), span) {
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
        reserve(&mut words, span);
        words.splice(..0, std::iter::repeat_n(0, (*first - low) as usize));
        words.resize(span, 0);
        (*first, *bits) = (low, BitVec::from_vec(words));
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

/// Like a binary search. New members are mostly the greatest, so it tries the end first.
#[inline]
fn find(blocks: &[Block], index: u32) -> Result<usize, usize> {
    match blocks.last() {
        Some(last) if last.index == index => Ok(blocks.len() - 1),
        Some(last) if last.index > index => blocks.binary_search_by_key(&index, |block| block.index),
        _ => Err(blocks.len()),
    }
}

/// Grows by less than `Vec` would, since most sets are copies that gain only a few members.
fn reserve<T>(items: &mut Vec<T>, len: usize) {
    if items.capacity() < len {
        items.reserve_exact(len + len / 8 + FEW_BLOCKS - items.len());
    }
}

fn fills_span(occupied: usize, span: usize) -> bool {
    occupied > FEW_BLOCKS && occupied * DENSE_AT >= span
}

#[inline]
fn dense_blocks(first: u32, words: &[u64]) -> impl Iterator<Item = Block> {
    words.iter().zip(first..).map(|(&bits, index)| Block { index, bits }).filter(|block| block.bits != 0)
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
