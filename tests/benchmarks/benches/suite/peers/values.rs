//! Abstract integers.

use std::hash::Hash;

use rabbit_runtime::lattice::Interval;

pub trait Value: Copy + Eq + Hash + Send + Sync + 'static {
    const BOTTOM: Self;
    const TOP: Self;
    fn exactly(number: i64) -> Self;
    fn plus(self, other: Self) -> Self;
    fn minus(self, other: Self) -> Self;
    fn join(self, other: Self) -> Self;
    fn widen(self, new: Self) -> Self;
    fn digest(self) -> i64;
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Constant {
    Bottom,
    Exactly(i64),
    Top,
}

impl Constant {
    fn lift(self, other: Self, operation: impl Fn(i64, i64) -> i64) -> Self {
        match (self, other) {
            (Constant::Exactly(x), Constant::Exactly(y)) => Constant::Exactly(operation(x, y) % 1000),
            (Constant::Bottom, _) | (_, Constant::Bottom) => Constant::Bottom,
            _ => Constant::Top,
        }
    }
}

impl Value for Constant {
    const BOTTOM: Self = Constant::Bottom;
    const TOP: Self = Constant::Top;

    fn exactly(number: i64) -> Self {
        Constant::Exactly(number)
    }

    fn plus(self, other: Self) -> Self {
        self.lift(other, |x, y| x + y)
    }

    fn minus(self, other: Self) -> Self {
        self.lift(other, |x, y| x - y)
    }

    fn join(self, other: Self) -> Self {
        match (self, other) {
            (Constant::Bottom, only) | (only, Constant::Bottom) => only,
            _ if self == other => self,
            _ => Constant::Top,
        }
    }

    fn widen(self, new: Self) -> Self {
        self.join(new)
    }

    fn digest(self) -> i64 {
        if let Constant::Exactly(number) = self { number + 1000 } else { 0 }
    }
}

/// The arithmetic is the runtime's, since what is compared is the solvers.
pub type Range = Interval;

impl Value for Range {
    const BOTTOM: Self = Interval::BOTTOM;
    const TOP: Self = Interval::TOP;

    fn exactly(number: i64) -> Self {
        Interval::of(number)
    }

    fn plus(self, other: Self) -> Self {
        self.add(other)
    }

    fn minus(self, other: Self) -> Self {
        self.sub(other)
    }

    fn join(self, other: Self) -> Self {
        Interval::join(self, other)
    }

    fn widen(self, new: Self) -> Self {
        Interval::widen(self, new)
    }

    fn digest(self) -> i64 {
        self.low().unwrap_or(i64::MIN) % 1000 + 3 * (self.high().unwrap_or(i64::MAX) % 1000) + 4000
    }
}
