//! Immutable sets.

mod iter;
mod sorted;

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::rc::Rc;

pub use iter::SetIter;
use sorted::{finder, merge};

use super::{BitSet, Block, Element};
use crate::fault::Fault;

/// An operation whose result equals an operand returns that operand, and allocates nothing.
///
/// `Ord` sorts sets as the lists of their members, with [`Set::all`] last.
#[derive(Clone)]
pub struct Set<T>(Members<T>);

/// Each set has just one of these forms.
#[derive(Clone, PartialEq, Eq)]
enum Members<T> {
    None,
    /// Dense elements that fit one block. Its fields are spelled out to keep a set two words wide.
    Word(u32, u64),
    /// Dense elements in several blocks.
    Bits(Rc<BitSet>),
    /// Other elements, ascending.
    Sorted(Rc<Vec<T>>),
    All,
}

impl<T: Element> Element for Set<T> {}

impl<T: Element> Set<T> {
    pub const fn new() -> Self {
        Set(Members::None)
    }

    /// The top of an infinite power set. Listing or counting its members is a fault.
    pub const fn all() -> Self {
        Set(Members::All)
    }

    pub fn singleton(element: T) -> Self {
        match element.dense() {
            Some(number) => Set::from_block(Block::of(number)),
            None => Set::from_sorted(vec![element]),
        }
    }

    /// Unlike a chain of unions, this does not copy the growing result at each step.
    pub fn union_all(sets: impl IntoIterator<Item = Self>) -> Self {
        let mut largest = Set::new();
        let (mut blocks, mut elements) = (Vec::new(), Vec::new());
        for mut set in sets {
            if set.size() > largest.size() {
                std::mem::swap(&mut set, &mut largest);
            }
            match &set.0 {
                _ if set.is_subset(&largest) => {}
                Members::Sorted(sorted) => elements.extend_from_slice(sorted),
                _ => blocks.extend(set.blocks()),
            }
        }
        let rest = if blocks.is_empty() { Set::from_elements(elements) } else { Set::from_blocks(blocks) };
        largest.union(&rest)
    }

    #[inline]
    pub fn is_all(&self) -> bool {
        matches!(self.0, Members::All)
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        matches!(self.0, Members::None)
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.expect_finite("count the members of");
        self.size()
    }

    #[inline]
    pub fn contains(&self, element: &T) -> bool {
        match &self.0 {
            Members::Sorted(sorted) => sorted.binary_search(element).is_ok(),
            Members::All => true,
            _ => element.dense().map(Block::of).is_some_and(|it| self.word(it.index) & it.bits != 0),
        }
    }

    /// Ascending. The iterator does not borrow the set.
    #[inline]
    pub fn iter(&self) -> SetIter<T> {
        self.clone().into_iter()
    }

    pub fn is_subset(&self, other: &Self) -> bool {
        match (&self.0, &other.0) {
            (Members::None, _) | (_, Members::All) => true,
            (&Members::Word(index, bits), _) => bits & !other.word(index) == 0,
            (Members::Bits(ours), Members::Bits(theirs)) => {
                Rc::ptr_eq(ours, theirs) || ours.is_subset(theirs)
            }
            (Members::Sorted(ours), Members::Sorted(theirs)) => {
                Rc::ptr_eq(ours, theirs) || ours.len() <= theirs.len() && ours.iter().all(finder(theirs))
            }
            _ => false,
        }
    }

    pub fn union(&self, other: &Self) -> Self {
        let (small, big) = self.smaller_first(other);
        match (&small.0, &big.0) {
            _ if small.is_subset(big) => big.clone(),
            (&Members::Word(index, ours), &Members::Word(same, theirs)) if index == same => {
                Set(Members::Word(index, ours | theirs))
            }
            (Members::Bits(small), Members::Bits(big)) => {
                let mut union = BitSet::clone(big);
                union.union_with(small);
                Set(Members::Bits(Rc::new(union)))
            }
            (Members::Sorted(small), Members::Sorted(big)) => Set::from_sorted(merge(small, big)),
            _ => Set::from_blocks(big.blocks().chain(small.blocks()).collect()),
        }
    }

    pub fn intersection(&self, other: &Self) -> Self {
        let (small, big) = self.smaller_first(other);
        match (&small.0, &big.0) {
            _ if small.is_subset(big) => small.clone(),
            (Members::Bits(small), Members::Bits(big)) => Set::from_bits(Rc::new(small.intersection(big))),
            (Members::Sorted(small), Members::Sorted(big)) => {
                let mut is_common = finder(big);
                Set::from_sorted(small.iter().filter(|it| is_common(it)).cloned().collect())
            }
            (&Members::Word(index, bits), _) => {
                Set::from_block(Block { index, bits: bits & big.word(index) })
            }
            _ => Set::from_blocks(big.blocks().map(|it| it.masked(small.word(it.index))).collect()),
        }
    }

    pub fn difference(&self, other: &Self) -> Self {
        if self.is_subset(other) {
            return Set::new();
        }
        if self.is_disjoint(other) {
            return self.clone();
        }
        self.expect_finite("remove members from");
        let remainder = |block: Block| block.masked(!other.word(block.index));
        match (&self.0, &other.0) {
            (&Members::Word(index, bits), _) => Set::from_block(remainder(Block { index, bits })),
            (Members::Bits(ours), Members::Bits(theirs)) => Set::from_bits(Rc::new(ours.difference(theirs))),
            (Members::Sorted(ours), Members::Sorted(theirs)) => {
                let mut is_common = finder(theirs);
                Set::from_sorted(ours.iter().filter(|it| !is_common(it)).cloned().collect())
            }
            _ => Set::from_blocks(self.blocks().map(remainder).collect()),
        }
    }

