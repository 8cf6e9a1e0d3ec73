//! Proves an equation monotone from its form: it uses whatever grows only through monotone operations.
//!
//! Nothing is assumed of nodes, strings, lists or finished solutions but that they stay the same, so the proof
//! holds for every program. It says nothing about faults.

mod ops;
mod trend;

use std::collections::{BTreeMap, BTreeSet};

use trend::Trend;

use super::LatticeOperation;
use crate::Spec;
use crate::ir::{
    Arm, Collection, Const, Dependencies, EquationId, Expr, FunctionId, Item, LocalId, Step, Type,
};

/// Each distinct call is analyzed once in a round.
const MAX_CALLS: usize = 10_000;

type Scope = BTreeMap<LocalId, Trend>;
type Call = (FunctionId, Vec<Trend>);

/// The `open` equations grow, as does the pre-state. All others stay as they are.
pub fn is_monotone(
    spec: &Spec,
    dependencies: &Dependencies,
    equation: EquationId,
    open: &[EquationId],
) -> bool {
    let mut prover = Prover {
        spec,
        open,
        affected: users_of(dependencies, open),
        results: BTreeMap::new(),
        visited: BTreeSet::new(),
        has_changed: false,
    };
    let definition = &spec.program.equations[equation];
    let pre = if definition.pre_domain.is_some() { Trend::Rises } else { Trend::Same };
    // A recursive call starts with no result, and is revised until nothing changes.
    loop {
        let result = prover.call(definition.body, vec![Trend::Same, pre.clone()]);
        if !std::mem::take(&mut prover.has_changed) {
            return matches!(result.direction(), Trend::Same | Trend::Rises);
        }
        prover.visited.clear();
    }
}

/// The equations, and all that uses them, directly or not.
fn users_of(dependencies: &Dependencies, equations: &[EquationId]) -> BTreeSet<Item> {
    let mut users: BTreeSet<Item> = equations.iter().copied().map(Item::Equation).collect();
    loop {
        let known = users.len();
        for (item, needs) in dependencies.iter() {
            if !needs.uses.is_disjoint(&users) {
                users.insert(item);
            }
        }
        if users.len() == known {
            return users;
        }
    }
}

struct Prover<'a> {
    spec: &'a Spec,
    open: &'a [EquationId],
    affected: BTreeSet<Item>,
    results: BTreeMap<Call, Trend>,
    visited: BTreeSet<Call>,
    has_changed: bool,
}

impl Prover<'_> {
    fn is_fixed(&self, function: FunctionId, arguments: &[Trend]) -> bool {
        !self.affected.contains(&Item::Function(function)) && arguments.iter().all(Trend::is_same)
    }

    fn call(&mut self, id: FunctionId, arguments: Vec<Trend>) -> Trend {
        // These are monotone if their lattice's laws hold, which are obligations of their own.
        match self.spec.obligations.lattice_operations.get(&id) {
            Some(LatticeOperation::Join | LatticeOperation::Meet) => return Trend::together(&arguments),
            Some(LatticeOperation::Leq) => return ops::at_most(&arguments[0], &arguments[1]),
            None if self.is_fixed(id, &arguments) => return Trend::Same,
            None if self.results.len() > MAX_CALLS => return Trend::Varies,
            None => {}
        }
        let call = (id, arguments);
        let known = self.results.entry(call.clone()).or_insert(Trend::Never).clone();
        if !self.visited.insert(call.clone()) {
            return known;
        }
        let function = &self.spec.program.functions[id];
        let scope = function.parameters.iter().copied().zip(call.1.iter().cloned()).collect();
        let result = known.or(&rabbit_runtime::limits::with_stack(|| self.expr(&function.body, &scope)));
        self.has_changed |= result != known;
        self.results.insert(call, result.clone());
        result
    }

    fn expr(&mut self, expr: &Expr, scope: &Scope) -> Trend {
        match expr {
            Expr::Const(Const::Bool(false)) => Trend::Least,
            Expr::Const(Const::Bool(true)) => Trend::True,
            Expr::Const(_) | Expr::Loop(_) => Trend::Same,
            Expr::Local(local) => scope[local].clone(),
            &Expr::Global(id) => {
                let may_call = self.spec.program.holds_function(&self.spec.program.globals[id].ty);
                if may_call && self.affected.contains(&Item::Global(id)) {
                    Trend::Varies
                } else {
                    Trend::Same
                }
            }
            Expr::Op(op, operands) => self.operation(op, operands, scope),
            Expr::Match(arms) => {
                arms.iter().rfold(Trend::Never, |otherwise, arm| self.arm_before(arm, &otherwise, scope))
            }
            Expr::Fold { accumulator, initial, steps, next } => {
                let (ways, mut inner) = self.steps(steps, scope);
                let mut total = self.expr(initial, scope);
                loop {
                    inner.insert(*accumulator, total.clone());
                    let revised = total.or(&self.expr(next, &inner));
                    if std::mem::replace(&mut total, revised) == total {
                        break;
                    }
                }
                match ways {
                    Trend::Same => total,
                    _ if self.only_joins(next, *accumulator) => Trend::together(&[ways, total]),
                    _ => Trend::Varies,
                }
            }
            Expr::Collect { ty, steps, items } => {
                let (ways, items) = self.items(steps, items, scope);
                let direction = Trend::together(&[ways, items.opaque()]);
                if matches!(ty, Type::Set(_)) { direction } else { direction.opaque() }
            }
        }
    }

    fn items(&mut self, steps: &[Step], items: &[Expr], scope: &Scope) -> (Trend, Trend) {
        let (ways, inner) = self.steps(steps, scope);
        let items: Vec<Trend> = items.iter().map(|item| self.expr(item, &inner)).collect();
        (ways, Trend::together(&items))
    }

    /// The trend of the set of ways in which the steps succeed, and of what they bind in each way.
    fn steps(&mut self, steps: &[Step], scope: &Scope) -> (Trend, Scope) {
        let (mut ways, mut scope) = (Vec::new(), scope.clone());
        for step in steps {
            let value = self.expr(step.expr(), &scope);
            let (succeeds, bound) = match step {
                Step::Let(..) | Step::Do(_) => (Trend::Same, value),
                Step::Test(_) | Step::Each(_, Collection::Set, _) => (value, Trend::Same),
                Step::Unwrap(..) | Step::Each(..) => (value.opaque(), value.opaque()),
            };
            ways.push(succeeds);
            scope.extend(step.binds().map(|local| (local, bound)));
        }
        (Trend::together(&ways), scope)
    }

    /// An arm may start or stop applying only where that moves the result from or to an end of its lattice.
    fn arm_before(&mut self, arm: &Arm, otherwise: &Trend, scope: &Scope) -> Trend {
        let (applies, inner) = self.steps(&arm.steps, scope);
        let body = self.expr(&arm.body, &inner);
        if applies == Trend::Same {
            return body.or(otherwise);
        }
        let first_way_may_change = arm.steps.iter().any(|step| matches!(step, Step::Each(..)));
        let switch = if first_way_may_change && !body.is_constant() {
            Trend::Varies
        } else if body == Trend::True || otherwise.is_least() {
            applies
        } else if body.is_least() || *otherwise == Trend::True {
            applies.reversed()
        } else {
            Trend::Varies
        };
        Trend::together(&[switch, body, otherwise.clone()])
    }
}
