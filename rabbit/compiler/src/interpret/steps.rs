//! Steps, and the tests that they make.

use rabbit_runtime::limits;

use super::compile::Compiler;
use super::operand::{Code, Frame, Operand, binary, unary};
use super::ops::{flat, is_boxed_when_lifted};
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
    /// Over a field of a node, with no list made of it.
    EachChild(usize, usize, Operand),
}

impl Steps {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn assigning(values: Vec<(usize, Operand)>) -> Self {
        Steps(values.into_iter().map(|(slot, value)| Compiled::Let(slot, value)).collect())
    }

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
            Compiled::Let(slot, value) => {
                let value = value.value(machine, frame);
                frame[*slot].assign(value);
            }
            Compiled::Do(effect) => drop(effect(machine, frame)),
            Compiled::Test(test) if test(machine, frame) => {}
            Compiled::Test(_) => return false,
            Compiled::Unwrap(slot, wanted, value) => match (value.value(machine, frame), wanted) {
                (Value::Variant(boxed), Some(wanted)) if boxed.0 == *wanted => {
                    frame[*slot].assign(boxed.1.clone())
                }
                (Value::Bottom | Value::Top, _) | (_, Some(_)) => return false,
                (payload, None) => frame[*slot].assign(payload),
            },
            Compiled::EachChild(slot, field, node) => {
                let children = machine.engine.tree.list(node.value(machine, frame).node(), *field);
                return children.iter().any(|child| {
                    limits::tick();
                    frame[*slot].assign(Value::of_number(child.0));
                    search(&steps[position + 1..], machine, frame, found)
                });
            }
            Compiled::Each(slot, kind, collection) => {
                let collection = collection.value(machine, frame);
                let go_on = |element| {
                    limits::tick();
                    frame[*slot].assign(element);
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
    pub fn steps<'s>(&mut self, steps: impl IntoIterator<Item = &'s Step>) -> Steps {
        Steps(steps.into_iter().filter_map(|step| self.step(step)).collect())
    }

    /// `None` if the step only gives another name to a value.
    fn step(&mut self, step: &Step) -> Option<Compiled> {
        Some(match step {
            Step::Do(effect) => Compiled::Do(self.code(effect)),
            Step::Test(test) => Compiled::Test(self.test(test)),
            Step::Let(local, value) => {
                let (place, assignment) = self.place(value);
                self.scope.name(*local, place);
                let (slot, value) = assignment?;
                Compiled::Let(slot, value)
            }
            Step::Unwrap(local, variant, value) => {
                let tag = match variant {
                    Variant::Data(_, tag) => Some(*tag as u32),
                    _ => is_boxed_when_lifted(self.program, &self.program.locals[*local].ty).then_some(0),
                };
                let value = self.operand(value);
                Compiled::Unwrap(self.scope.bind(*local), tag, value)
            }
            Step::Each(local, _, Expr::Op(Op::NodeField(field, _), node)) => {
                let node = self.operand(&node[0]);
                Compiled::EachChild(self.scope.bind(*local), *field, node)
            }
            Step::Each(local, kind, collection) => {
                let collection = self.operand(collection);
                Compiled::Each(self.scope.bind(*local), *kind, collection)
            }
        })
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
            Op::FlatLeq => binary(operands(), |_, left, right| flat::leq(left, right)),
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
