//! A lattice as the solver needs it. Operations take the engine's context, since users define some of them.

use crate::datum::Datum;

pub type Unary<C, T, R> = Box<dyn Fn(&C, &T) -> R>;
pub type Binary<C, T, R> = Box<dyn Fn(&C, &T, &T) -> R>;

pub struct Domain<C, T> {
    pub bottom: Box<dyn Fn(&C) -> T>,
    pub join: Binary<C, T, T>,
    pub leq: Binary<C, T, bool>,
    pub show: Unary<C, T, Datum>,
    /// Steps that a chain may take because of the lattice's known size, on top of the solver's limit.
    pub height: u32,
    /// Used only to cap a widening by an earlier solution.
    pub meet: Option<Binary<C, T, T>>,
    /// A one-argument widening: maps every new value.
    pub coarsen: Option<Unary<C, T, T>>,
    /// A two-argument widening, of the old value and a larger new one.
    pub widen: Option<Binary<C, T, T>>,
    /// Of the old value and a smaller new one.
    pub narrow: Option<Binary<C, T, T>>,
}

/// A value after one ascending step.
pub(super) struct Grown<T> {
    pub value: T,
    /// Whether it is more than the join.
    pub widened: bool,
    /// What the widening gave, if a cap was then applied to it.
    pub uncapped: Option<T>,
}

impl<T> Grown<T> {
    fn exact(value: T) -> Self {
        Grown { value, widened: false, uncapped: None }
    }
}

impl<C, T: Clone> Domain<C, T> {
    /// The value that covers `old` and `new`, or `None` if `old` already does.
    /// A widening does not pass `cap`, an earlier solution, unless the join itself does.
    pub(super) fn grow(&self, cx: &C, old: &T, new: &T, at_head: bool, cap: Option<&T>) -> Option<Grown<T>> {
        if (self.leq)(cx, new, old) {
            return None;
        }
        // Mostly the new value covers the old. Taking it whole keeps what it shares with its neighbours.
        let joined = if (self.leq)(cx, old, new) { new.clone() } else { (self.join)(cx, old, new) };
        let widen = self.widen.as_ref().filter(|_| at_head);
        if widen.is_none() && self.coarsen.is_none() {
            return Some(Grown::exact(joined));
        }
        let mut value = joined.clone();
        // The first step up from bottom says nothing about where the chain is going.
        if let Some(widen) = widen.filter(|_| !(self.leq)(cx, old, &(self.bottom)(cx))) {
            value = (self.join)(cx, &value, &widen(cx, old, &joined));
        }
        if let Some(coarsen) = &self.coarsen {
            value = (self.join)(cx, old, &coarsen(cx, &value));
        }
        let capped =
            cap.filter(|cap| (self.leq)(cx, &joined, cap)).map(|cap| self.capped(cx, &value, cap, &joined));
        let uncapped = capped.map(|capped| std::mem::replace(&mut value, capped));
        let widened = !(self.leq)(cx, &value, &joined);
        (!(self.leq)(cx, &value, old)).then_some(Grown { value, widened, uncapped })
    }

    /// The same, where there is no earlier solution.
    pub(crate) fn grown(&self, cx: &C, old: &T, new: &T, at_head: bool) -> Option<T> {
        self.grow(cx, old, new, at_head, None).map(|grown| grown.value)
    }

    /// The value of an unknown that had none.
    pub(super) fn first(&self, cx: &C, new: T, cap: Option<&T>) -> Grown<T> {
        if self.coarsen.is_none() {
            return Grown::exact(new);
        }
        let bottom = (self.bottom)(cx);
        self.grow(cx, &bottom, &new, false, cap).unwrap_or(Grown::exact(bottom))
    }

    /// A value strictly below `old` that still covers `new`, if there is one.
    /// What was widened comes down only by narrowing, so that the descent ends.
    ///
    /// A narrowing undoes only what looks widened, such as an infinite bound, and a cap hides that.
    /// So `uncapped` is narrowed in place of `old`, and goes down with it.
    pub(super) fn shrink(
        &self,
        cx: &C,
        old: &T,
        new: T,
        widened: bool,
        uncapped: &mut Option<T>,
    ) -> Option<T> {
        if !(self.leq)(cx, &new, old) || (self.leq)(cx, old, &new) {
            return None;
        }
        if !widened {
            return Some(new);
        }
        let narrow = self.narrow.as_ref()?;
        let narrowed = match uncapped {
            Some(uncapped) => {
                *uncapped = narrow(cx, &(self.join)(cx, uncapped, old), &new);
                self.capped(cx, &(self.join)(cx, &new, uncapped), old, &new)
            }
            None => (self.join)(cx, &new, &narrow(cx, old, &new)),
        };
        ((self.leq)(cx, &narrowed, old) && !(self.leq)(cx, old, &narrowed)).then_some(narrowed)
    }

    /// Whether `solution` accounts for `value`, after any one-argument widening.
    pub(super) fn covers(&self, cx: &C, solution: &T, value: &T) -> bool {
        self.grow(cx, solution, value, false, None).is_none()
    }

    fn capped(&self, cx: &C, value: &T, cap: &T, joined: &T) -> T {
        match &self.meet {
            Some(meet) => (self.join)(cx, joined, &meet(cx, value, cap)),
            None if (self.leq)(cx, value, cap) => value.clone(),
            None => cap.clone(),
        }
    }
}
