//! The link inside a recursive value. Whatever follows it makes sure of its stack, so depth is no limit.

use std::cell::Cell;
use std::cmp::Ordering;
use std::hash::{Hash, Hasher};
use std::rc::Rc;

use crate::datum::Datum;
use crate::{Symbol, limits};

/// Shown data is walked recursively, so what lies deeper than this is shown as `...`.
const MAX_SHOWN_DEPTH: u32 = 200;

thread_local! {
    static SHOWN_DEPTH: Cell<u32> = const { Cell::new(0) };
}

/// It is empty only while it is dropped.
#[derive(Clone, Debug)]
pub struct Shared<T>(Option<Rc<T>>);

impl<T> Shared<T> {
    pub fn new(value: T) -> Self {
        Shared(Some(Rc::new(value)))
    }

    #[inline]
    pub fn get(&self) -> &T {
        self.0.as_ref().expect("a value is not read while it is dropped")
    }
}

impl<T> Drop for Shared<T> {
    fn drop(&mut self) {
        if let Some(last) = self.0.take_if(|value| Rc::strong_count(value) == 1) {
            limits::with_stack(|| drop(last));
        }
    }
}

impl<T: Eq> PartialEq for Shared<T> {
    fn eq(&self, other: &Self) -> bool {
        limits::tick();
        limits::with_stack(|| self.0 == other.0)
    }
}

impl<T: Eq> Eq for Shared<T> {}

impl<T: Ord> Ord for Shared<T> {
    fn cmp(&self, other: &Self) -> Ordering {
        limits::tick();
        limits::with_stack(|| self.0.cmp(&other.0))
    }
}

impl<T: Ord> PartialOrd for Shared<T> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<T: Hash> Hash for Shared<T> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        limits::with_stack(|| self.0.hash(state));
    }
}

/// Shows one level of a recursive value.
pub fn show_nested(show: impl FnOnce() -> Datum) -> Datum {
    struct Restore(u32);

    impl Drop for Restore {
        fn drop(&mut self) {
            SHOWN_DEPTH.set(self.0);
        }
    }

    let outer = Restore(SHOWN_DEPTH.replace(SHOWN_DEPTH.get() + 1));
    if outer.0 < MAX_SHOWN_DEPTH { show() } else { Datum::Name(Symbol::new("...")) }
}
