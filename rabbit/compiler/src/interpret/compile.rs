//! From IR expressions to closures over a frame of slots.

use rabbit_runtime::lattice::Real;
use rabbit_runtime::{library, limits};

use super::operand::{Code, Frame, Operand};
use super::scope::{Place, Scope};
use super::steps::Steps;
use super::{Machine, Value, inline};
use crate::ir::{self, Arm, Const, Expr, LocalId, Op, Step, Type};

/// Closures nest as expressions do, so very deep ones check the stack now and then.
const DEPTH_BETWEEN_STACK_CHECKS: usize = 100;
/// With fewer arms than this, trying each is as fast as a table.
const MIN_ARMS_FOR_TABLE: usize = 4;

pub struct Compiler<'a> {
    pub program: &'a ir::Program,
    pub scope: Scope,
    pub inlining_budget: usize,
    depth: usize,
}

impl<'a> Compiler<'a> {
    pub fn new(program: &'a ir::Program, parameters: &[LocalId]) -> Self {
        let mut scope = Scope::default();
        for &parameter in parameters {
            scope.bind(parameter);
        }
        Compiler { program, scope, inlining_budget: inline::BUDGET_PER_FUNCTION, depth: 0 }
    }

    /// Where a value can be read from now on. If it has to be computed, also what to put into which slot.
    pub fn place(&mut self, value: &Expr) -> (Place, Option<(usize, Operand)>) {
        match self.operand(value) {
            Operand::Slot(slot) => (Place::Slot(slot), None),
            Operand::Part(slot, position) => (Place::Part(slot, position), None),
            Operand::Const(value) => (Place::Const(value), None),
            code => {
                let slot = self.scope.take_slot();
                (Place::Slot(slot), Some((slot, code)))
            }
        }
    }

    pub fn code(&mut self, expr: &Expr) -> Code {
        self.operand(expr).into_code()
    }

    pub fn operands(&mut self, exprs: &[Expr]) -> Vec<Operand> {
        exprs.iter().map(|expr| self.operand(expr)).collect()
    }

    pub fn operand(&mut self, expr: &Expr) -> Operand {
        let outer = self.scope.mark();
        self.depth += 1;
        let operand = self.unscoped(expr);
        self.depth -= 1;
        self.scope.return_to(outer);
        if !(self.depth + 1).is_multiple_of(DEPTH_BETWEEN_STACK_CHECKS) {
            return operand;
        }
        Operand::Code(Box::new(move |machine, frame| limits::with_stack(|| operand.value(machine, frame))))
    }

    fn unscoped(&mut self, expr: &Expr) -> Operand {
        Operand::Code(match expr {
            Expr::Const(constant) => return Operand::Const(constant_value(*constant)),
            Expr::Local(local) => return self.scope.find(*local).operand(),
            Expr::Op(Op::Field(position), operands)
                if let [Expr::Local(local)] = operands[..]
                    && let Some(component) = self.scope.find(local).component(*position) =>
            {
                return component;
            }
            Expr::Op(Op::Call(function), arguments)
                if let Some(inlined) = self.inline(*function, arguments) =>
            {
                return inlined;
            }
            Expr::Op(op, operands) => return self.operation(op, operands),
            &Expr::Global(global) => Box::new(move |machine, _| machine.global(global).clone()),
            Expr::Match(arms) if let [only] = &arms[..] => {
                return after(self.steps(&only.steps), self.operand(&only.body));
            }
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

    fn fold(&mut self, accumulator: LocalId, initial: &Expr, steps: &[Step], next: &Expr) -> Code {
        let initial = self.code(initial);
        let slot = self.scope.bind(accumulator);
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
                Value::of_set(values.into_iter().collect())
            } else {
                Value::List(values.into_iter().collect())
            }
        })
    }

    fn first_arm(&mut self, arms: &[Arm]) -> Code {
        let table = KindTable::of(arms);
        let outer = self.scope.mark();
        let compile = |arm: &Arm| {
            // The table has made the test of the kind.
            let made = table
                .as_ref()
                .and_then(|table| first_kind_test(arm).filter(|test| test.subject == table.subject));
            let steps = arm
                .steps
                .iter()
                .enumerate()
                .filter(|(at, _)| made.as_ref().is_none_or(|test| test.step != *at));
            let compiled = (self.steps(steps.map(|(_, step)| step)), self.operand(&arm.body));
            self.scope.return_to(outer);
            compiled
        };
        let arms: Vec<(Steps, Operand)> = arms.iter().map(compile).collect();
        let Some(KindTable { subject, candidates, others }) = table else {
            return Box::new(move |machine, frame| choose(arms.iter(), machine, frame));
        };
        let subject = self.operand(subject);
        Box::new(move |machine, frame| {
            let kind = machine.engine.tree.kind(subject.value(machine, frame).node());
            let candidates = candidates.get(kind.0 as usize).unwrap_or(&others);
            choose(candidates.iter().map(|&position| &arms[position]), machine, frame)
        })
    }
}

/// `body`, after steps that cannot fail.
pub fn after(steps: Steps, body: Operand) -> Operand {
    if steps.is_empty() {
        return body;
    }
    Operand::Code(Box::new(move |machine, frame| {
        steps.succeed(machine, frame);
        body.value(machine, frame)
    }))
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
        Const::Bool(value) => Value::of_bool(value),
        Const::Int(value) => Value::Int(value),
        Const::Real(value) => Value::Real(Real(value).into()),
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
        let subject = arms.iter().find_map(first_kind_test)?.subject;
        let kind_of = |arm| first_kind_test(arm).filter(|test| test.subject == subject).map(|test| test.kind);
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

struct KindTest<'a> {
    /// Its position in the arm.
    step: usize,
    subject: &'a Expr,
    kind: usize,
}

/// An arm that starts by testing the kind of a node that is at hand before the match.
fn first_kind_test(arm: &Arm) -> Option<KindTest<'_>> {
    let position =
        arm.steps.iter().position(|step| !matches!(step, Step::Let(_, value) if value.is_cheap()))?;
    let Step::Test(Expr::Op(Op::HasKind(kind, _), operands)) = &arm.steps[position] else { return None };
    let mut is_outer = operands[0].is_cheap();
    operands[0].walk(&mut |expr| {
        is_outer &= !matches!(expr, Expr::Local(local) if arm.steps.iter().any(|step| step.binds() == Some(*local)));
    });
    is_outer.then_some(KindTest { step: position, subject: &operands[0], kind: kind.0 as usize })
}
