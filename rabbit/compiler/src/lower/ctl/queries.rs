//! Queries. A temporal formula is a set of states, labelled once for each value of the outer names in it.

use rabbit_runtime::ctl::{Operator, Paths};
use rabbit_runtime::diagnostic::Diagnostic;

use crate::ir::{self, Collection, Expr, FlowOp, GlobalId, Op, Step, Type};
use crate::lower::{Lowerer, Origin};
use crate::syntax::ast::PathOperator;
use crate::typed::{self, Ctl, EquationId, Head, QueryId, Temporal, Ty};

/// A temporal formula in the runtime's terms. The expressions are sets of states.
#[derive(Clone)]
pub struct Labelling {
    pub operator: (Paths, Operator),
    pub condition: Expr,
    pub goal: Expr,
    pub holds: Expr,
}

impl Lowerer<'_> {
    /// The states where a query holds.
    pub fn query(&mut self, id: QueryId) -> Option<GlobalId> {
        let query = &self.typed.queries[id];
        let ctl = query.formula.as_ref()?;
        let name = self.typed.qualify(query.analysis, query.name);
        self.formulas.open_queries.push(id);
        let global = self.within(query.analysis, ctl.span, |lowerer| {
            lowerer.global(Origin::Query(id), name, Type::State.set(), |lowerer| lowerer.satisfying(ctl))
        });
        self.formulas.open_queries.pop();
        Some(global)
    }

    /// The keys where a query holds, and the type of that set.
    pub fn query_keys(&mut self, id: QueryId) -> Option<(Expr, Ty)> {
        let (states, mut steps) = (Expr::Global(self.query(id)?), Vec::new());
        let equation = self.typed.queries[id].formula.as_ref()?.equation;
        let ty = Head::Power.of([self.split(equation).key_type()]);
        let state = self.each(states, Collection::Set, Type::State, &mut steps);
        Some((Expr::Collect { ty: self.ty(&ty), steps, items: vec![self.key_at(equation, state)] }, ty))
    }

    /// `Q x`.
    pub fn holds(&mut self, id: QueryId, binder: typed::LocalId) -> Expr {
        if self.formulas.open_queries.contains(&id) {
            let error = Diagnostic::error("recursive-query", "a query cannot depend on itself");
            return self.refuse(error.help("say what repeats with an until: `AU`, `EU`, `AW` or `EW`"));
        }
        let equation = self.typed.queries[id].formula.as_ref().map(|ctl| ctl.equation);
        let is_bound = equation.is_some_and(|equation| self.formulas.binders.contains(&(binder, equation)));
        match self.query(id) {
            Some(states) if is_bound => Op::Contains.of([Expr::Global(states), self.state_of(binder)]),
            _ => self.misused("this query is about another equation than its argument is"),
        }
    }

    pub fn temporal(&mut self, temporal: Temporal, operands: &[Ctl]) -> Expr {
        let Some(&(binder, equation)) = self.formulas.binders.last() else {
            return self.misused("a temporal operator belongs inside a query");
        };
        if operands.iter().any(|operand| operand.equation != equation) {
            return self.misused("a temporal operator follows the equation of the formula around it");
        }
        Op::Contains.of([self.labelling(temporal, operands).holds, self.state_of(binder)])
    }

    pub(super) fn labelling(&mut self, temporal: Temporal, operands: &[Ctl]) -> Labelling {
        let (first, last) = (&operands[0], &operands[operands.len() - 1]);
        if let Some(known) = self.formulas.labellings.get(&first.binder) {
            return known.clone();
        }
        let (operator, condition, goal) = match temporal.operator {
            PathOperator::Next => (Operator::Next, None, Some(first)),
            PathOperator::Finally => (Operator::Until, None, Some(first)),
            PathOperator::Globally => (Operator::WeakUntil, Some(first), None),
            PathOperator::Until => (Operator::Until, Some(first), Some(last)),
            PathOperator::WeakUntil => (Operator::WeakUntil, Some(first), Some(last)),
        };
        let graph = self.flow_graph(first.equation);
        let mut operand = |ctl: Option<&Ctl>, default| {
            let states = ctl.map_or(default, |ctl| self.satisfying(ctl));
            self.cached(states, Type::State.set())
        };
        let condition = operand(condition, FlowOp::States.of([graph.clone()]));
        let goal = operand(goal, Op::Empty(Type::State.set()).of([]));
        let paths = if temporal.all { Paths::All } else { Paths::Some };
        let holds = FlowOp::Label(paths, operator).of([graph, condition.clone(), goal.clone()]);
        let holds = self.cached(holds, Type::State.set());
        let labelling = Labelling { operator: (paths, operator), condition, goal, holds };
        self.formulas.labellings.insert(first.binder, labelling.clone());
        labelling
    }

    fn misused(&mut self, message: &str) -> Expr {
        self.refuse(Diagnostic::error("misused-query", message))
    }

    fn satisfying(&mut self, ctl: &Ctl) -> Expr {
        let (mut steps, state) = self.each_state(ctl.equation);
        let formula = self.at_state(ctl, state.clone(), &mut steps, |lowerer| lowerer.expr(&ctl.formula));
        steps.push(Step::Test(formula));
        Expr::Collect { ty: Type::State.set(), steps, items: vec![state] }
    }

    pub(super) fn each_state(&mut self, equation: EquationId) -> (Vec<Step>, Expr) {
        let (states, mut steps) = (FlowOp::States.of([self.flow_graph(equation)]), Vec::new());
        let state = self.each(states, Collection::Set, Type::State, &mut steps);
        (steps, state)
    }

    /// Adds the steps that give a formula's binder its value at a state, and lowers what may use it.
    pub(super) fn at_state<T>(
        &mut self,
        ctl: &Ctl,
        state: Expr,
        steps: &mut Vec<Step>,
        lower: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let local =
            self.formulas.states.get(&ctl.binder).copied().unwrap_or_else(|| self.temporary(Type::State));
        self.formulas.states.insert(ctl.binder, local);
        let ty = self.resolve(&self.typed.locals[ctl.binder].ty);
        let key = self.key_at(ctl.equation, Expr::Local(local));
        steps.push(Step::Let(local, state));
        steps.push(Step::Let(self.local(ctl.binder), self.read(ctl.side, ctl.equation, key, &ty)));
        self.formulas.binders.push((ctl.binder, ctl.equation));
        let lowered = lower(self);
        self.formulas.binders.pop();
        lowered
    }

    fn state_of(&self, binder: typed::LocalId) -> Expr {
        Expr::Local(self.formulas.states[&binder])
    }

    pub(super) fn key_at(&mut self, equation: EquationId, state: Expr) -> Expr {
        FlowOp::Key.of([self.flow_graph(equation), state])
    }

    pub(super) fn flow_graph(&mut self, id: EquationId) -> Expr {
        let mut flows =
            self.typed.analyses.iter().flat_map(|(id, it)| it.flows.iter().map(move |flow| (id, flow)));
        let Some((analysis, (_, flow))) = flows.find(|(_, (flowing, _))| *flowing == id) else {
            unreachable!("a query over an equation with no flow is refused")
        };
        let equation = self.user_equation(id);
        self.note_read(ir::Item::Equation(equation));
        let name = format!("flow of {}", self.typed.equations[id].name);
        let ty = Type::Graph(Box::new(self.ty(&self.split(id).key_type())));
        Expr::Global(self.within(analysis, flow.span, |lowerer| {
            lowerer.global(Origin::Flow(id), name, ty, |lowerer| {
                lowerer.note_read(ir::Item::Equation(equation));
                FlowOp::Graph(lowerer.site()).of([Op::Keys(equation).of([]), lowerer.expr(flow)])
            })
        }))
    }

    /// Computes `value` once for each combination of the outer locals that it uses.
    fn cached(&mut self, value: Expr, ty: Type) -> Expr {
        let (name, outer) = ("temporal formula".to_owned(), ir::free_locals(&self.program, &value));
        if outer.is_empty() {
            return Expr::Global(self.new_global(name, ty, value));
        }
        let types: Vec<Type> = outer.iter().map(|&local| self.program.locals[local].ty.clone()).collect();
        if types.iter().any(holds_function) {
            return self.misused("a temporal operator cannot use a function value that is bound around it");
        }
        let key = types.into_iter().fold(Type::UNIT, |rest, first| Type::Tuple(vec![first, rest]));
        let body = self.function(None, name.clone(), (vec![key.clone(), Type::UNIT], ty.clone()), |_, it| {
            let rests = std::iter::successors(Some(it[0].clone()), |rest| Some(rest.field(1)));
            let steps = outer.iter().rev().zip(rests).map(|(&local, rest)| Step::Let(local, rest.field(0)));
            Expr::after(steps.collect(), value)
        });
        let show_key =
            self.function(None, format!("show {name}"), (vec![key.clone()], Type::Datum), |_, _| {
                Op::ShowName.of([Expr::text("its outer binders")])
            });
        let equation = self.program.equations.add(ir::Equation {
            name,
            site: self.site(),
            key,
            pre: Type::UNIT,
            post: ty,
            body,
            show_key,
            pre_domain: None,
            post_domain: None,
            solved_by: None,
        });
        let key = outer.into_iter().fold(Expr::UNIT, |rest, local| Op::Tuple.of([Expr::Local(local), rest]));
        Op::Solve(equation).of([key, Expr::UNIT])
    }
}

fn holds_function(ty: &Type) -> bool {
    match ty {
        Type::Function(..) => true,
        Type::Tuple(items) => items.iter().any(holds_function),
        Type::List(inner) | Type::Map(_, inner) => holds_function(inner),
        _ => false,
    }
}
