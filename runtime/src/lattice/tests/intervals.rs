use proptest::prelude::*;

use super::seeded;
use crate::lattice::Interval;

type Operation = (fn(Interval, Interval) -> Interval, fn(i128, i128) -> Option<i128>);

/// The remainder comes last: it alone may give more than the least range.
const OPERATIONS: [Operation; 6] = [
    (|a, b| if b == Interval::BOTTOM { b } else { a.neg() }, |x, _| Some(-x)),
    (Interval::add, i128::checked_add),
    (Interval::sub, i128::checked_sub),
    (Interval::mul, i128::checked_mul),
    (Interval::div, i128::checked_div),
    (Interval::rem, i128::checked_rem),
];

pub fn interval() -> BoxedStrategy<Interval> {
    let bound = || prop_oneof![4 => -9..9i64, 1 => any::<i64>(), 1 => Just(i64::MIN), 1 => Just(i64::MAX)];
    prop_oneof![
        1 => Just(Interval::TOP),
        2 => bound().prop_map(Interval::of),
        2 => bound().prop_map(Interval::at_least),
        2 => bound().prop_map(Interval::at_most),
        8 => (bound(), bound()).prop_map(|(low, high)| Interval::range(low, high)),
    ]
    .boxed()
}

fn holds(interval: Interval, value: i128) -> bool {
    interval != Interval::BOTTOM
        && interval.low().is_none_or(|low| i128::from(low) <= value)
        && interval.high().is_none_or(|high| value <= i128::from(high))
}

/// Members near zero, near the ends, and beyond the reach of an `i64`.
fn samples(interval: Interval) -> Vec<i128> {
    let ends = [interval.low(), interval.high(), Some(i64::MIN), Some(i64::MAX)];
    let near_ends = ends.into_iter().flatten().map(i128::from).flat_map(|end| end - 2..=end + 2);
    (-9..9).chain(near_ends).filter(|&value| holds(interval, value)).collect()
}

fn results(a: Interval, b: Interval, concrete: fn(i128, i128) -> Option<i128>) -> Vec<i128> {
    let pairs = samples(a).into_iter().flat_map(|x| samples(b).into_iter().map(move |y| (x, y)));
    pairs.filter_map(|(x, y)| concrete(x, y)).collect()
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn arithmetic_covers_every_concrete_result(a in interval(), b in interval()) {
        for (operation, concrete) in OPERATIONS {
            let range = operation(a, b);
            assert!(results(a, b, concrete).into_iter().all(|value| holds(range, value)), "{range:?}");
        }
    }

    #[test]
    fn arithmetic_is_monotone(a in interval(), b in interval(), more in interval()) {
        for (operation, _) in OPERATIONS {
            assert!(operation(a, b).leq(operation(a.join(more), b)));
            assert!(operation(a, b).leq(operation(a, b.join(more))));
        }
    }

    #[test]
    fn arithmetic_on_small_ranges_is_tight(ends in [-8..0i64, -4..8i64, -8..4i64, 0..8i64]) {
        let (a, b) = (Interval::range(ends[0], ends[1]), Interval::range(ends[2], ends[3]));
        for (operation, concrete) in &OPERATIONS[..5] {
            let points = results(a, b, *concrete).into_iter().map(|value| Interval::of(value as i64));
            assert_eq!(operation(a, b), points.fold(Interval::BOTTOM, Interval::join));
        }
    }

    #[test]
    fn widening_covers_and_narrowing_stays_between(a in interval(), b in interval()) {
        let wide = a.widen(b);
        assert!(a.join(b).leq(wide));
        assert!(b.leq(wide.narrow(b)) && wide.narrow(b).leq(wide));
    }
}

#[test]
fn known_results() {
    let counter = Interval::of(0).widen(Interval::range(0, 1));
    let cases = [
        (counter, "(0, +inf)"),
        (counter.narrow(Interval::range(1, 10)), "(0, 10)"),
        (counter.neg(), "(-inf, 0)"),
        (counter.rem(Interval::of(-4)), "(0, 3)"),
        (counter.mul(Interval::of(0)), "(0, 0)"),
        (counter.div(Interval::of(0)), "bottom"),
        (Interval::of(-7).rem(Interval::of(2)), "(-1, -1)"),
        (Interval::of(i64::MAX).add(Interval::of(1)), "(9223372036854775807, +inf)"),
    ];
    for (interval, expected) in cases {
        assert_eq!(interval.show().to_string(), expected);
    }
}
