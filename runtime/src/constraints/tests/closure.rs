//! Random systems with cycles, rules and watchers, against naive iteration.

use std::cell::RefCell;
use std::collections::BTreeSet;

use proptest::collection::vec;
use proptest::prelude::*;

use crate::constraints::{Constructor, Family, RuleId, Solver, Term, Var};
use crate::lattice::tests::seeded;
use crate::tree::Node;

const VARS: u32 = 40;
const ATOMS: u32 = 400;

/// Even variables form one family and odd ones another. Atoms have two constructors in the same way.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Fact {
    Edge(u32, u32),
    Atom(u32, u32),
    /// A non-atomic term that holds a variable.
    Call(u32, u32),
}

/// A firing, with what it matched.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Firing {
    /// `X <- call(Y)` for an even `X`.
    Call(u32, u32),
    /// Then `Y <- a` for an even `a`.
    Callee(u32, u32, u32),
    /// Or just one `Y <- a` for an odd `a`.
    Reached(u32, u32),
    /// `X <- a` for an odd `X`.
    Any(u32, u32),
    /// `X <- a` where both are odd.
    Odd(u32, u32),
    /// `X <- Y` for an odd `X` and an even `Y`.
    Edge(u32, u32),
}

impl Firing {
    fn conclusion(self) -> Option<Fact> {
        match self {
            Firing::Callee(into, _, atom) if atom % 10 == 0 => Some(Fact::Edge(into, atom / 10)),
            Firing::Reached(into, callee) => Some(Fact::Edge(callee, into)),
            Firing::Odd(var, atom) if atom % 25 == 0 => Some(Fact::Atom((var + atom) % VARS, atom - 1)),
            Firing::Edge(into, from) => Some(Fact::Call(from, into)),
            _ => None,
        }
    }
}

fn naive_firings(facts: &BTreeSet<Fact>) -> BTreeSet<Firing> {
    let mut firings = BTreeSet::new();
    for &fact in facts {
        match fact {
            Fact::Call(into, callee) if into % 2 == 0 => {
                firings.insert(Firing::Call(into, callee));
                firings.extend(atoms(facts, callee).map(|atom| match atom % 2 {
                    0 => Firing::Callee(into, callee, atom),
                    _ => Firing::Reached(into, callee),
                }));
            }
            Fact::Atom(var, atom) if var % 2 == 1 => {
                firings.insert(Firing::Any(var, atom));
                firings.extend((atom % 2 == 1).then_some(Firing::Odd(var, atom)));
            }
            Fact::Edge(into, from) if (into % 2, from % 2) == (1, 0) => {
                _ = firings.insert(Firing::Edge(into, from))
            }
            _ => {}
        }
    }
    firings
}

fn atoms(facts: &BTreeSet<Fact>, var: u32) -> impl Iterator<Item = u32> {
    let range = facts.range(Fact::Atom(var, 0)..Fact::Atom(var, ATOMS));
    range.filter_map(|&fact| if let Fact::Atom(_, atom) = fact { Some(atom) } else { None })
}

fn close_naively(facts: &mut BTreeSet<Fact>) {
    loop {
        let mut derived: Vec<Fact> =
            naive_firings(facts).into_iter().filter_map(Firing::conclusion).collect();
        for &fact in facts.iter() {
            if let Fact::Edge(into, from) = fact {
                derived.extend(atoms(facts, from).map(|atom| Fact::Atom(into, atom)));
            }
        }
        let before = facts.len();
        facts.extend(derived);
        if facts.len() == before {
            return;
        }
    }
}

struct System {
    solver: Solver<System>,
    even_vars: Family<Node>,
    odd_vars: Family<i64>,
    atoms: [Constructor<i64>; 2],
    call: Constructor<Var>,
    rule: RuleId,
    fired: RefCell<Vec<Firing>>,
}

