use super::Plain;
use crate::constraints::{Solver, Term, Var};
use crate::fault::{self, FaultKind};

#[test]
fn a_long_cycle_is_collapsed_instead_of_circled() {
    const LENGTH: i64 = 200_000;
    let cx = Plain::new(Solver::new());
    for index in 0..LENGTH {
        cx.solver.add_edge(cx.var(index), cx.var((index + 1) % LENGTH));
        cx.solver.add_term(cx.var(index), cx.term(index % 1_000));
    }
    cx.solver.close(&cx);
    assert!(cx.family.vars().into_iter().all(|var| cx.solver.terms(var).len() == 1_000));
    let visits = cx.solver.stats()[0].evaluations;
    assert!(visits < 10 * LENGTH as u64, "{visits} visits");
}

#[test]
fn a_runaway_closure_names_its_rule() {
    type Rule = fn(&Plain, Var, Term);
    let runaways: [(&str, Rule); 2] = [
        ("terms", |cx, var, term| cx.solver.add_term(var, cx.term(cx.atom.arguments(term) + 1))),
        ("variables", |cx, var, _| cx.solver.add_edge(cx.var(cx.family.index(var) + 1), var)),
    ];
    for (what, rule) in runaways {
        let cx = Plain::new(Solver::with_limit(1_000));
        cx.solver.rule("idle");
        cx.solver.on_term(cx.family.id(), None, cx.solver.rule("grow"), rule);
        cx.solver.add_term(cx.var(0), cx.term(0));
        let fault = fault::catch(|| cx.solver.close(&cx)).unwrap_err();
        assert_eq!(fault.kind, FaultKind::Limit);
        assert!(fault.message.contains(&format!("1000 {what}; the busiest rule is `grow`")), "{fault}");
    }
}
