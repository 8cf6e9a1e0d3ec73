//! What is kept for one unknown.

use super::solver::{Evaluation, Id};

pub(super) struct Slot<P, Q> {
    pub id: Id,
    pub pre: State<P>,
    pub post: State<Q>,
    /// Whether the post-state is final, so that nobody need be told of a change.
    pub is_constant: bool,
    /// Whether the pre-state changed since the last evaluation.
    pub fresh_pre: bool,
    /// What each call passed, kept apart so that narrowing can shrink their join. Empty if nothing narrows.
    pub calls: Vec<Call<P>>,
}

pub(super) struct State<T> {
    pub value: Option<T>,
    /// Boxed, since only a system that is solved again has caps.
    pub cap: Option<Box<Cap<T>>>,
    pub steps: u32,
    pub shrinks: u8,
    pub widened: bool,
}

#[derive(Clone)]
pub(super) struct Cap<T> {
    /// The earlier solution.
    pub value: T,
    /// The join of what widening would have given but for the cap.
    pub uncapped: Option<T>,
}

pub(super) struct Call<P> {
    /// `None` for a call from outside any equation.
    pub caller: Option<Evaluation>,
    pub passed: P,
}

impl<P, Q> Slot<P, Q> {
    pub fn pre(&mut self) -> &mut State<P> {
        &mut self.pre
    }

    pub fn post(&mut self) -> &mut State<Q> {
        &mut self.post
    }
}

impl<T> State<T> {
    /// Forgets the value, and keeps it as the cap.
    pub fn restart(&mut self) {
        let cap = self.value.take().map(|value| Box::new(Cap { value, uncapped: None }));
        *self = State { cap, ..State::default() };
    }

    pub fn set_uncapped(&mut self, uncapped: Option<T>) {
        if let Some(cap) = &mut self.cap {
            cap.uncapped = uncapped;
        }
    }
}

impl<T> Default for State<T> {
    fn default() -> Self {
        State { value: None, cap: None, steps: 0, shrinks: 0, widened: false }
    }
}
