//! Expressions.

use rabbit_runtime::Symbol;

use super::{Comparison, FunctionId, GlobalId, LocalId, Op, Type, Variant};

/// Operands are evaluated from left to right, unless their operation says otherwise.
#[derive(Clone, Debug, PartialEq)]
pub enum Expr {
    Const(Const),
    Local(LocalId),
    Global(GlobalId),
    Op(Op, Vec<Expr>),
    /// The body of the first arm whose steps succeed. The last arm's steps cannot fail.
    Match(Vec<Arm>),
    /// Starts the local at `initial`, and sets it to `next` each time the steps succeed. They do not read it.
    Fold {
        accumulator: LocalId,
        initial: Box<Expr>,
        steps: Vec<Step>,
        next: Box<Expr>,
    },
    /// A set or a list of the items, for each time the steps succeed.
    Collect {
        ty: Type,
        steps: Vec<Step>,
        items: Vec<Expr>,
    },
    /// Runs the steps in every way, for their effects.
    Loop(Vec<Step>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Const {
    Bool(bool),
    Int(i64),
    Real(f64),
    Text(Symbol),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Arm {
    pub steps: Vec<Step>,
    pub body: Expr,
}

/// Steps run in order, and backtrack to the latest `Each` when one fails.
#[derive(Clone, Debug, PartialEq)]
pub enum Step {
    Let(LocalId, Expr),
    Do(Expr),
    Test(Expr),
    /// Binds the payload, if the value is this variant.
    Unwrap(LocalId, Variant, Expr),
    /// Binds each element in turn. The elements of a map are pairs.
    Each(LocalId, Collection, Expr),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Collection {
    Set,
    List,
    Map,
}

impl Step {
    pub fn can_fail(&self) -> bool {
        !matches!(self, Step::Let(..) | Step::Do(_))
    }

    pub fn binds(&self) -> Option<LocalId> {
        match self {
            Step::Let(local, _) | Step::Unwrap(local, ..) | Step::Each(local, ..) => Some(*local),
            Step::Do(_) | Step::Test(_) => None,
        }
    }

    pub fn expr(&self) -> &Expr {
        let (Step::Let(_, expr)
        | Step::Do(expr)
        | Step::Test(expr)
        | Step::Unwrap(_, _, expr)
        | Step::Each(_, _, expr)) = self;
        expr
    }

    pub fn expr_mut(&mut self) -> &mut Expr {
        let (Step::Let(_, expr)
        | Step::Do(expr)
        | Step::Test(expr)
        | Step::Unwrap(_, _, expr)
        | Step::Each(_, _, expr)) = self;
        expr
    }
}

impl Expr {
    pub const UNIT: Expr = Expr::Op(Op::Tuple, Vec::new());

    pub fn bool(value: bool) -> Expr {
        Expr::Const(Const::Bool(value))
    }

    pub fn int(value: i64) -> Expr {
        Expr::Const(Const::Int(value))
    }

    pub fn text(text: &str) -> Expr {
        Expr::Const(Const::Text(Symbol::new(text)))
    }

    pub fn call(function: FunctionId, arguments: impl Into<Vec<Expr>>) -> Expr {
        Op::Call(function).of(arguments)
    }

    /// `body`, after steps that cannot fail.
    pub fn after(steps: Vec<Step>, body: Expr) -> Expr {
        Expr::first([], Arm { steps, body })
    }

    pub fn choose(test: Expr, then: Expr, otherwise: Expr) -> Expr {
        Expr::either(vec![Step::Test(test)], then, otherwise)
    }

    pub fn either(steps: Vec<Step>, then: Expr, otherwise: Expr) -> Expr {
        Expr::first([Arm { steps, body: then }], otherwise.into())
    }

    /// Whether the steps succeed in some way.
    pub fn succeeds(steps: Vec<Step>) -> Expr {
        match steps.as_slice() {
            [Step::Test(test)] => test.clone(),
            _ => Expr::either(steps, Expr::bool(true), Expr::bool(false)),
        }
    }

    /// The first arm that succeeds. The steps of `last` cannot fail.
    pub fn first(arms: impl IntoIterator<Item = Arm>, last: Arm) -> Expr {
        let mut arms: Vec<Arm> = arms.into_iter().chain([last]).collect();
        let total = arms.iter().position(|arm| !arm.steps.iter().any(Step::can_fail));
        arms.truncate(total.map_or(arms.len(), |position| position + 1));
        match arms.pop() {
            Some(Arm { steps, body }) if steps.is_empty() && arms.is_empty() => return body,
            Some(Arm { steps, body: Expr::Match(more) }) if steps.is_empty() => arms.extend(more),
            last => arms.extend(last),
        }
        Expr::Match(arms)
    }

    pub fn equals(self, other: Expr) -> Expr {
        Op::Compare(Comparison::Equal).of([self, other])
    }

    pub fn negated(self) -> Expr {
        Op::Not.of([self])
    }

    /// A component of a tuple. A literal tuple must be cheap, since its other components are dropped.
    pub fn field(&self, position: usize) -> Expr {
        match self {
            Expr::Op(Op::Tuple, items) => items[position].clone(),
            _ => Op::Field(position).of([self.clone()]),
        }
    }

    /// Whether it has no effect and costs next to nothing, so that it may be repeated or dropped.
    pub fn is_cheap(&self) -> bool {
        match self {
            Expr::Const(_) | Expr::Local(_) => true,
            Expr::Op(Op::Field(_) | Op::Tuple | Op::Closure(_), operands) => {
                operands.iter().all(Expr::is_cheap)
            }
            _ => false,
        }
    }

    /// The steps directly inside it.
    pub fn steps(&self) -> Vec<&Step> {
        match self {
            Expr::Match(arms) => arms.iter().flat_map(|arm| &arm.steps).collect(),
            Expr::Fold { steps, .. } | Expr::Collect { steps, .. } | Expr::Loop(steps) => {
                steps.iter().collect()
            }
            _ => Vec::new(),
        }
    }

    pub fn steps_mut(&mut self) -> Vec<&mut Step> {
        match self {
            Expr::Match(arms) => arms.iter_mut().flat_map(|arm| &mut arm.steps).collect(),
            Expr::Fold { steps, .. } | Expr::Collect { steps, .. } | Expr::Loop(steps) => {
                steps.iter_mut().collect()
            }
            _ => Vec::new(),
        }
    }

    /// Visits it and everything inside it, outermost first.
    pub fn walk<'a>(&'a self, visit: &mut impl FnMut(&'a Expr)) {
        visit(self);
        self.steps().into_iter().for_each(|step| step.expr().walk(visit));
        match self {
            Expr::Op(_, items) | Expr::Collect { items, .. } => {
                items.iter().for_each(|item| item.walk(visit))
            }
            Expr::Match(arms) => arms.iter().for_each(|arm| arm.body.walk(visit)),
            Expr::Fold { initial, next, .. } => [initial, next].iter().for_each(|inner| inner.walk(visit)),
            Expr::Const(_) | Expr::Local(_) | Expr::Global(_) | Expr::Loop(_) => {}
        }
    }

    /// Visits it and then whatever is inside it afterwards.
    pub fn walk_mut(&mut self, visit: &mut impl FnMut(&mut Expr)) {
        visit(self);
        let (steps, inner): (Vec<&mut Vec<Step>>, Vec<&mut Expr>) = match self {
            Expr::Const(_) | Expr::Local(_) | Expr::Global(_) => return,
            Expr::Op(_, operands) => (Vec::new(), operands.iter_mut().collect()),
            Expr::Match(arms) => arms.iter_mut().map(|arm| (&mut arm.steps, &mut arm.body)).unzip(),
            Expr::Fold { initial, steps, next, .. } => (vec![steps], vec![initial, next]),
            Expr::Collect { steps, items, .. } => (vec![steps], items.iter_mut().collect()),
            Expr::Loop(steps) => (vec![steps], Vec::new()),
        };
        steps.into_iter().flatten().for_each(|step| step.expr_mut().walk_mut(visit));
        inner.into_iter().for_each(|expr| expr.walk_mut(visit));
    }
}

impl From<Expr> for Arm {
    fn from(body: Expr) -> Arm {
        Arm { steps: Vec::new(), body }
    }
}
