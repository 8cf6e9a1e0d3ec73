use std::fmt::Debug;

use proptest::prelude::*;

use super::{intervals, maps, seeded, sets, zones};
use crate::lattice::{Flat, Interval, Map, Set, Zone};
use crate::tree::Node;

struct Lattice<T> {
    bottom: T,
    top: T,
    leq: fn(&T, &T) -> bool,
    join: fn(&T, &T) -> T,
    meet: fn(&T, &T) -> T,
}

impl<T: Eq + Debug> Lattice<T> {
    fn check(&self, [a, b, c]: &[T; 3]) {
        for (one, dual, neutral) in [(self.join, self.meet, &self.bottom), (self.meet, self.join, &self.top)]
        {
            assert_eq!(one(a, a), *a, "idempotence");
            assert_eq!(one(a, b), one(b, a), "commutativity");
            assert_eq!(one(&one(a, b), c), one(a, &one(b, c)), "associativity");
            assert_eq!(one(a, &dual(a, b)), *a, "absorption");
            assert_eq!(one(a, neutral), *a, "neutral element");
        }
        assert_eq!((self.leq)(a, b), (self.join)(a, b) == *b, "the order agrees with joins");
        assert!((self.leq)(a, &(self.join)(a, b)) && (self.leq)(&(self.meet)(a, b), a), "bounds");
    }
}

fn three<S: Strategy + Clone>(values: S) -> [S; 3] {
    [values.clone(), values.clone(), values]
}

fn flat() -> BoxedStrategy<Flat<i64>> {
    prop_oneof![Just(Flat::Bottom), Just(Flat::Top), (0..3i64).prop_map(Flat::Value)].boxed()
}

fn set() -> BoxedStrategy<Set<Node>> {
    let finite = sets::numbers().prop_map(|numbers| numbers.into_iter().map(Node).collect());
    prop_oneof![1 => Just(Set::all()), 9 => finite].boxed()
}

fn map() -> BoxedStrategy<Map<i64, u8>> {
    (0..4u8, maps::entries()).prop_map(|(default, it)| maps::extend(Map::with_default(default), &it)).boxed()
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn flat_values_form_a_lattice(values in three(flat())) {
        let (bottom, top) = (Flat::Bottom, Flat::Top);
        Lattice { bottom, top, leq: Flat::leq, join: Flat::join, meet: Flat::meet }.check(&values);
    }

    #[test]
    fn sets_form_a_lattice(values in three(set())) {
        let (bottom, top) = (Set::new(), Set::all());
        Lattice { bottom, top, leq: Set::is_subset, join: Set::union, meet: Set::intersection }.check(&values);
    }

    #[test]
    fn intervals_form_a_lattice(values in three(intervals::interval())) {
        let lattice = Lattice {
            bottom: Interval::BOTTOM,
            top: Interval::TOP,
            leq: |a, b| a.leq(*b),
            join: |a, b| a.join(*b),
            meet: |a, b| a.meet(*b),
        };
        lattice.check(&values);
    }

    #[test]
    fn zones_form_a_lattice(values in three(zones::zone())) {
        let (bottom, top) = (Zone::BOTTOM, Zone::top());
        Lattice { bottom, top, leq: Zone::leq, join: Zone::join, meet: Zone::meet }.check(&values);
    }

    #[test]
    fn maps_into_a_lattice_form_a_lattice(values in three(map())) {
        let lattice = Lattice {
            bottom: Map::with_default(0),
            top: Map::with_default(3),
            leq: |a, b| a.leq(b, &0, |x, y| x | y == *y),
            join: |a, b| a.join(b, &0, |x, y| x | y),
            meet: |a, b| a.merge(b, |x, y| x & y),
        };
        lattice.check(&values);
    }
}
