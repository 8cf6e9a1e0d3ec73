use proptest::collection::vec;
use proptest::prelude::*;

use super::seeded;
use crate::lattice::{Interval, Zone};

/// The values of the variables 0 to 3.
type Point = [i64; 4];
type Assumption = (i64, i64, Interval);

const REACH: i64 = 3;

fn assumption() -> impl Strategy<Value = Assumption> + Clone {
    let range = (0..3, -4..5i64, 0..4i64).prop_map(|(form, low, width)| match form {
        0 => Interval::at_least(low),
        1 => Interval::at_most(low),
        _ => Interval::range(low, low + width),
    });
    (0..4i64, 0..4i64, range)
}

fn assuming(assumptions: &[Assumption]) -> Zone {
    assumptions.iter().fold(Zone::top(), |zone, &(x, y, range)| zone.assume(x, y, range))
}

pub fn zone() -> BoxedStrategy<Zone> {
    vec(assumption(), 0..4).prop_map(|it| assuming(&it)).boxed()
}

fn boxed(zone: &Zone) -> Zone {
    (1..4).fold(zone.clone(), |zone, x| zone.assume(x, 0, Interval::range(-REACH, REACH)))
}

fn points() -> impl Iterator<Item = Point> {
    let values = || -REACH..=REACH;
    values().flat_map(move |a| values().flat_map(move |b| values().map(move |c| [0, a, b, c])))
}

fn difference(point: Point, x: i64, y: i64) -> i64 {
    point[x as usize] - point[y as usize]
}

fn has(zone: &Zone, point: Point) -> bool {
    (0..4).all(|x| (0..4).all(|y| zone.range(x, y).contains(difference(point, x, y))))
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn each_range_is_exactly_that_of_the_points(assumptions in vec(assumption(), 0..5), x in 0..4i64, y in 0..4i64) {
        let meets = |point: &Point| assumptions.iter().all(|&(x, y, it)| it.contains(difference(*point, x, y)));
        let values = points().filter(meets).map(|point| Interval::of(difference(point, x, y)));
        assert_eq!(boxed(&assuming(&assumptions)).range(x, y), values.fold(Interval::BOTTOM, Interval::join));
    }

    #[test]
    fn an_assignment_gives_the_least_zone_of_its_results(zone in zone(), x in 1..4i64, y in 0..4i64, low in -2..2i64) {
        let zone = boxed(&zone);
        let results = points().filter(|&point| has(&zone, point)).flat_map(|point| {
            [low, low + 1].map(|offset| {
                let value = |it: i64| if it == x { point[y as usize] + offset } else { point[it as usize] };
                assuming(&[1, 2, 3].map(|it| (it, 0, Interval::of(value(it)))))
            })
        });
        let expected = results.fold(Zone::BOTTOM, |all, result| all.join(&result));
        assert_eq!(zone.assign(x, y, Interval::range(low, low + 1)), expected);
    }

    #[test]
    fn widening_covers_both_and_narrowing_stays_between(one in zone(), other in zone()) {
        let widened = one.widen(&other);
        assert!(one.leq(&widened) && other.leq(&widened));
        assert_eq!(one.widen(&one), one);
        let narrowed = widened.narrow(&other);
        assert!(other.leq(&narrowed) && narrowed.leq(&widened));
    }

    #[test]
    fn widening_ends_on_any_drift(start in zone(), steps in vec((1..4i64, 0..4i64, -2..3i64), 1..5)) {
        let step = |zone: &Zone, &(x, y, offset): &(i64, i64, i64)| zone.widen(&zone.assign(x, y, Interval::of(offset)));
        let round = |zone: &Zone| steps.iter().fold(zone.clone(), |zone, it| step(&zone, it));
        let last = (0..100).fold(boxed(&start), |zone, _| round(&zone));
        assert_eq!(round(&last), last);
    }
}

/// Two variables stay close together while each in turn passes its bound, which the other's then implies again.
#[test]
fn widening_ends_where_bounds_imply_each_other() {
    let close = Zone::top().assume(1, 2, Interval::range(-1, 1));
    let below =
        |one, other| close.assume(1, 0, Interval::at_most(one)).assume(2, 0, Interval::at_most(other));
    let last = (1000..1010).fold(below(1000, 1000), |zone, n| zone.widen(&below(n + n % 2, n + 1 - n % 2)));
    assert!(below(1_000_000, 1_000_000).leq(&last));
}

#[test]
fn a_bound_past_64_bits_moves_outwards() {
    let far = Zone::top().assume(1, 0, Interval::of(i64::MAX)).assume(2, 1, Interval::of(i64::MAX));
    assert_eq!(
        (far.range(2, 0), far.range(0, 2)),
        (Interval::at_least(i64::MAX), Interval::at_most(i64::MIN))
    );
}
