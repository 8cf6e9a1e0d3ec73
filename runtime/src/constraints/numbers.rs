//! The sets that the solver keeps for each variable: of terms, and of other variables.

use std::rc::Rc;

use crate::lattice::{BitSet, Element, Set};

const FEW: usize = 3;

/// Most such sets are tiny and live inline. The others are shared until one holder writes.
#[derive(Clone)]
pub enum Numbers {
    /// So many of the array's numbers, in the order of their arrival.
    Few(u8, [u32; FEW]),
    Many(Rc<BitSet>),
}

impl Default for Numbers {
    #[inline]
    fn default() -> Self {
        Numbers::Few(0, [0; FEW])
    }
}

impl FromIterator<u32> for Numbers {
    fn from_iter<I: IntoIterator<Item = u32>>(numbers: I) -> Self {
        let mut set = Numbers::default();
        numbers.into_iter().for_each(|number| _ = set.insert(number));
        set
    }
}

impl Numbers {
    #[inline]
    pub fn one(number: u32) -> Self {
        Numbers::Few(1, [number, 0, 0])
    }

    #[inline]
    pub fn len(&self) -> usize {
        match self {
            Numbers::Few(len, _) => usize::from(*len),
            Numbers::Many(bits) => bits.len(),
        }
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        matches!(self, Numbers::Few(0, _))
    }

    #[inline]
    pub fn is_many(&self) -> bool {
        matches!(self, Numbers::Many(_))
    }

    /// Whether both are known to be equal without a look at their members.
    #[inline]
    pub fn is_shared_with(&self, other: &Numbers) -> bool {
        matches!((self, other), (Numbers::Many(ours), Numbers::Many(theirs)) if Rc::ptr_eq(ours, theirs))
    }

    /// Whether it has an allocation that no other set shares.
    pub fn is_private(&self) -> bool {
        matches!(self, Numbers::Many(bits) if Rc::strong_count(bits) == 1)
    }

    /// This holder's share of the allocation.
    pub fn bytes(&self) -> usize {
        match self {
            Numbers::Few(..) => 0,
            Numbers::Many(bits) => bits.bytes() / Rc::strong_count(bits),
        }
    }

    #[inline]
    pub fn contains(&self, number: u32) -> bool {
        match self {
            Numbers::Few(..) => self.few().contains(&number),
            Numbers::Many(bits) => bits.contains(number),
        }
    }

    #[inline]
    pub fn for_each(&self, mut visit: impl FnMut(u32)) {
        match self {
            Numbers::Few(..) => self.few().iter().for_each(|&number| visit(number)),
            Numbers::Many(bits) => bits.iter().for_each(visit),
        }
    }

    /// Like [`Numbers::for_each`] of [`Numbers::within`], with no set made.
    #[inline]
    pub fn for_each_within(&self, mask: &BitSet, visit: impl FnMut(u32)) {
        match self {
            Numbers::Few(..) => self.few().iter().copied().filter(|&it| mask.contains(it)).for_each(visit),
            Numbers::Many(bits) => {
                bits.blocks().flat_map(|it| it.masked(mask.word(it.index)).members()).for_each(visit)
            }
        }
    }

    /// Some member that is also in `mask`, if there is a mask.
    #[inline]
    pub fn first_within(&self, mask: Option<&BitSet>) -> Option<u32> {
        match self {
            Numbers::Few(..) => {
                self.few().iter().copied().find(|&it| mask.is_none_or(|mask| mask.contains(it)))
            }
            Numbers::Many(bits) => {
                bits.blocks().find_map(|it| mask.map_or(it, |mask| it.masked(mask.word(it.index))).pop())
            }
        }
    }

    /// Returns whether the number is new.
    #[inline]
    pub fn insert(&mut self, number: u32) -> bool {
        if let Numbers::Many(bits) = self
            && let Some(bits) = Rc::get_mut(bits)
        {
            return bits.insert(number);
        }
        let is_new = !self.contains(number);
        match self {
            _ if !is_new => {}
            Numbers::Few(len, items) if usize::from(*len) < FEW => {
                items[usize::from(*len)] = number;
                *len += 1;
            }
            _ => self.insert_in_copy(number),
        }
        is_new
    }

