//! Compiles a small function into its caller, which saves a frame and the copies of its arguments.

use super::compile::{Compiler, after};
use super::operand::Operand;
use super::scope::Place;
use super::steps::Steps;
use crate::ir::{Expr, FunctionId, LocalId, Op};

/// Both are counts of expressions.
const LARGEST_INLINED: usize = 40;
pub const BUDGET_PER_FUNCTION: usize = 400;

impl Compiler<'_> {
    /// `None` if the function is better called.
    pub fn inline(&mut self, function: FunctionId, arguments: &[Expr]) -> Option<Operand> {
        let function = &self.program.functions[function];
        let size = count(&function.body, |_| true);
        if function.is_recursive || size > LARGEST_INLINED.min(self.inlining_budget) {
            return None;
        }
        self.inlining_budget -= size;

        // No parameter is named until all arguments are compiled, since a captured local is both.
        let (mut places, mut assignments) = (Vec::new(), Vec::new());
        for (&parameter, argument) in function.parameters.iter().zip(arguments) {
            let mut place = |value: &Expr| {
                let (place, assignment) = self.place(value);
                assignments.extend(assignment);
                place
            };
            places.push(match argument {
                Expr::Op(Op::Tuple, items) if is_only_taken_apart(parameter, &function.body) => {
                    Place::Unpacked(items.iter().map(place).collect())
                }
                _ => place(argument),
            });
        }
        for (&parameter, place) in function.parameters.iter().zip(places) {
            self.scope.name(parameter, place);
        }
        Some(after(Steps::assigning(assignments), self.operand(&function.body)))
    }
}

fn is_only_taken_apart(tuple: LocalId, body: &Expr) -> bool {
    let is_use = |expr: &Expr| *expr == Expr::Local(tuple);
    let is_field = |expr: &Expr| matches!(expr, Expr::Op(Op::Field(_), whole) if is_use(&whole[0]));
    count(body, is_use) == count(body, is_field)
}

fn count(body: &Expr, counts: impl Fn(&Expr) -> bool) -> usize {
    let mut total = 0;
    body.walk(&mut |expr| total += usize::from(counts(expr)));
    total
}
