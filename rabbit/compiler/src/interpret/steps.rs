//! Steps, and the tests that they make.

use rabbit_runtime::limits;

use super::compile::Compiler;
use super::operand::{Code, Frame, Operand, binary, unary};
use super::ops::is_boxed_when_lifted;
use super::{Machine, Value};
use crate::ir::{Collection, Comparison, Expr, Op, Step, Variant};

pub struct Steps(Vec<Compiled>);

enum Compiled {
    Let(usize, Operand),
    Do(Code),
    Test(Code<bool>),
    /// Of a value with this tag, or of a lifted one that is not boxed.
    Unwrap(usize, Option<u32>, Operand),
    Each(usize, Collection, Operand),
}

impl Steps {
    /// Leaves the slots as the first success sets them.
    #[inline]
    pub fn succeed(&self, machine: &Machine, frame: &mut Frame) -> bool {
        search(&self.0, machine, frame, &mut |_| true)
    }

    #[inline]
    pub fn for_each(&self, machine: &Machine, frame: &mut Frame, visit: &mut impl FnMut(&mut Frame)) {
        search(&self.0, machine, frame, &mut |frame| {
            visit(frame);
            false
        });
    }
}

/// Calls `found` at each success, until it returns `true`. Returns whether it did.
fn search(
    steps: &[Compiled],
    machine: &Machine,
    frame: &mut Frame,
    found: &mut impl FnMut(&mut Frame) -> bool,
) -> bool {
    for (position, step) in steps.iter().enumerate() {
        match step {
            Compiled::Let(slot, value) => frame[*slot] = value.value(machine, frame),
            Compiled::Do(effect) => drop(effect(machine, frame)),
            Compiled::Test(test) if test(machine, frame) => {}
            Compiled::Test(_) => return false,
            Compiled::Unwrap(slot, wanted, value) => match (value.value(machine, frame), wanted) {
                (Value::Variant(tag, payload), Some(wanted)) if tag == *wanted => {
                    frame[*slot] = (*payload).clone()
                }
                (Value::Bottom | Value::Top, _) | (_, Some(_)) => return false,
                (payload, None) => frame[*slot] = payload,
            },
            Compiled::Each(slot, kind, collection) => {
                let collection = collection.value(machine, frame);
                let go_on = |element| {
                    limits::tick();
                    frame[*slot] = element;
                    search(&steps[position + 1..], machine, frame, found)
                };
                return match kind {
                    Collection::Set => collection.set().iter().any(go_on),
                    Collection::List => collection.list().iter().cloned().any(go_on),
                    Collection::Map => {
                        collection.map().iter().map(|(k, v)| Value::pair(k.clone(), v.clone())).any(go_on)
                    }
                };
            }
        }
    }
    found(frame)
}

impl Compiler<'_> {
    /// Leaves their locals in scope.
    pub fn steps(&mut self, steps: &[Step]) -> Steps {
        Steps(steps.iter().map(|step| self.step(step)).collect())
    }

    fn step(&mut self, step: &Step) -> Compiled {
        let local = match step {
            Step::Do(effect) => return Compiled::Do(self.code(effect)),
            Step::Test(test) => return Compiled::Test(self.test(test)),
            Step::Let(local, _) | Step::Unwrap(local, ..) | Step::Each(local, ..) => *local,
        };
        let value = self.operand(step.expr());
        let slot = self.bind(local);
        match step {
            Step::Unwrap(_, Variant::Data(_, tag), _) => Compiled::Unwrap(slot, Some(*tag as u32), value),
            Step::Unwrap(..) => {
                let is_boxed = is_boxed_when_lifted(self.program, &self.program.locals[local].ty);
                Compiled::Unwrap(slot, is_boxed.then_some(0), value)
            }
            Step::Each(_, kind, _) => Compiled::Each(slot, *kind, value),
            _ => Compiled::Let(slot, value),
        }
    }

    fn test(&mut self, expr: &Expr) -> Code<bool> {
        let predicate = match expr {
            Expr::Op(op, operands) => self.predicate(op, operands),
            _ => None,
        };
        predicate.unwrap_or_else(|| unary(vec![self.operand(expr)], |_, value| value.bool()))
    }

    /// An operation that gives a boolean, as code that need not wrap it. `None` for any other.
    pub fn predicate(&mut self, op: &Op, exprs: &[Expr]) -> Option<Code<bool>> {
        let mut operands = || self.operands(exprs);
        Some(match *op {
            Op::Not => {
                let test = self.test(&exprs[0]);
                Box::new(move |machine, frame| !test(machine, frame))
            }
            Op::And => {
                let (left, right) = (self.test(&exprs[0]), self.test(&exprs[1]));
                Box::new(move |machine, frame| left(machine, frame) && right(machine, frame))
            }
            Op::Or => {
                let (left, right) = (self.test(&exprs[0]), self.test(&exprs[1]));
                Box::new(move |machine, frame| left(machine, frame) || right(machine, frame))
            }
            Op::Compare(Comparison::Equal) => binary(operands(), |_, left, right| left == right),
            Op::Compare(Comparison::Less) => binary(operands(), |_, left, right| left < right),
            Op::Compare(Comparison::LessOrEqual) => binary(operands(), |_, left, right| left <= right),
            Op::IsEverything => unary(operands(), |_, set| set.set().is_all()),
            Op::Subset => binary(operands(), |_, left, right| left.set().is_subset(right.set())),
            Op::Contains => binary(operands(), |_, set, element| set.set().contains(element)),
            Op::HasKey => binary(operands(), |_, map, key| map.map().get(key).is_some()),
            Op::FlatLeq => binary(operands(), |_, left, right| {
                *left == Value::Bottom || *right == Value::Top || left == right
            }),
            Op::HasKind(kind, _) => {
                unary(operands(), move |machine, node| machine.engine.tree.kind(node.node()) == kind)
            }
            Op::HasSort(sort) => {
                unary(operands(), move |machine, node| machine.engine.tree.sort(node.node()) == sort)
            }
            Op::IsLibrary => unary(operands(), |machine, node| machine.engine.tree.is_library(node.node())),
            Op::IsVariable(family) => unary(operands(), move |machine, var| {
                machine.families[family].owns(&machine.engine.constraints, var.var())
            }),
            Op::IsTerm(id) => unary(operands(), move |machine, term| {
                machine.constructors[id].built(&machine.engine.constraints, term.term())
            }),
            Op::Covers => binary(operands(), |machine, big, small| {
                machine.engine.constraints.covers(big.constraints(), small.constraints())
            }),
            _ => return None,
        })
    }
}
