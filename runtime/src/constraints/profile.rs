//! How much work each rule does.

use std::cell::{Cell, RefCell};
use std::time::{Duration, Instant};

use crate::analyzer::Stat;

/// The account that firings are counted under. Several continuations may share one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct RuleId(u32);

pub(super) struct Profile {
    accounts: RefCell<Vec<Stat>>,
    pub is_timed: Cell<bool>,
}

impl Profile {
    pub const PROPAGATION: RuleId = RuleId(0);

    pub fn new() -> Self {
        let profile = Profile { accounts: RefCell::default(), is_timed: Cell::new(false) };
        profile.open("propagation");
        profile
    }

    pub fn open(&self, name: &str) -> RuleId {
        let mut accounts = self.accounts.borrow_mut();
        accounts.push(Stat { name: name.to_owned(), evaluations: 0, time: Duration::ZERO });
        RuleId(accounts.len() as u32 - 1)
    }

    /// Runs `work`, which returns how many evaluations it made.
    #[inline]
    pub fn charge(&self, rule: RuleId, work: impl FnOnce() -> usize) {
        let start = self.is_timed.get().then(Instant::now);
        let evaluations = work();
        let account = &mut self.accounts.borrow_mut()[rule.0 as usize];
        account.evaluations += evaluations as u64;
        if let Some(start) = start {
            account.time += start.elapsed();
        }
    }

    pub fn stats(&self) -> Vec<Stat> {
        let mut stats = self.accounts.borrow().clone();
        stats.rotate_left(1);
        stats
    }

    /// `None` if no rule has fired.
    pub fn busiest_rule(&self) -> Option<Stat> {
        let accounts = self.accounts.borrow();
        accounts[1..].iter().filter(|it| it.evaluations > 0).max_by_key(|it| it.evaluations).cloned()
    }
}
