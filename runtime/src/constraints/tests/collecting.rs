use std::collections::BTreeSet;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::Index;

use super::Plain;
use crate::constraints::{Constraints, Solver, Source};
use crate::lattice::tests::seeded;

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn ropes_behave_as_sets(leaves in vec((0..2i64, 0..4i64), 1..8), unions in vec(any::<[Index; 2]>(), 0..25)) {
        let cx = Plain::new(Solver::new());
        let mut ropes = vec![(Constraints::EMPTY, BTreeSet::new())];
        for (into, from) in leaves {
            let into = cx.var(into);
            let (rope, source) = match from {
                0 | 1 => (cx.solver.edge(into, cx.var(from)), Source::Var(cx.var(from))),
                _ => (cx.solver.member(into, cx.term(from)), Source::Term(cx.term(from))),
            };
            ropes.push((rope, BTreeSet::from([(into, source)])));
        }
        for operands in unions {
            let [left, right] = operands.map(|index| index.get(&ropes));
            ropes.push((cx.solver.union(left.0, right.0), &left.1 | &right.1));
        }
        for (big, content) in &ropes {
            let mut listed = cx.solver.list(*big);
            listed.sort();
            assert!(listed.iter().eq(content));
            for (small, part) in &ropes {
                assert_eq!(cx.solver.covers(*big, *small), part.is_subset(content));
            }
        }
    }
}

#[test]
fn a_deep_rope_with_shared_parts_is_walked_once() {
    let cx = Plain::new(Solver::new());
    let (solver, var) = (&cx.solver, cx.var(0));
    let [one, twin] = [(); 2].map(|()| {
        (0..300_000).fold(Constraints::EMPTY, |rope, step| {
            solver.union(rope, solver.union(rope, solver.member(var, cx.term(step % 10))))
        })
    });
    assert!(solver.covers(one, twin) && solver.list(one).len() == 10);
    solver.close(&cx);
    assert!(solver.terms(var).is_empty(), "collecting states nothing");
    solver.add(one);
    assert_eq!(solver.terms(var).len(), 10);
}
