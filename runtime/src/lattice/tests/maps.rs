use std::collections::BTreeMap;

use proptest::collection::vec;
use proptest::option;
use proptest::prelude::*;

use super::{hash, seeded};
use crate::lattice::{Map, Set};
use crate::library;

const KEYS: i64 = 40;

/// Values are sets of two bits.
pub fn entries() -> impl Strategy<Value = Vec<(i64, u8)>> {
    prop_oneof![vec((0..KEYS, 0..4u8), 0..3), vec((0..KEYS, 0..4u8), 0..60)]
}

pub fn extend(map: Map<i64, u8>, entries: &[(i64, u8)]) -> Map<i64, u8> {
    entries.iter().fold(map, |map, &(key, value)| map.insert(key, value))
}

fn empty(default: Option<u8>) -> Map<i64, u8> {
    default.map_or_else(Map::partial, Map::with_default)
}

/// Unrelated maps, or maps that share subtrees, perhaps under different defaults.
fn pair() -> impl Strategy<Value = (Map<i64, u8>, Map<i64, u8>)> {
    let map = || (option::of(0..4u8), entries()).prop_map(|(default, it)| extend(empty(default), &it));
    let edited = (map(), entries()).prop_map(|(map, edits)| (map.clone(), extend(map, &edits)));
    let with_default =
        |map: &Map<i64, u8>, default| map.join(&Map::with_default(default), &default, |a, _| *a);
    let diverged = (entries(), 0..4u8, 0..4u8).prop_map(move |(entries, one, other)| {
        let common = extend(Map::partial(), &entries);
        (with_default(&common, one), with_default(&common, other))
    });
    prop_oneof![(map(), map()), edited, diverged]
}

/// The value at each key. The last key has no entry, so it shows the default.
fn table(map: &Map<i64, u8>) -> Vec<Option<u8>> {
    (0..=KEYS).map(|key| map.get(&key).copied()).collect()
}

/// Also checks that `map` has the one form that its content allows.
fn assert_holds(map: &Map<i64, u8>, expected: &[Option<u8>]) {
    assert_eq!(table(map), expected);
    let entries: Vec<_> = (0..).zip(expected).filter_map(|(key, &value)| Some((key, value?))).collect();
    let rebuilt = extend(empty(expected[KEYS as usize]), &entries);
    assert_eq!((map, hash(map)), (&rebuilt, hash(&rebuilt)));
}

fn pointwise(a: &Map<i64, u8>, b: &Map<i64, u8>, combine: fn(&u8, &u8) -> u8) -> Vec<Option<u8>> {
    let pairs = table(a).into_iter().zip(table(b));
    pairs.map(|(x, y)| x.zip(y).map(|(x, y)| combine(&x, &y)).or(x).or(y)).collect()
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn insertion_matches_a_btree_map(default in option::of(0..4u8), entries in entries()) {
        let map = extend(empty(default), &entries);
        let mut model = BTreeMap::from_iter(entries);
        model.retain(|_, value| Some(*value) != default);
        assert!(map.iter().eq(&model) && map.len() == model.len());
        assert_holds(&map, &Vec::from_iter((0..=KEYS).map(|key| model.get(&key).copied().or(default))));
    }

    #[test]
    fn operations_are_pointwise((a, b) in pair()) {
        let idempotent: [fn(&u8, &u8) -> u8; 3] = [|x, y| x | y, |x, y| x & y, |_, y| *y];
        for combine in idempotent {
            assert_holds(&a.merge(&b, combine), &pointwise(&a, &b, combine));
        }
        let joined = a.join(&b, &0, |x, y| x | y);
        assert_holds(&joined, &pointwise(&a, &b, |x, y| x | y));
        assert_holds(&a.map_values(|x| x / 2), &Vec::from_iter(table(&a).iter().map(|x| x.map(|x| x / 2))));
        for (low, high) in [(&a, &b), (&a, &joined), (&joined, &b)] {
            let below = |x: &u8, y: &u8| x | y == *y;
            let mut pairs = table(low).into_iter().zip(table(high));
            let expected = pairs.all(|(x, y)| x.is_none_or(|x| y.is_some_and(|y| below(&x, &y))));
            assert_eq!((low.all_pairs(high, below), low.leq(high, &0, below)), (expected, expected));
            assert_eq!(low == high, table(low) == table(high));
            assert_eq!(low.cmp(high).is_eq(), low == high);
        }
    }
}

#[test]
fn a_join_visits_what_differs_in_ascending_order() {
    let big = (1..10_000).fold(Map::with_default(0), |map, key| map.insert(key, key));
    let edited = big.insert(77, -77).insert(7_777, -7_777).insert(20_000, 20_000);
    let mut visited = Vec::new();
    big.join(&edited, &0, |ours, _| {
        visited.push(*ours);
        *ours
    });
    assert!(visited.contains(&77) && visited.contains(&7_777) && visited.is_sorted());
    assert!(visited.len() < 150, "{} entries were visited", visited.len());
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn a_union_by_key_equals_one_insertion_at_a_time(entries in vec((0..KEYS, vec(0..5i64, 0..3)), 0..80)) {
        let entries: Vec<(i64, Set<i64>)> = entries.into_iter().map(|(key, it)| (key, Set::from_iter(it))).collect();
        let expected = entries.iter().fold(Map::with_default(Set::new()), |map, (key, set)| {
            let united = Set::union_all([map.get(key).unwrap().clone(), set.clone()]);
            map.insert(*key, united)
        });
        let united = library::union_by_key(entries.into_iter(), |set| set);
        assert!(united == expected && united.len() == expected.len());
    }
}
