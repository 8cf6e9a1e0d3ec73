//! Rules over whole sets. A test of a term is made once, and its verdicts are then applied a word at a time.

use std::cell::RefCell;

use hashbrown::HashMap;

use super::numbers::Numbers;
use super::{Solver, Var};
use crate::lattice::{BitSet, Element, Set};

#[derive(Default)]
pub(super) struct Sieves(RefCell<HashMap<Var, Sieve>>);

#[derive(Default)]
struct Sieve {
    tested: BitSet,
    passed: BitSet,
}

impl<C> Solver<C> {
    /// The terms that pass a test. `name` is a variable that stands for the test and all that it depends on.
    pub fn sift<T: Element>(&self, name: Var, terms: &Set<T>, test: impl Fn(T) -> bool) -> Set<T> {
        let terms = Numbers::of_set(terms);
        let mut sieve = self.sieves.0.borrow_mut().remove(&name).unwrap_or_default();
        terms.outside(&sieve.tested).for_each(|term| {
            sieve.tested.insert(term);
            if test(T::from_dense(term)) {
                sieve.passed.insert(term);
            }
        });
        let passed = terms.within(&sieve.passed);
        self.sieves.0.borrow_mut().insert(name, sieve);
        passed.to_set()
    }

    /// Like [`Solver::add_term`] for each of these, which must be atomic.
    pub fn add_terms<T: Element>(&self, into: Var, terms: &Set<T>) {
        self.graph.borrow_mut().add_terms(into, &Numbers::of_set(terms));
    }
}
