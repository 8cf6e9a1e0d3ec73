//! Calls single functions of a program, with a table of assumed answers in place of the equation solver.

use std::cell::{Cell, RefCell};
use std::sync::Arc;

use rabbit_runtime::analyzer::Options;
use rabbit_runtime::limits;
use rabbit_runtime::tree::Tree;

use super::{Machine, Value};
use crate::arena::Arena;
use crate::ir::{Domain, EquationId, FunctionId, Program};

/// Two points in the solving of a system. Unknowns only grow from the one to the other.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Moment {
    Earlier,
    Later,
}

/// From `moment` on, and from the pre-state `pre` upwards, the equation gives at least `post`.
/// Any list of these describes functions that are monotone.
#[derive(Clone)]
pub struct Answer {
    pub equation: EquationId,
    pub moment: Moment,
    pub key: Value,
    pub pre: Value,
    pub post: Value,
}

pub(super) struct Assumed {
    /// The body, and the domains of the pre-state and the post-state.
    equations: Arena<EquationId, (FunctionId, Option<Domain>, Option<Domain>)>,
    answers: RefCell<Vec<Answer>>,
    now: Cell<Moment>,
}

impl Assumed {
    pub(super) fn answer(&self, machine: &Machine, equation: EquationId, key: &Value, pre: &Value) -> Value {
        let (body, pre_domain, post_domain) = &self.equations[equation];
        let Some(post_domain) = post_domain else {
            return limits::recurse("an equation", || machine.call(*body, [key.clone(), pre.clone()]));
        };
        let is_below = |answer: &Answer| {
            pre_domain
                .as_ref()
                .is_none_or(|it| machine.call(it.leq, [answer.pre.clone(), pre.clone()]).bool())
        };
        let answers = self.answers.borrow();
        answers
            .iter()
            .filter(|it| {
                it.equation == equation && it.moment <= self.now.get() && it.key == *key && is_below(it)
            })
            .fold(machine.call(post_domain.bottom, []), |all, it| {
                machine.call(post_domain.join, [all, it.post.clone()])
            })
    }
}

pub struct Probe(Machine);

impl Probe {
    pub fn new(program: &Program) -> Self {
        let mut machine = Machine::new(program, &Arc::new(Tree::empty()), &Options::default());
        let equations =
            program.equations.values().map(|it| (it.body, it.pre_domain.clone(), it.post_domain.clone()));
        let now = Cell::new(Moment::Earlier);
        machine.assumed = Some(Assumed { equations: equations.collect(), answers: RefCell::default(), now });
        Probe(machine)
    }

    pub fn assume(&self, answers: &[Answer], now: Moment) {
        if let Some(assumed) = &self.0.assumed {
            assumed.answers.replace(answers.to_vec());
            assumed.now.set(now);
        }
    }

    /// Raises any fault that the function meets.
    pub fn call(&self, function: FunctionId, arguments: &[Value]) -> Value {
        self.0.functions[function].run(&self.0, |frame| frame[..arguments.len()].clone_from_slice(arguments))
    }
}
