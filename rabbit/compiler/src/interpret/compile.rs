//! From IR expressions to closures over a frame of slots.

use rabbit_runtime::lattice::Real;
use rabbit_runtime::{Symbol, library, limits};

use super::operand::{Code, Frame, Operand};
use super::steps::Steps;
use super::{Machine, Value};
use crate::ir::{self, Arm, Const, Expr, LocalId, Op, Step, Type};

/// Closures nest as expressions do, so very deep ones check the stack now and then.
const DEPTH_BETWEEN_STACK_CHECKS: usize = 100;
/// With fewer arms than this, trying each is as fast as a table.
const MIN_ARMS_FOR_TABLE: usize = 4;

pub struct Compiled {
    code: Code,
    slots: usize,
    /// The name of a recursive function.
    guard: Option<Symbol>,
}

impl Compiled {
    pub fn new(program: &ir::Program, parameters: &[LocalId], body: &Expr, guard: Option<Symbol>) -> Self {
        let mut compiler =
            Compiler { program, scope: parameters.to_vec(), slots: parameters.len(), depth: 0 };
        Compiled { code: compiler.code(body), slots: compiler.slots, guard }
    }

    /// `fill` puts the arguments into the first slots. Small frames live on the stack.
    #[inline]
    pub fn run(&self, machine: &Machine, fill: impl FnOnce(&mut Frame)) -> Value {
        match self.slots {
            0..=2 => self.run_in(machine, &mut [const { Value::Unit }; 2], fill),
            3..=5 => self.run_in(machine, &mut [const { Value::Unit }; 5], fill),
            6..=12 => self.run_in(machine, &mut [const { Value::Unit }; 12], fill),
            slots => self.run_in(machine, &mut vec![Value::Unit; slots], fill),
        }
    }

    #[inline]
    fn run_in(&self, machine: &Machine, frame: &mut Frame, fill: impl FnOnce(&mut Frame)) -> Value {
        fill(frame);
        match self.guard {
            Some(name) => limits::recurse(name.as_str(), || (self.code)(machine, frame)),
            None => (self.code)(machine, frame),
        }
    }
}

pub struct Compiler<'a> {
    pub program: &'a ir::Program,
    /// The locals in scope. A local's slot is its position, so arms share their slots.
    scope: Vec<LocalId>,
    slots: usize,
    depth: usize,
}

impl Compiler<'_> {
    pub fn bind(&mut self, local: LocalId) -> usize {
        self.scope.push(local);
        self.slots = self.slots.max(self.scope.len());
        self.scope.len() - 1
    }

    pub fn code(&mut self, expr: &Expr) -> Code {
        self.operand(expr).into_code()
    }

    pub fn operands(&mut self, exprs: &[Expr]) -> Vec<Operand> {
        exprs.iter().map(|expr| self.operand(expr)).collect()
    }

    pub fn operand(&mut self, expr: &Expr) -> Operand {
        let outer = self.scope.len();
        self.depth += 1;
        let operand = self.unscoped(expr);
        self.depth -= 1;
        self.scope.truncate(outer);
        if !(self.depth + 1).is_multiple_of(DEPTH_BETWEEN_STACK_CHECKS) {
            return operand;
        }
        Operand::Code(Box::new(move |machine, frame| limits::with_stack(|| operand.value(machine, frame))))
    }

    fn unscoped(&mut self, expr: &Expr) -> Operand {
        Operand::Code(match expr {
            Expr::Const(constant) => return Operand::Const(constant_value(*constant)),
            Expr::Local(local) => return Operand::Slot(self.slot(*local)),
            Expr::Op(Op::Field(position), operands) if let [Expr::Local(local)] = operands[..] => {
                return Operand::Part(self.slot(local), *position);
            }
            Expr::Op(op, operands) => return self.operation(op, operands),
            &Expr::Global(global) => Box::new(move |machine, _| machine.global(global).clone()),
            Expr::Match(arms) => self.first_arm(arms),
            Expr::Fold { accumulator, initial, steps, next } => self.fold(*accumulator, initial, steps, next),
            Expr::Collect { ty, steps, items } => self.collect(ty, steps, items),
            Expr::Loop(steps) => {
                let steps = self.steps(steps);
                Box::new(move |machine, frame| {
                    steps.for_each(machine, frame, &mut |_| {});
                    Value::Unit
                })
            }
        })
    }

    fn slot(&self, local: LocalId) -> usize {
        self.scope.iter().rposition(|&bound| bound == local).expect("every local is bound before it is used")
    }

    fn fold(&mut self, accumulator: LocalId, initial: &Expr, steps: &[Step], next: &Expr) -> Code {
        let initial = self.code(initial);
        let slot = self.bind(accumulator);
        let (steps, next) = (self.steps(steps), self.code(next));
        Box::new(move |machine, frame| {
            frame[slot] = initial(machine, frame);
            steps.for_each(machine, frame, &mut |frame| frame[slot] = next(machine, frame));
            std::mem::replace(&mut frame[slot], Value::Unit)
        })
    }

    fn collect(&mut self, ty: &Type, steps: &[Step], items: &[Expr]) -> Code {
        let (is_set, steps, items) = (matches!(ty, Type::Set(_)), self.steps(steps), self.operands(items));
        Box::new(move |machine, frame| {
            let mut values = Vec::new();
            steps.for_each(machine, frame, &mut |frame| {
                items.iter().for_each(|item| library::push(&mut values, item.value(machine, frame)));
            });
            if is_set {
                Value::Set(values.into_iter().collect())
            } else {
                Value::List(values.into_iter().collect())
            }
        })
    }

    fn first_arm(&mut self, arms: &[Arm]) -> Code {
        let table =
            KindTable::of(arms).map(|table| (self.operand(table.subject), table.candidates, table.others));
        let outer = self.scope.len();
        let compile = |arm: &Arm| {
            let compiled = (self.steps(&arm.steps), self.operand(&arm.body));
            self.scope.truncate(outer);
            compiled
        };
        let arms: Vec<(Steps, Operand)> = arms.iter().map(compile).collect();
        let Some((subject, candidates, others)) = table else {
            return Box::new(move |machine, frame| choose(arms.iter(), machine, frame));
        };
        Box::new(move |machine, frame| {
            let kind = machine.engine.tree.kind(subject.value(machine, frame).node());
            let candidates = candidates.get(kind.0 as usize).unwrap_or(&others);
            choose(candidates.iter().map(|&position| &arms[position]), machine, frame)
        })
    }
}

