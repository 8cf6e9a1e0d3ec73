use std::collections::BTreeSet;
use std::fmt::Debug;

use proptest::collection::vec;
use proptest::prelude::*;

use super::{hash, seeded};
use crate::fault::{self, FaultKind};
use crate::lattice::{BitSet, Element, Set};
use crate::tree::Node;

/// Numbers within a word, filling a span, spread thin, or filling a span apart from an outlier.
pub fn numbers() -> impl Strategy<Value = Vec<u32>> {
    let outlier = prop_oneof![30 => 3_000..4_000u32, 1 => any::<u32>(), 1 => Just(u32::MAX)];
    prop_oneof![
        vec(0..6u32, 0..6),
        vec(60..70u32, 0..6),
        vec(0..700u32, 0..200),
        vec(500..5_000u32, 0..100),
        vec(0..50_000u32, 0..30),
        vec(outlier, 0..60),
    ]
}

fn check_sets<T: Element + Debug>(lists: &[Vec<u32>; 2], element: fn(u32) -> T) {
    let [a, b] = lists.each_ref().map(|list| list.iter().copied().map(element).collect::<Set<T>>());
    let [x, y] = lists.each_ref().map(|list| list.iter().copied().map(element).collect::<BTreeSet<T>>());
    let results = [(a.union(&b), &x | &y), (a.intersection(&b), &x & &y), (a.difference(&b), &x - &y)];
    for (set, model) in results {
        assert_eq!(Vec::from_iter(set.iter()), Vec::from_iter(model.clone()));
        assert_eq!((set.len(), set.is_empty()), (model.len(), model.is_empty()));
        assert_eq!((set.is_subset(&a), a.is_subset(&set)), (model.is_subset(&x), x.is_subset(&model)));
        assert_eq!((set == a, set.cmp(&a)), (model == x, model.cmp(&x)));
        assert!(x.union(&y).all(|member| set.contains(member) == model.contains(member)));
        let rebuilt = Set::union_all(model.into_iter().map(Set::singleton));
        assert_eq!((&set, hash(&set)), (&rebuilt, hash(&rebuilt)));
    }
    assert_eq!(Set::union_all([a.intersection(&b), b.clone(), Set::new(), a.clone()]), a.union(&b));
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn sets_of_dense_elements_match_btree_sets(lists in [numbers(), numbers()]) {
        check_sets(&lists, Node);
    }

    #[test]
    fn sets_of_other_elements_match_btree_sets(lists in [numbers(), numbers()]) {
        check_sets(&lists, i64::from);
    }

    #[test]
    fn a_growing_bit_set_matches_a_btree_set(steps in vec((numbers(), any::<bool>()), 1..6)) {
        let (mut set, mut model) = (BitSet::new(), BTreeSet::new());
        for (numbers, one_by_one) in steps {
            let batch: BitSet = numbers.iter().copied().collect();
            assert_eq!(set.is_disjoint(&batch), numbers.iter().all(|it| !model.contains(it)));
            if one_by_one {
                numbers.iter().for_each(|&it| assert_eq!(set.insert(it), model.insert(it)));
            } else {
                assert_eq!(set.union_with(&batch), numbers.iter().any(|it| !model.contains(it)));
                model.extend(numbers);
            }
            assert!(set.iter().eq(model.iter().copied()) && set.len() == model.len());
            assert!(batch.is_subset(&set));
            assert!(set.bytes() <= 128 * set.len(), "an outlier must not stretch a dense set");
        }
    }
}

#[test]
fn the_infinite_top_is_never_enumerated() {
    let (all, one) = (Set::all(), Set::singleton(1));
    assert!(all.contains(&7) && !all.is_empty() && one < all);
    assert!(all.difference(&Set::new()).is_all() && one.difference(&all).is_empty());
    assert!(Set::union_all([one.clone(), all.clone(), Set::singleton(2)]).is_all());
    let attempts: [&dyn Fn() -> usize; 3] =
        [&|| all.len(), &|| all.iter().count(), &|| all.difference(&one).len()];
    for attempt in attempts {
        assert_eq!(fault::catch(attempt).map_err(|fault| fault.kind), Err(FaultKind::Spec));
    }
}
