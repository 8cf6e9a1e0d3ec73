//! `eod`, the absence of a value. It unwinds to the nearest attribute or `iseod`, so every operation is strict in it.

use std::panic::{self, AssertUnwindSafe};

use super::Context;
use crate::engine::Engine;
use crate::fault::{Fault, Site};
use crate::lattice::Flat;
use crate::limits;

struct Eod;

/// The evaluations in which a catcher waits. Neither solver survives being unwound, so `eod` must not leave them.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Catcher {
    equation: Option<u32>,
    attributes: usize,
}

impl<C> Engine<C> {
    /// `Flat::Bottom` is `eod`, whether `work` returns it or raises it.
    pub fn catch_eod<T>(&self, work: impl FnOnce() -> Flat<T>) -> Flat<T> {
        self.unless_eod(work).unwrap_or(Flat::Bottom)
    }

    pub fn unless_eod<T>(&self, work: impl FnOnce() -> T) -> Option<T> {
        let outer = self.catcher.replace(Some(self.here()));
        let result = limits::keeping_depth(|| panic::catch_unwind(AssertUnwindSafe(work)));
        self.catcher.set(outer);
        match result {
            Ok(value) => Some(value),
            Err(payload) if payload.is::<Eod>() => None,
            Err(payload) => panic::resume_unwind(payload),
        }
    }

    /// Stands for a value of any type. `what` is the term that has no value in `context`.
    #[cold]
    pub fn eod<T>(&self, what: &str, context: Context, site: Site) -> T {
        if self.catcher.get() == Some(self.here()) {
            panic::resume_unwind(Box::new(Eod));
        }
        Fault::spec(format!("{what} has no value at {}", self.dimensions.describe(&context)))
            .at(site)
            .help("only an attribute can be `eod`; elsewhere, test for it with `iseod`")
            .raise()
    }

    fn here(&self) -> Catcher {
        Catcher { equation: self.equations.evaluating(), attributes: self.attributes.depth() }
    }
}
