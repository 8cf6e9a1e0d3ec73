//! Persistent lists. Nothing here recurses along a list, so length is no limit.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::rc::Rc;

use smallvec::SmallVec;

use super::Element;

/// Ordered lexicographically.
pub struct List<T>(Option<Rc<Cell<T>>>);

struct Cell<T> {
    head: T,
    tail: List<T>,
    len: usize,
}

impl<T: Element> Element for List<T> {}

impl<T> List<T> {
    pub const fn new() -> Self {
        List(None)
    }

    pub fn cons(head: T, tail: &Self) -> Self {
        List(Some(Rc::new(Cell { head, tail: tail.clone(), len: tail.len() + 1 })))
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_none()
    }

    /// Takes constant time.
    pub fn len(&self) -> usize {
        self.0.as_ref().map_or(0, |cell| cell.len)
    }

    pub fn head(&self) -> Option<&T> {
        self.0.as_ref().map(|cell| &cell.head)
    }

    /// The tail of the empty list is empty.
    pub fn tail(&self) -> Self {
        self.0.as_ref().map_or_else(List::new, |cell| cell.tail.clone())
    }

    pub fn iter(&self) -> impl Iterator<Item = &T> {
        self.cells().map(|cell| &cell.head)
    }

    /// Copies `self` and shares `other`.
    pub fn append(&self, other: &Self) -> Self
    where
        T: Clone,
    {
        if other.is_empty() { self.clone() } else { other.prepend(self.iter().cloned()) }
    }

    fn prepend(&self, items: impl IntoIterator<Item = T>) -> Self {
        let items: SmallVec<[T; 4]> = items.into_iter().collect();
        let cons = |tail: Self, head| List(Some(Rc::new(Cell { head, len: tail.len() + 1, tail })));
        items.into_iter().rfold(self.clone(), cons)
    }

    fn cells(&self) -> impl Iterator<Item = &Cell<T>> {
        std::iter::successors(self.0.as_deref(), |cell| cell.tail.0.as_deref())
    }

    /// The heads of both lists side by side, until one ends or they share their rest.
    fn unshared_pairs<'a>(&'a self, other: &'a Self) -> impl Iterator<Item = (&'a T, &'a T)> {
        let pairs = self.cells().zip(other.cells());
        pairs.take_while(|&(ours, theirs)| !std::ptr::eq(ours, theirs)).map(|(a, b)| (&a.head, &b.head))
    }
}

impl<T> Default for List<T> {
    fn default() -> Self {
        List::new()
    }
}

impl<T> Clone for List<T> {
    fn clone(&self) -> Self {
        List(self.0.clone())
    }
}

impl<T> Drop for List<T> {
    #[inline]
    fn drop(&mut self) {
        if let Some(cell) = self.0.take() {
            release(cell);
        }
    }
}

fn release<T>(first: Rc<Cell<T>>) {
    let mut rest = Some(first);
    while let Some(mut cell) = rest.and_then(Rc::into_inner) {
        rest = cell.tail.0.take();
    }
}

impl<T> FromIterator<T> for List<T> {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        List::new().prepend(items)
    }
}

impl<T: PartialEq> PartialEq for List<T> {
    fn eq(&self, other: &Self) -> bool {
        self.len() == other.len() && self.unshared_pairs(other).all(|(ours, theirs)| ours == theirs)
    }
}

impl<T: Eq> Eq for List<T> {}

impl<T: Ord> Ord for List<T> {
    fn cmp(&self, other: &Self) -> Ordering {
        let mut orders = self.unshared_pairs(other).map(|(ours, theirs)| ours.cmp(theirs));
        orders.find(|order| order.is_ne()).unwrap_or_else(|| self.len().cmp(&other.len()))
    }
}

impl<T: Ord> PartialOrd for List<T> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<T: Hash> Hash for List<T> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.len().hash(state);
        self.iter().for_each(|item| item.hash(state));
    }
}

impl<T: fmt::Debug> fmt::Debug for List<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.iter()).finish()
    }
}
