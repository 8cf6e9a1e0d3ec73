//! The order in which vertices pass on their fresh terms.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};

use super::UNRANKED;

/// Which vertices take their turn. The others wait, and meanwhile gather more terms to pass on at once.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Pace {
    Small,
    /// Also those that may saturate and have more than a few terms, and large ones that only rules read.
    Middle,
    All,
}

/// Unranked vertices go first. Ranked ones go in waves of ascending rank.
#[derive(Default)]
pub struct Worklist {
    unranked: VecDeque<u32>,
    middle: VecDeque<u32>,
    wave: BinaryHeap<Reverse<u32>>,
    next_wave: BinaryHeap<Reverse<u32>>,
    /// The least rank that the current wave has not passed.
    front: u32,
}

impl Worklist {
    #[inline]
    pub fn push(&mut self, var: u32, rank: u32) {
        match rank {
            UNRANKED => self.unranked.push_back(var),
            _ if rank >= self.front => self.wave.push(Reverse(rank)),
            _ => self.next_wave.push(Reverse(rank)),
        }
    }

    #[inline]
    pub fn push_middle(&mut self, var: u32) {
        self.middle.push_back(var);
    }

    /// `ranked` gives the variable of each rank.
    #[inline]
    pub fn pop(&mut self, ranked: &[u32], pace: Pace) -> Option<u32> {
        if let Some(var) = self.unranked.pop_front() {
            return Some(var);
        }
        if pace >= Pace::Middle && !self.middle.is_empty() {
            return self.middle.pop_front();
        }
        if pace < Pace::All {
            return None;
        }
        if self.wave.is_empty() {
            std::mem::swap(&mut self.wave, &mut self.next_wave);
            self.front = 0;
        }
        let Reverse(rank) = self.wave.pop()?;
        self.front = rank + 1;
        Some(ranked[rank as usize])
    }

    /// For when ranks are about to change.
    pub fn clear_ranked(&mut self) {
        self.wave.clear();
        self.next_wave.clear();
        self.front = 0;
    }
}
