mod closure;
mod collecting;
mod saturation;
mod scale;

use super::{Constructor, Family, Solver, Term, Var};

/// A solver with one family and one atomic constructor, for rules that need no other context.
struct Plain {
    solver: Solver<Plain>,
    family: Family<i64>,
    atom: Constructor<i64>,
}

impl Plain {
    fn new(solver: Solver<Plain>) -> Self {
        Plain { family: solver.family(), atom: solver.constructor(true), solver }
    }

    fn var(&self, index: i64) -> Var {
        self.family.var(&self.solver, index)
    }

    fn term(&self, argument: i64) -> Term {
        self.atom.term(&self.solver, argument)
    }
}
