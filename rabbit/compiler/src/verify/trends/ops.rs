//! Which primitive operations are monotone, and in which operands.

use super::{LatticeOperation, Prover, Scope, Trend};
use crate::ir::{Comparison, EquationId, Expr, LocalId, Op, Type, Variant};
use crate::natives;

impl Prover<'_> {
    pub(super) fn operation(&mut self, op: &Op, exprs: &[Expr], scope: &Scope) -> Trend {
        if let (Op::UnionAll, [Expr::Collect { steps, items, .. }]) = (op, exprs) {
            let (ways, sets) = self.items(steps, items, scope);
            return Trend::together(&[ways, sets]);
        }
        let operands: Vec<Trend> = exprs.iter().map(|operand| self.expr(operand, scope)).collect();
        match (op, &operands[..]) {
            (Op::Fail(..), _) => Trend::Never,
            (Op::Tuple, _) => Trend::Tuple(operands),
            (Op::Field(position), [tuple]) => tuple.field(*position),
            (Op::Call(function), _) => self.call(*function, operands),
            (Op::Closure(function), _) if !self.is_fixed(*function, &operands) => {
                Trend::Closure(*function, operands.iter().map(Trend::without_closures).collect())
            }
            (Op::Apply, [Trend::Closure(function, captured), argument]) => {
                self.call(*function, [std::slice::from_ref(argument), captured].concat())
            }
            (Op::Solve(equation), [key, pre]) => self.solve(*equation, key, pre),
            (Op::Native(native), _) => of_native(natives::get(*native).name, &operands),
            (Op::Empty(Type::Set(_)) | Op::Variant(Variant::Bottom(_)), _) => Trend::Least,
            (Op::Empty(Type::Map(..)), [default]) if default.is_least() => Trend::Least,
            (Op::And | Op::Or | Op::Union | Op::Intersection | Op::FlatJoin | Op::FlatMeet, _) => {
                Trend::together(&operands)
            }
            (Op::Not, [test]) => test.reversed(),
            (Op::Difference, [kept, removed]) => Trend::together(&[kept.clone(), removed.reversed()]),
            (Op::Subset | Op::FlatLeq, [small, large]) => at_most(small, large),
            (Op::Compare(Comparison::Equal), [one, other]) if other.is_least() => one.reversed(),
            (Op::Compare(Comparison::Equal), [one, other]) if one.is_least() => other.reversed(),
            (Op::Contains | Op::Lookup(_), [whole, key]) => Trend::together(&[whole.clone(), key.opaque()]),
            (Op::Insert, [map, key, value]) => Trend::together(&[map.clone(), key.opaque(), value.clone()]),
            (&Op::Demand(id), _)
                if self.spec.program.attributes[id].functions().any(|it| !self.is_fixed(it, &[])) =>
            {
                Trend::Varies
            }
            _ if op.function().is_some_and(|function| !self.is_fixed(function, &[])) => Trend::Varies,
            _ => Trend::together(&operands).opaque(),
        }
    }

    fn solve(&mut self, equation: EquationId, key: &Trend, pre: &Trend) -> Trend {
        let definition = &self.spec.program.equations[equation];
        if self.open.contains(&equation) {
            Trend::together(&[Trend::Rises, key.opaque(), pre.clone()])
        } else if definition.post_domain.is_none() {
            self.call(definition.body, vec![key.clone(), pre.clone()])
        } else {
            Trend::together(&[key.clone(), pre.clone()]).opaque()
        }
    }

    /// Whether a fold's step only joins on something that does not depend on the total so far.
    pub(super) fn only_joins(&self, next: &Expr, total: LocalId) -> bool {
        let Expr::Op(op, operands) = next else { return *next == Expr::Local(total) };
        let is_join = match op {
            Op::Native(native) => natives::get(*native).name == "Interval.join",
            Op::Call(id) => self.spec.obligations.lattice_operations.get(id) == Some(&LatticeOperation::Join),
            _ => matches!(op, Op::Or | Op::Union | Op::FlatJoin),
        };
        let reads_total = |expr: &Expr| {
            let mut reads = false;
            expr.walk(&mut |inner| reads |= *inner == Expr::Local(total));
            reads
        };
        is_join && self.only_joins(&operands[0], total) && !reads_total(&operands[1])
    }
}

pub fn at_most(small: &Trend, large: &Trend) -> Trend {
    Trend::together(&[small.reversed(), large.clone()])
}

fn of_native(name: &str, operands: &[Trend]) -> Trend {
    match (name.strip_prefix("Interval."), operands) {
        (Some("bottom"), _) => Trend::Least,
        (Some("leq"), [small, large]) => at_most(small, large),
        (Some("contains"), [range, number]) => Trend::together(&[range.clone(), number.opaque()]),
        (Some("join" | "meet" | "neg" | "add" | "sub" | "mul" | "div" | "rem"), _) => {
            Trend::together(operands)
        }
        _ => Trend::together(operands).opaque(),
    }
}
