//! The constraints that the graph does not keep as they were written.

use hashbrown::HashSet;

use super::{Source, Term, Var};
use crate::chunked::Chunked;

#[derive(Default)]
pub(super) struct Stated {
    /// For each term that is not atomic, the first variable that got it. Most go to no other, and so are not hashed.
    homes: Chunked<Option<Var>>,
    others: HashSet<(Var, Source)>,
    len: usize,
}

impl Stated {
    /// Returns whether it is new. A term must not be atomic.
    #[inline]
    pub fn insert(&mut self, into: Var, source: Source) -> bool {
        let is_new = match source {
            Source::Term(term) => match self.home_mut(term) {
                home @ None => home.replace(into).is_none(),
                Some(home) => *home != into && self.others.insert((into, source)),
            },
            Source::Var(_) => self.others.insert((into, source)),
        };
        self.len += usize::from(is_new);
        is_new
    }

    pub fn has_term(&self, var: Var, term: Term) -> bool {
        self.homes.get(position(term)) == Some(&Some(var)) || self.others.contains(&(var, Source::Term(term)))
    }

    pub fn len(&self) -> usize {
        self.len
    }

    #[inline]
    fn home_mut(&mut self, term: Term) -> &mut Option<Var> {
        self.homes.fill_to(position(term) + 1, None);
        &mut self.homes[position(term)]
    }
}

#[inline]
fn position(term: Term) -> usize {
    (term.0 - Term::FIRST_NON_ATOMIC) as usize
}
