//! Flat lattices: unrelated values between a bottom and a top.

use super::Element;

/// `Ord` only sorts. The lattice's order is [`Flat::leq`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Flat<T> {
    Bottom,
    Value(T),
    Top,
}

impl<T: Element> Element for Flat<T> {}

impl<T: Clone + Eq> Flat<T> {
    #[inline]
    pub fn leq(&self, other: &Self) -> bool {
        matches!(self, Flat::Bottom) || matches!(other, Flat::Top) || self == other
    }

    #[inline]
    pub fn join(&self, other: &Self) -> Self {
        match (self, other) {
            (Flat::Bottom, it) | (it, Flat::Bottom) => it.clone(),
            _ if self == other => self.clone(),
            _ => Flat::Top,
        }
    }

    #[inline]
    pub fn meet(&self, other: &Self) -> Self {
        match (self, other) {
            (Flat::Top, it) | (it, Flat::Top) => it.clone(),
            _ if self == other => self.clone(),
            _ => Flat::Bottom,
        }
    }
}