#[inline]
fn choose<'a>(
    mut arms: impl Iterator<Item = &'a (Steps, Operand)>,
    machine: &Machine,
    frame: &mut Frame,
) -> Value {
    let (_, body) = arms.find(|(steps, _)| steps.succeed(machine, frame)).expect("the last arm cannot fail");
    body.value(machine, frame)
}

fn constant_value(constant: Const) -> Value {
    match constant {
        Const::Bool(value) => Value::Bool(value),
        Const::Int(value) => Value::Int(value),
        Const::Real(value) => Value::Real(Real(value)),
        Const::Text(text) => Value::Text(text),
    }
}

/// The arms that are worth trying for each kind of node, in a match that mostly tests the kind of one.
struct KindTable<'a> {
    subject: &'a Expr,
    candidates: Vec<Vec<usize>>,
    /// For kinds past the end of the table.
    others: Vec<usize>,
}

impl<'a> KindTable<'a> {
    fn of(arms: &'a [Arm]) -> Option<Self> {
        let (subject, _) = arms.iter().find_map(first_kind_test)?;
        let kind_of =
            |arm| first_kind_test(arm).filter(|(tested, _)| *tested == subject).map(|(_, kind)| kind);
        let kinds: Vec<Option<usize>> = arms.iter().map(kind_of).collect();
        if kinds.iter().flatten().count() < MIN_ARMS_FOR_TABLE {
            return None;
        }
        let fitting =
            |kind| (0..arms.len()).filter(|&arm| kinds[arm].is_none() || kinds[arm] == kind).collect();
        let candidates = (0..=*kinds.iter().flatten().max()?).map(|kind| fitting(Some(kind))).collect();
        Some(KindTable { subject, candidates, others: fitting(None) })
    }
}

/// An arm that starts by testing the kind of a node that is at hand before the match.
fn first_kind_test(arm: &Arm) -> Option<(&Expr, usize)> {
    let position =
        arm.steps.iter().position(|step| !matches!(step, Step::Let(_, value) if value.is_cheap()))?;
    let Step::Test(Expr::Op(Op::HasKind(kind, _), operands)) = &arm.steps[position] else { return None };
    let mut is_outer = operands[0].is_cheap();
    operands[0].walk(&mut |expr| {
        is_outer &= !matches!(expr, Expr::Local(local) if arm.steps.iter().any(|step| step.binds() == Some(*local)));
    });
    is_outer.then_some((&operands[0], kind.0 as usize))
}