impl System {
    fn new() -> Self {
        let solver = Solver::new();
        let system = System {
            even_vars: solver.family(),
            odd_vars: solver.family(),
            atoms: [solver.constructor(true), solver.constructor(true)],
            call: solver.constructor(false),
            rule: solver.rule("all"),
            fired: RefCell::default(),
            solver,
        };
        let System { solver, rule, .. } = &system;
        let (even, odd) = (system.even_vars.id(), system.odd_vars.id());
        solver.on_term(even, Some(system.call.id()), *rule, System::on_call);
        solver.on_term(odd, None, *rule, |cx, var, it| cx.fire(Firing::Any(cx.index(var), cx.atom(it))));
        solver.on_term(odd, Some(system.atoms[1].id()), *rule, |cx, var, it| {
            cx.fire(Firing::Odd(cx.index(var), cx.atom(it)));
        });
        solver.on_edge(odd, even, *rule, |cx, into, from| {
            cx.fire(Firing::Edge(cx.index(into), cx.index(from)))
        });
        // Spreads the atoms over several words.
        (0..ATOMS).for_each(|atom| _ = system.term(atom));
        system
    }

    fn on_call(&self, var: Var, term: Term) {
        let watched = self.call.arguments(term);
        let (into, callee) = (self.index(var), self.index(watched));
        self.fire(Firing::Call(into, callee));
        self.solver.watch(watched, Some(self.atoms[0].id()), self.rule, move |cx, term| {
            cx.fire(Firing::Callee(into, callee, cx.atom(term)));
        });
        self.solver.watch_first(watched, Some(self.atoms[1].id()), self.rule, move |cx, term| {
            assert!(cx.atom(term) % 2 == 1 && cx.solver.has(watched, term));
            cx.fire(Firing::Reached(into, callee));
        });
    }

    fn fire(&self, firing: Firing) {
        self.fired.borrow_mut().push(firing);
        firing.conclusion().into_iter().for_each(|fact| self.state(fact));
    }

    fn state(&self, fact: Fact) {
        match fact {
            Fact::Edge(into, from) => self.solver.add_edge(self.var(into), self.var(from)),
            Fact::Atom(into, atom) => self.solver.add(self.solver.member(self.var(into), self.term(atom))),
            Fact::Call(into, it) => {
                self.solver.add_term(self.var(into), self.call.term(&self.solver, self.var(it)))
            }
        }
    }

    fn var(&self, index: u32) -> Var {
        match index % 2 {
            0 => self.even_vars.var(&self.solver, Node(index)),
            _ => self.odd_vars.var(&self.solver, index.into()),
        }
    }

    fn index(&self, var: Var) -> u32 {
        let is_even = self.even_vars.owns(&self.solver, var);
        if is_even { self.even_vars.index(var).0 } else { self.odd_vars.index(var) as u32 }
    }

    fn term(&self, atom: u32) -> Term {
        self.atoms[atom as usize % 2].term(&self.solver, atom.into())
    }

    fn atom(&self, term: Term) -> u32 {
        self.atoms[usize::from(self.atoms[1].built(&self.solver, term))].arguments(term) as u32
    }
}

fn fact() -> impl Strategy<Value = Fact> {
    prop_oneof![
        4 => (0..VARS, 0..VARS).prop_map(|(into, from)| Fact::Edge(into, from)),
        4 => (0..VARS, 0..ATOMS).prop_map(|(into, atom)| Fact::Atom(into, atom)),
        1 => (0..VARS, 0..VARS).prop_map(|(into, callee)| Fact::Call(into, callee)),
    ]
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn solutions_and_firings_match_naive_iteration(batches in vec(vec(fact(), 0..90), 1..5)) {
        let (system, mut facts) = (System::new(), BTreeSet::new());
        for batch in batches {
            batch.iter().for_each(|&fact| system.state(fact));
            system.solver.close(&system);
            facts.extend(batch);
            close_naively(&mut facts);
            for var in 0..VARS {
                let terms = system.solver.terms(system.var(var));
                assert_eq!(terms, atoms(&facts, var).map(|atom| system.term(atom)).collect());
            }
            let mut fired = system.fired.borrow().clone();
            fired.sort();
            assert_eq!(system.solver.stats()[0].evaluations, fired.len() as u64);
            assert_eq!(fired, Vec::from_iter(naive_firings(&facts)));
        }
    }
}
