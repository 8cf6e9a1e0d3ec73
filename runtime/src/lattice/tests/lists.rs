use proptest::collection::vec;
use proptest::prelude::*;

use super::{hash, seeded};
use crate::lattice::{List, Real, Set};

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn lists_match_vectors([x, y, rest] in [vec(0..2i64, 0..4), vec(0..2i64, 0..4), vec(0..2i64, 0..4)]) {
        let shared = List::from_iter(rest.clone());
        let [a, b] = [&x, &y].map(|front| List::from_iter(front.clone()).append(&shared));
        let [x, y] = [x, y].map(|front| [front, rest.clone()].concat());
        assert!(a.iter().eq(&x) && a.tail().iter().eq(x.iter().skip(1)));
        assert_eq!((a.len(), a.head()), (x.len(), x.first()));
        assert_eq!((a == b, hash(&a) == hash(&b), a.cmp(&b)), (x == y, x == y, x.cmp(&y)));
    }
}

#[test]
fn a_long_list_needs_no_deep_stack() {
    let [a, b] = [(); 2].map(|()| List::from_iter(0..500_000));
    assert!(a == b && a.cmp(&b).is_eq() && hash(&a) == hash(&b));
}

#[test]
fn reals_are_totally_ordered() {
    let set = Set::from_iter([f64::NAN, 1.5, f64::NEG_INFINITY, f64::NAN, 1.5].map(Real));
    assert!(set.iter().eq([f64::NEG_INFINITY, 1.5, f64::NAN].map(Real)));
}
