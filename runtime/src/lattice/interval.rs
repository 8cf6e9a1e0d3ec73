//! Ranges of integers, after Cousot and Cousot (1976).

use std::fmt;

use super::Element;
use crate::Symbol;
use crate::datum::Datum;

/// A range of mathematical integers. A bound that does not fit an `i64` moves outwards.
///
/// `Ord` only sorts. The lattice's order is [`Interval::leq`].
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Interval {
    // An infinite end holds the extreme `i64` of its side, so that each range has one form.
    low: i64,
    high: i64,
    low_is_infinite: bool,
    high_is_infinite: bool,
}

/// Bounds are computed as `i128`. This stands for infinity: it exceeds any product of two `i64`s.
const INFINITY: i128 = i128::MAX;

impl Element for Interval {}

impl Interval {
    pub const BOTTOM: Interval =
        Interval { low: i64::MAX, high: i64::MIN, low_is_infinite: false, high_is_infinite: false };
    pub const TOP: Interval =
        Interval { low: i64::MIN, high: i64::MAX, low_is_infinite: true, high_is_infinite: true };

    #[inline]
    pub fn of(value: i64) -> Self {
        Interval::range(value, value)
    }

    /// Both ends are included. The range is bottom if `low > high`.
    #[inline]
    pub fn range(low: i64, high: i64) -> Self {
        Interval::between(low.into(), high.into())
    }

    pub fn at_least(low: i64) -> Self {
        Interval::between(low.into(), INFINITY)
    }

    pub fn at_most(high: i64) -> Self {
        Interval::between(-INFINITY, high.into())
    }

    /// `None` for an infinite end and for bottom.
    #[inline]
    pub fn low(self) -> Option<i64> {
        (!self.is_bottom() && !self.low_is_infinite).then_some(self.low)
    }

    /// `None` for an infinite end and for bottom.
    #[inline]
    pub fn high(self) -> Option<i64> {
        (!self.is_bottom() && !self.high_is_infinite).then_some(self.high)
    }

    #[inline]
    pub fn contains(self, value: i64) -> bool {
        self.low <= value && value <= self.high
    }

    #[inline]
    pub fn leq(self, other: Self) -> bool {
        self.join(other) == other
    }

    #[inline]
    pub fn join(self, other: Self) -> Self {
        // Bottom's fields are neutral for each of these operations.
        Interval {
            low: self.low.min(other.low),
            high: self.high.max(other.high),
            low_is_infinite: self.low_is_infinite || other.low_is_infinite,
            high_is_infinite: self.high_is_infinite || other.high_is_infinite,
        }
    }

    #[inline]
    pub fn meet(self, other: Self) -> Self {
        Interval::between(self.start().max(other.start()), self.end().min(other.end()))
    }

    /// Makes each end infinite that `next` goes beyond.
    #[inline]
    pub fn widen(self, next: Self) -> Self {
        if self.is_bottom() {
            return next;
        }
        let start = if next.start() < self.start() { -INFINITY } else { self.start() };
        let end = if next.end() > self.end() { INFINITY } else { self.end() };
        Interval::between(start, end)
    }

    /// Replaces each infinite end by that of `next`.
    #[inline]
    pub fn narrow(self, next: Self) -> Self {
        self.unless_bottom(next, || {
            let start = if self.low_is_infinite { next.start() } else { self.start() };
            let end = if self.high_is_infinite { next.end() } else { self.end() };
            Interval::between(start, end)
        })
    }

    pub fn show(self) -> Datum {
        let name = |text| Datum::Name(Symbol::new(text));
        if self.is_bottom() {
            return name("bottom");
        }
        let low = self.low().map_or_else(|| name("-inf"), Datum::Int);
        let high = self.high().map_or_else(|| name("+inf"), Datum::Int);
        Datum::Tuple(vec![low, high])
    }

    #[inline]
    fn between(start: i128, end: i128) -> Self {
        if start > end {
            return Interval::BOTTOM;
        }
        let (min, max) = (i128::from(i64::MIN), i128::from(i64::MAX));
        Interval {
            low: start.clamp(min, max) as i64,
            high: end.clamp(min, max) as i64,
            low_is_infinite: start < min,
            high_is_infinite: end > max,
        }
    }

    #[inline]
    fn is_bottom(self) -> bool {
        self.low > self.high
    }

    #[inline]
    fn start(self) -> i128 {
        if self.low_is_infinite { -INFINITY } else { self.low.into() }
    }

    #[inline]
    fn end(self) -> i128 {
        if self.high_is_infinite { INFINITY } else { self.high.into() }
    }

    #[inline]
    fn unless_bottom(self, other: Self, result: impl FnOnce() -> Self) -> Self {
        if self.is_bottom() || other.is_bottom() { Interval::BOTTOM } else { result() }
    }
}

#[expect(clippy::should_implement_trait, reason = "generated code calls these with no trait in scope")]
impl Interval {
    #[inline]
    pub fn neg(self) -> Self {
        Interval::between(-self.end(), -self.start())
    }

    #[inline]
    pub fn add(self, other: Self) -> Self {
        self.unless_bottom(other, || {
            Interval::between(
                self.start().saturating_add(other.start()),
                self.end().saturating_add(other.end()),
            )
        })
    }

    #[inline]
    pub fn sub(self, other: Self) -> Self {
        self.unless_bottom(other, || {
            Interval::between(
                self.start().saturating_sub(other.end()),
                self.end().saturating_sub(other.start()),
            )
        })
    }

    pub fn mul(self, other: Self) -> Self {
        self.corners(other, i128::saturating_mul)
    }

    /// Rounds towards zero. Dividing by zero has no result.
    pub fn div(self, divisor: Self) -> Self {
        let quotient = |a: i128, b: i128| match (a.abs(), b.abs()) {
            (_, INFINITY) => 0,
            (INFINITY, _) => a * b.signum(),
            _ => a / b,
        };
        let [negative, positive] = divisor.without_zero();
        self.corners(negative, quotient).join(self.corners(positive, quotient))
    }

    /// Has the sign of `self`. Dividing by zero has no result.
    pub fn rem(self, divisor: Self) -> Self {
        let [negative, positive] = divisor.without_zero();
        self.remainders(negative).join(self.remainders(positive))
    }

    /// `divisor` has one sign.
    fn remainders(self, divisor: Self) -> Self {
        self.unless_bottom(divisor, || {
            let (one, other) = (divisor.start().abs(), divisor.end().abs());
            let (least, greatest) = (one.min(other), one.max(other));
            let (start, end) = (self.start(), self.end());
            if start.abs().max(end.abs()) < least {
                return self;
            }
            let is_finite = !self.low_is_infinite && !self.high_is_infinite;
            if is_finite && least == greatest && start / least == end / least {
                return Interval::between(start % least, end % least);
            }
            Interval::between(start.clamp(1 - greatest, 0), end.clamp(0, greatest - 1))
        })
    }

    fn without_zero(self) -> [Self; 2] {
        [self.meet(Interval::at_most(-1)), self.meet(Interval::at_least(1))]
    }

    /// The range of an operation that is monotone or antitone in each operand when the other is fixed.
    fn corners(self, other: Self, operation: impl Fn(i128, i128) -> i128) -> Self {
        self.unless_bottom(other, || {
            let [a, b] = [self.start(), self.end()].map(|ours| operation(ours, other.start()));
            let [c, d] = [self.start(), self.end()].map(|ours| operation(ours, other.end()));
            Interval::between(a.min(b).min(c).min(d), a.max(b).max(c).max(d))
        })
    }
}

impl fmt::Debug for Interval {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.show())
    }
}