    fn is_disjoint(&self, other: &Self) -> bool {
        let (small, big) = self.smaller_first(other);
        match (&small.0, &big.0) {
            (_, Members::All) => small.is_empty(),
            (Members::Bits(small), Members::Bits(big)) => small.is_disjoint(big),
            (Members::Sorted(small), Members::Sorted(big)) => !small.iter().any(finder(big)),
            _ => small.blocks().all(|block| block.bits & big.word(block.index) == 0),
        }
    }

    /// The set of the dense elements with these numbers.
    pub(crate) fn from_bits(bits: Rc<BitSet>) -> Self {
        let first = bits.blocks().next().unwrap_or_default();
        let is_all_of_it = first.bits.count_ones() as usize == bits.len();
        if is_all_of_it { Set::from_block(first) } else { Set(Members::Bits(bits)) }
    }

    /// The numbers of the elements, which must be dense.
    pub(crate) fn to_bits(&self) -> Rc<BitSet> {
        match &self.0 {
            Members::Bits(bits) => bits.clone(),
            _ => Rc::new(BitSet::from_blocks(self.blocks().collect())),
        }
    }

    fn from_block(block: Block) -> Self {
        if block.bits == 0 { Set::new() } else { Set(Members::Word(block.index, block.bits)) }
    }

    fn from_blocks(blocks: Vec<Block>) -> Self {
        Set::from_bits(Rc::new(BitSet::from_blocks(blocks)))
    }

    fn from_sorted(sorted: Vec<T>) -> Self {
        if sorted.is_empty() { Set::new() } else { Set(Members::Sorted(Rc::new(sorted))) }
    }

    fn from_elements(mut elements: Vec<T>) -> Self {
        elements.sort();
        elements.dedup();
        Set::from_sorted(elements)
    }

    #[inline]
    fn size(&self) -> usize {
        match &self.0 {
            Members::None => 0,
            Members::Word(_, bits) => bits.count_ones() as usize,
            Members::Bits(bits) => bits.len(),
            Members::Sorted(sorted) => sorted.len(),
            Members::All => usize::MAX,
        }
    }

    /// On a tie `self` counts as the bigger, so that a union which adds nothing returns `self`.
    #[inline]
    fn smaller_first<'a>(&'a self, other: &'a Self) -> (&'a Self, &'a Self) {
        if self.size() < other.size() { (self, other) } else { (other, self) }
    }

    #[inline]
    fn word(&self, index: u32) -> u64 {
        match &self.0 {
            &Members::Word(ours, bits) if ours == index => bits,
            Members::Bits(bits) => bits.word(index),
            _ => 0,
        }
    }

    pub(crate) fn blocks(&self) -> impl Iterator<Item = Block> {
        let (one, several) = match &self.0 {
            &Members::Word(index, bits) => (Some(Block { index, bits }), None),
            Members::Bits(bits) => (None, Some(bits.blocks())),
            _ => (None, None),
        };
        one.into_iter().chain(several.into_iter().flatten())
    }

    #[inline]
    fn expect_finite(&self, action: &str) {
        if self.is_all() {
            Fault::spec(format!("cannot {action} the top of an infinite power set"))
                .help("test for `top` first, or take the power set of a finite set")
                .raise();
        }
    }
}

impl<T: Element> Default for Set<T> {
    fn default() -> Self {
        Set::new()
    }
}

impl<T: Element> FromIterator<T> for Set<T> {
    fn from_iter<I: IntoIterator<Item = T>>(elements: I) -> Self {
        // The block of the latest element stays outside the vector, so a small set allocates nothing.
        let mut latest = Block::default();
        let (mut blocks, mut others) = (Vec::new(), Vec::new());
        for element in elements {
            match element.dense().map(Block::of) {
                None => others.push(element),
                Some(block) if block.index == latest.index => latest.bits |= block.bits,
                Some(block) if latest.bits == 0 => latest = block,
                Some(block) => blocks.push(std::mem::replace(&mut latest, block)),
            }
        }
        if !others.is_empty() {
            Set::from_elements(others)
        } else if blocks.is_empty() {
            Set::from_block(latest)
        } else {
            blocks.push(latest);
            Set::from_blocks(blocks)
        }
    }
}

impl<T: Element> PartialEq for Set<T> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        match (&self.0, &other.0) {
            (Members::Sorted(ours), Members::Sorted(theirs)) if Rc::ptr_eq(ours, theirs) => true,
            (ours, theirs) => ours == theirs,
        }
    }
}

impl<T: Element> Eq for Set<T> {}

impl<T: Element> Ord for Set<T> {
    fn cmp(&self, other: &Self) -> Ordering {
        match (&self.0, &other.0) {
            (Members::All, _) | (_, Members::All) => self.is_all().cmp(&other.is_all()),
            _ if self == other => Ordering::Equal,
            (Members::Sorted(ours), Members::Sorted(theirs)) => ours.cmp(theirs),
            _ => self.iter().cmp(other.iter()),
        }
    }
}

impl<T: Element> PartialOrd for Set<T> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<T: Element> Hash for Set<T> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.size().hash(state);
        match &self.0 {
            Members::Sorted(sorted) => T::hash_slice(sorted, state),
            _ => self.blocks().for_each(|block| block.hash(state)),
        }
    }
}

impl<T: Element + fmt::Debug> fmt::Debug for Set<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_all() { f.write_str("all") } else { f.debug_set().entries(self.iter()).finish() }
    }
}
