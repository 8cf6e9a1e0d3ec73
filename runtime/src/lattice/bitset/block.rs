//! One word of a bit set.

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
