//! Calls single functions of a program, with a table of assumed answers in place of the equation solver.

use std::cell::{Cell, RefCell};
use std::sync::Arc;

use rabbit_runtime::analyzer::Options;
use rabbit_runtime::limits;
use rabbit_runtime::tree::Tree;

use super::{Machine, Value};
use crate::arena::Arena;
use crate::ir::{Domain, EquationId, FunctionId, GlobalId, Program};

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

/// A call that was answered from the table.
#[derive(PartialEq)]
pub struct Call {
    pub equation: EquationId,
    pub key: Value,
    pub pre: Value,
}

pub(super) struct Assumed {
    /// The body, and the domains of the pre-state and the post-state.
    equations: Arena<EquationId, (FunctionId, Option<Domain>, Option<Domain>)>,
    answers: RefCell<Vec<Answer>>,
    now: Cell<Moment>,
    calls: RefCell<Vec<Call>>,
    /// If there is a list, the equations that are not in it are really solved.
    only: RefCell<Option<Vec<EquationId>>>,
}

impl Assumed {
    pub(super) fn covers(&self, equation: EquationId) -> bool {
        self.only.borrow().as_ref().is_none_or(|only| only.contains(&equation))
    }

    pub(super) fn answer(&self, machine: &Machine, equation: EquationId, key: &Value, pre: &Value) -> Value {
        let (body, pre_domain, post_domain) = &self.equations[equation];
        let Some(post_domain) = post_domain else {
            return limits::recurse("an equation", || machine.call(*body, [key.clone(), pre.clone()]));
        };
        let call = Call { equation, key: key.clone(), pre: pre.clone() };
        if !self.calls.borrow().contains(&call) {
            self.calls.borrow_mut().push(call);
        }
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
    /// With no tree, and with every equation assumed.
    pub fn new(program: &Program) -> Self {
        Probe::on(program, &Arc::new(Tree::empty()))
    }

    pub fn on(program: &Program, tree: &Arc<Tree>) -> Self {
        let mut machine = Machine::new(program, tree, &Options::default());
        let equations =
            program.equations.values().map(|it| (it.body, it.pre_domain.clone(), it.post_domain.clone()));
        machine.assumed = Some(Assumed {
            equations: equations.collect(),
            answers: RefCell::default(),
            now: Cell::new(Moment::Earlier),
            calls: RefCell::default(),
            only: RefCell::default(),
        });
        Probe(machine)
    }

    fn assumed(&self) -> &Assumed {
        self.0.assumed.as_ref().expect("a probe's machine has a table")
    }

    pub fn tree(&self) -> &Tree {
        &self.0.engine.tree
    }

    /// Evaluates the globals with the real solvers. From then on, only the `open` equations are assumed, and
    /// the cached ones, since they may call those.
    pub fn settle(&self, globals: &[GlobalId], open: &[EquationId]) {
        let assumed = self.assumed();
        assumed.only.replace(Some(Vec::new()));
        for &global in globals {
            self.0.global(global);
        }
        let cached = assumed.equations.iter().filter(|(_, (.., post))| post.is_none()).map(|(id, _)| id);
        assumed.only.replace(Some(cached.chain(open.iter().copied()).collect()));
    }

    /// Whether it uses the real solvers, which a fault leaves spent.
    pub fn is_solving(&self) -> bool {
        self.assumed().only.borrow().is_some()
    }

    pub fn assume(&self, answers: &[Answer], now: Moment) {
        self.assumed().answers.replace(answers.to_vec());
        self.assumed().now.set(now);
    }

    pub fn take_calls(&self) -> Vec<Call> {
        self.assumed().calls.take()
    }

    /// Raises any fault that the function meets.
    pub fn call(&self, function: FunctionId, arguments: &[Value]) -> Value {
        self.0.functions[function].run(&self.0, arguments.iter().cloned())
    }
}
