//! What can be a member of a set or the key of a map.

use std::hash::Hash;

use crate::Symbol;
use crate::tree::Node;

/// Within one collection either all elements are dense or none is, and their numbers sort as they do.
pub trait Element: Clone + Ord + Hash + 'static {
    /// A small number that stands for the element, so that sets of it can be bit sets.
    #[inline]
    fn dense(&self) -> Option<u32> {
        None
    }

    /// A small number that no other element has, for tables that would otherwise hash it.
    #[inline]
    fn position(&self) -> Option<u32> {
        self.dense()
    }

    /// The inverse of [`Element::dense`].
    fn from_dense(index: u32) -> Self {
        unreachable!("no element of this type has the number {index}")
    }
}

impl Element for () {}
impl Element for bool {}
impl Element for Symbol {}

impl Element for i64 {
    #[inline]
    fn position(&self) -> Option<u32> {
        u32::try_from(*self).ok()
    }
}

/// Makes elements of types that wrap their number.
macro_rules! dense_elements {
    ($($name:ident),+) => {$(
        impl $crate::lattice::Element for $name {
            #[inline]
            fn dense(&self) -> Option<u32> {
                Some(self.0)
            }

            #[inline]
            fn from_dense(index: u32) -> Self {
                $name(index)
            }
        }
    )+};
}

pub(crate) use dense_elements;

dense_elements!(Node);

macro_rules! tuple_elements {
    () => {};
    ($first:ident $($rest:ident)*) => {
        impl<$first: Element, $($rest: Element),*> Element for ($first, $($rest),*) {}
        tuple_elements!($($rest)*);
    };
}

tuple_elements!(A B C D E F G H I J K L);
