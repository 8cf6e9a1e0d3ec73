//! Who waits for the terms of which vertex, and what they have yet to be told.

use std::collections::VecDeque;

use crate::chunked::Chunked;
use crate::constraints::numbers::Numbers;
use crate::constraints::{ConstructorId, Term};
use crate::lattice::BitSet;

#[derive(Clone, Copy)]
pub struct Interest {
    /// `None` for any atomic term.
    pub constructor: Option<ConstructorId>,
    pub once: bool,
}

/// Terms that a watcher has not seen.
pub struct Notice {
    pub watcher: u32,
    pub terms: Numbers,
    /// Whether the watcher is spent, so that its number may be given out again.
    pub is_last: bool,
}

/// A linked list of watchers, as the number of the first.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Chain(u32);

impl Chain {
    pub const EMPTY: Chain = Chain(u32::MAX);
}

#[derive(Clone, Copy)]
struct Link {
    interest: Interest,
    next: Chain,
}

#[derive(Default)]
pub struct Watchers {
    links: Chunked<Link>,
    spent: Vec<u32>,
    /// Big sets wait here unfiltered, and so stay shared between their watchers.
    notices: VecDeque<Notice>,
    /// The atomic terms of each constructor.
    built: Vec<BitSet>,
}

impl Watchers {
    pub fn add_constructor(&mut self) -> ConstructorId {
        self.built.push(BitSet::new());
        ConstructorId(self.built.len() as u32 - 1)
    }

    pub fn add_term(&mut self, constructor: ConstructorId, term: Term) {
        self.built[constructor.0 as usize].insert(term.0);
    }

    #[inline]
    pub fn matching(&self, terms: &Numbers, constructor: Option<ConstructorId>) -> Numbers {
        self.mask(constructor).map_or_else(|| terms.clone(), |mask| terms.within(mask))
    }

    /// `past` is what the others on the chain were told already.
    pub(super) fn add(&mut self, chain: &mut Chain, interest: Interest, past: &Numbers) -> u32 {
        let link = Link { interest, next: *chain };
        let watcher = self.spent.pop().unwrap_or(self.links.len() as u32);
        self.links.put(watcher as usize, link);
        if self.tell(watcher, interest, past) {
            *chain = Chain(watcher);
        }
        watcher
    }

    #[inline]
    pub(super) fn notify(&mut self, chain: &mut Chain, terms: &Numbers) {
        let (mut previous, mut current) = (Chain::EMPTY, *chain);
        while let Some(&Link { interest, next }) = self.links.get(current.0 as usize) {
            if self.tell(current.0, interest, terms) {
                previous = current;
            } else {
                *self.links.get_mut(previous.0 as usize).map_or(&mut *chain, |link| &mut link.next) = next;
            }
            current = next;
        }
    }

    /// Takes time in proportion to `moved`.
    pub(super) fn transfer(&mut self, mut moved: Chain, chain: &mut Chain) {
        while let Some(link) = self.links.get_mut(moved.0 as usize) {
            let rest = std::mem::replace(&mut link.next, *chain);
            *chain = std::mem::replace(&mut moved, rest);
        }
    }

    #[inline]
    pub(super) fn next_notice(&mut self) -> Option<Notice> {
        let mut notice = self.notices.pop_front()?;
        if notice.is_last {
            self.spent.push(notice.watcher);
        } else if notice.terms.is_many() {
            notice.terms =
                self.matching(&notice.terms, self.links[notice.watcher as usize].interest.constructor);
        }
        Some(notice)
    }

    /// Returns whether the watcher wants more.
    #[inline]
    fn tell(&mut self, watcher: u32, interest: Interest, terms: &Numbers) -> bool {
        let terms = if interest.once {
            terms.first_within(self.mask(interest.constructor)).map(Numbers::one).unwrap_or_default()
        } else {
            self.matching(terms, interest.constructor.filter(|_| !terms.is_many()))
        };
        if terms.is_empty() {
            return true;
        }
        self.notices.push_back(Notice { watcher, terms, is_last: interest.once });
        !interest.once
    }

    #[inline]
    fn mask(&self, constructor: Option<ConstructorId>) -> Option<&BitSet> {
        constructor.map(|it| &self.built[it.0 as usize])
    }
}
