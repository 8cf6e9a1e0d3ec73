//! Constraints as values. A union only points at its operands, so collecting over a tree is linear.

use hashbrown::HashSet;
use smallvec::{SmallVec, smallvec};

use super::{Term, Var};
use crate::fault::Fault;
use crate::lattice::Element;
use crate::limits::CONSTRAINTS;

/// A set of constraints, held by a solver. Two handles that differ may still stand for the same set.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Constraints(pub u32);

impl Constraints {
    pub const EMPTY: Constraints = Constraints(0);
}

impl Element for Constraints {}

/// The right-hand side of a constraint.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Source {
    Var(Var),
    Term(Term),
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Piece {
    Empty,
    One(Var, Source),
    Union(Constraints, Constraints),
}

/// The mark of the pieces that were stated. Walks take the marks above it.
const STATED: u64 = 1;

pub(super) struct Rope {
    pieces: Vec<Piece>,
    /// For each piece, the latest walk that visited it, with `STATED` in the lowest bit.
    /// It grows only when a walk starts, so collecting without end reaches the limit in less time and memory.
    marks: Vec<u64>,
    walks: u64,
    /// So many pieces are never forgotten.
    kept: usize,
    limit: usize,
}

impl Rope {
    pub fn new() -> Self {
        // A handle has 32 bits.
        let limit = CONSTRAINTS.get().min(u32::MAX as usize);
        Rope { pieces: vec![Piece::Empty], marks: Vec::new(), walks: 0, kept: 0, limit }
    }

    #[inline]
    pub fn one(&mut self, into: Var, source: Source) -> Constraints {
        self.push(Piece::One(into, source))
    }

    #[inline]
    pub fn union(&mut self, left: Constraints, right: Constraints) -> Constraints {
        match (left, right) {
            (Constraints::EMPTY, only) | (only, Constraints::EMPTY) => only,
            _ if left == right => left,
            _ => self.push(Piece::Union(left, right)),
        }
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.pieces.len()
    }

    /// Forgets the pieces that came after the first so many.
    #[inline]
    pub fn truncate(&mut self, len: usize) {
        self.pieces.truncate(len.max(self.kept));
        self.marks.truncate(len.max(self.kept));
    }

    /// For after a closure. A rule of a later one may have asked for it, and must not forget what it began with.
    pub fn keep_all(&mut self) {
        self.kept = self.pieces.len();
    }

    pub fn covers(&mut self, big: Constraints, small: Constraints) -> bool {
        if small == Constraints::EMPTY || small == big {
            return true;
        }
        if big == Constraints::EMPTY {
            return false;
        }
        let unmatched = self.unmatched(big, small);
        if unmatched.is_empty() {
            return true;
        }
        // One walk serves both sides, so it skips the pieces of `small` that are also pieces of `big`.
        self.start_walk();
        let (mut present, mut missing) = (Vec::new(), HashSet::new());
        self.walk(smallvec![big], Rope::visit, |into, source| present.push((into, source)));
        self.walk(unmatched.into(), Rope::visit, |into, source| _ = missing.insert((into, source)));
        present.iter().for_each(|constraint| _ = missing.remove(constraint));
        missing.is_empty()
    }

    /// From left to right, each constraint once.
    pub fn list(&mut self, constraints: Constraints) -> Vec<(Var, Source)> {
        self.start_walk();
        let (mut listed, mut seen) = (Vec::new(), HashSet::new());
        self.walk(smallvec![constraints], Rope::visit, |into, source| {
            if seen.insert((into, source)) {
                listed.push((into, source));
            }
        });
        listed
    }

    /// Hands over the constraints of the pieces that no earlier call has reached.
    pub fn state(&mut self, constraints: Constraints, state: impl FnMut(Var, Source)) {
        let is_unstated = |rope: &mut Rope, piece: Constraints| {
            let mark = &mut rope.marks[piece.0 as usize];
            std::mem::replace(mark, *mark | STATED) & STATED == 0
        };
        self.start_walk();
        self.walk(smallvec![constraints], is_unstated, state);
    }

    /// The pieces of `small` that have no twin at the same place in `big`.
    fn unmatched(&mut self, big: Constraints, small: Constraints) -> Vec<Constraints> {
        self.start_walk();
        let (mut pairs, mut unmatched) = (vec![(big, small)], Vec::new());
        while let Some((big, small)) = pairs.pop() {
            match (self.pieces[big.0 as usize], self.pieces[small.0 as usize]) {
                (ours, theirs) if ours == theirs || !self.visit(small) => {}
                (Piece::Union(left, right), _) if left == small || right == small => {}
                (Piece::Union(a, b), Piece::Union(c, d)) => pairs.extend([(a, c), (b, d)]),
                _ => unmatched.push(small),
            }
        }
        unmatched
    }

    fn start_walk(&mut self) {
        self.walks += 1;
        self.marks.resize(self.pieces.len(), 0);
    }

    fn walk(
        &mut self,
        mut pending: SmallVec<[Constraints; 32]>,
        enter: impl Fn(&mut Rope, Constraints) -> bool,
        mut leaf: impl FnMut(Var, Source),
    ) {
        while let Some(next) = pending.pop() {
            if !enter(self, next) {
                continue;
            }
            match self.pieces[next.0 as usize] {
                Piece::Empty => {}
                Piece::One(into, source) => leaf(into, source),
                Piece::Union(left, right) => {
                    pending.push(right);
                    pending.push(left);
                }
            }
        }
    }

    /// Returns whether the current walk is here for the first time.
    fn visit(&mut self, piece: Constraints) -> bool {
        let mark = &mut self.marks[piece.0 as usize];
        let visited = (self.walks << 1) | (*mark & STATED);
        std::mem::replace(mark, visited) != visited
    }

    #[inline]
    fn push(&mut self, piece: Piece) -> Constraints {
        if self.pieces.len() > self.limit {
            self.overflow();
        }
        self.pieces.push(piece);
        Constraints(self.pieces.len() as u32 - 1)
    }

    #[cold]
    fn overflow(&self) -> ! {
        let advice = "look for an equation or a rule that makes the same constraints again and again";
        Fault::limit(format!("more than {} constraints and unions of them were collected", self.limit))
            .help(CONSTRAINTS.help_after(advice))
            .raise()
    }
}
