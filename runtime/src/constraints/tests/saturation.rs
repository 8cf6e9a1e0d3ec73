//! Random graphs that saturate, against the same graphs solved exactly.

use proptest::collection::vec;
use proptest::prelude::*;

use super::Plain;
use crate::constraints::{Family, Group, Solver};
use crate::lattice::tests::seeded;

const LIMIT: usize = 3;

/// Odd and even atoms are two groups. The stand-in for a class is its first atom, made negative.
fn saturating() -> Plain {
    let cx = Plain::new(Solver::new());
    for parity in 0..2 {
        let members: Family<i64> = cx.solver.family();
        cx.solver.add_group(Group {
            families: vec![cx.family.id()],
            limit: LIMIT,
            contains: Box::new(move |cx, term| cx.atom.arguments(term) % 2 == parity),
            stand_in: Box::new(|cx, term| cx.term(-cx.atom.arguments(term))),
            members: Some(Box::new(move |cx, term| members.var(&cx.solver, cx.atom.arguments(term)))),
        });
    }
    cx
}

/// Closes after each third constraint, so that terms come in many orders.
fn solve(cx: &Plain, constraints: &[(bool, i64, i64)]) {
    for (position, &(is_edge, into, source)) in constraints.iter().enumerate() {
        match is_edge {
            true => cx.solver.add_edge(cx.var(into), cx.var(source % 20)),
            false => cx.solver.add_term(cx.var(into), cx.term(source)),
        }
        if position % 3 == 0 {
            cx.solver.close(cx);
        }
    }
    cx.solver.close(cx);
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn no_term_is_lost_and_few_are_held(constraints in vec((any::<bool>(), 0..20_i64, 1..60_i64), 0..120)) {
        let (exact, merged) = (Plain::new(Solver::new()), saturating());
        solve(&exact, &constraints);
        solve(&merged, &constraints);
        for index in 0..20 {
            let atoms = |cx: &Plain| -> Vec<i64> {
                let mut atoms = Vec::from_iter(cx.solver.terms(cx.var(index)).iter().map(|it| cx.atom.arguments(it)));
                atoms.sort_unstable();
                atoms
            };
            let (wanted, found) = (atoms(&exact), atoms(&merged));
            assert!(wanted.iter().all(|atom| found.contains(atom)), "{wanted:?} is not within {found:?}");
            assert!(wanted.len() > LIMIT || wanted == found, "{wanted:?} became {found:?}");
            assert!(merged.solver.held::<super::Term>(merged.var(index)).len() <= 2 * LIMIT);
        }
    }
}

#[test]
fn many_terms_and_many_readers_take_linear_work() {
    const COUNT: i64 = 5_000;
    let cx = saturating();
    let rule = cx.solver.rule("read");
    for index in 1..=COUNT {
        cx.solver.add_edge(cx.var(index), cx.var(0));
        cx.solver.watch(cx.var(index), None, rule, |_, _| {});
    }
    for atom in 1..=COUNT {
        cx.solver.add_term(cx.var(0), cx.term(atom));
        cx.solver.close(&cx);
    }
    let firings = cx.solver.stats()[0].evaluations;
    assert!((COUNT as u64..10 * COUNT as u64).contains(&firings), "{firings} firings");
}