    #[inline]
    pub fn union_with(&mut self, other: &Numbers) {
        match (&mut *self, other) {
            (Numbers::Few(0, _), _) => *self = other.clone(),
            (_, Numbers::Few(..)) => other.for_each(|number| _ = self.insert(number)),
            (Numbers::Few(..), _) => {
                std::mem::replace(self, other.clone()).for_each(|it| _ = self.insert(it))
            }
            (Numbers::Many(ours), Numbers::Many(theirs)) => {
                let adds_nothing =
                    Rc::strong_count(ours) > 1 && (Rc::ptr_eq(ours, theirs) || theirs.is_subset(ours));
                if !adds_nothing {
                    Rc::make_mut(ours).union_with(theirs);
                }
            }
        }
    }

    #[inline]
    pub fn without(&self, other: &Numbers) -> Numbers {
        match (self, other) {
            (_, Numbers::Few(0, _)) => self.clone(),
            (Numbers::Few(..), _) => self.few_that(|number| !other.contains(number)),
            _ if self.is_shared_with(other) => Numbers::default(),
            (Numbers::Many(ours), Numbers::Many(theirs)) => Numbers::difference(ours, theirs),
            (Numbers::Many(ours), _) if !other.few().iter().any(|&it| ours.contains(it)) => self.clone(),
            (Numbers::Many(ours), _) => Numbers::difference(ours, &other.few().iter().copied().collect()),
        }
    }

    #[inline]
    pub fn within(&self, mask: &BitSet) -> Numbers {
        match self {
            Numbers::Few(..) => self.few_that(|number| mask.contains(number)),
            Numbers::Many(bits) if bits.is_subset(mask) => self.clone(),
            Numbers::Many(bits) => Numbers::from_bits(bits.intersection(mask)),
        }
    }

    #[inline]
    pub fn outside(&self, mask: &BitSet) -> Numbers {
        match self {
            Numbers::Few(..) => self.few_that(|number| !mask.contains(number)),
            Numbers::Many(bits) => Numbers::difference(bits, mask),
        }
    }

    /// The elements must be dense.
    pub fn of_set<T: Element>(set: &Set<T>) -> Numbers {
        let bits = set.to_bits();
        if bits.len() > FEW { Numbers::Many(bits) } else { bits.iter().collect() }
    }

    pub fn to_set<T: Element>(&self) -> Set<T> {
        match self {
            Numbers::Few(..) => self.few().iter().copied().map(T::from_dense).collect(),
            Numbers::Many(bits) => Set::from_bits(bits.clone()),
        }
    }

    pub fn from_bits(bits: BitSet) -> Numbers {
        if bits.len() > FEW {
            return Numbers::Many(Rc::new(bits));
        }
        let mut few = Numbers::default();
        bits.iter().for_each(|number| _ = few.insert(number));
        few
    }

    #[inline(never)]
    fn insert_in_copy(&mut self, number: u32) {
        match self {
            Numbers::Few(..) => {
                *self = Numbers::from_bits(self.few().iter().copied().chain([number]).collect())
            }
            Numbers::Many(bits) => _ = Rc::make_mut(bits).insert(number),
        }
    }

    fn difference(ours: &Rc<BitSet>, theirs: &BitSet) -> Numbers {
        if ours.is_subset(theirs) {
            Numbers::default()
        } else if ours.is_disjoint(theirs) {
            Numbers::Many(ours.clone())
        } else {
            Numbers::from_bits(ours.difference(theirs))
        }
    }

    #[inline]
    fn few(&self) -> &[u32] {
        match self {
            Numbers::Few(len, items) => &items[..usize::from(*len)],
            Numbers::Many(_) => &[],
        }
    }

    /// The set must not have many.
    #[inline]
    pub fn few_that(&self, keep: impl Fn(u32) -> bool) -> Numbers {
        let (mut len, mut items) = (0, [0; FEW]);
        for &number in self.few().iter().filter(|&&number| keep(number)) {
            items[usize::from(len)] = number;
            len += 1;
        }
        Numbers::Few(len, items)
    }
}
