//! CTL queries. A temporal formula is a set of keys, labelled once for each value of the outer names in it.

use rabbit_runtime::ctl::{Operator, Paths};
use rabbit_runtime::diagnostic::Diagnostic;

use super::{Lowerer, Origin};
use crate::ir::{self, Collection, Expr, GlobalId, Op, Step, Type};
use crate::syntax::ast::PathOperator;
use crate::typed::{self, Ctl, EquationId, Head, QueryId, Temporal, Ty};

/// A binder in scope, with the key of the state that it was bound at.
#[derive(Clone)]
pub struct State {
    binder: typed::LocalId,
    equation: EquationId,
    key: Expr,
}

impl Lowerer<'_> {
    /// The keys where a query holds, and the type of that set.
    pub fn query(&mut self, id: QueryId) -> Option<(GlobalId, Ty)> {
        let query = &self.typed.queries[id];
        let ctl = query.formula.as_ref()?;
        let ty = Head::Power.of([self.split(ctl.equation).key_type()]);
        let (name, set) = (self.typed.qualify(query.analysis, query.name), self.ty(&ty));
        self.open_queries.push(id);
        let global = self.within(query.analysis, ctl.span, |lowerer| {
            lowerer.global(Origin::Query(id), name, set.clone(), |lowerer| {
                let (mut steps, key) = lowerer.each_state(ctl.equation);
                steps.push(Step::Test(lowerer.formula(ctl, key.clone())));
                Expr::Collect { ty: set, steps, items: vec![key] }
            })
        });
        self.open_queries.pop();
        Some((global, ty))
    }

    /// `Q x`.
    pub fn holds(&mut self, id: QueryId, binder: typed::LocalId) -> Expr {
        if self.open_queries.contains(&id) {
            let error = Diagnostic::error("recursive-query", "a query cannot depend on itself");
            return self.refuse(error.help("say what repeats with an until: `AU`, `EU`, `AW` or `EW`"));
        }
        let equation = self.typed.queries[id].formula.as_ref().map(|ctl| ctl.equation);
        let state = self.states.iter().find(|it| it.binder == binder && Some(it.equation) == equation);
        match (state.cloned(), self.query(id)) {
            (Some(state), Some((keys, _))) => Op::Contains.of([Expr::Global(keys), state.key]),
            _ => self.misused("this query is about another equation than its argument is"),
        }
    }

    pub fn temporal(&mut self, temporal: Temporal, operands: &[Ctl]) -> Expr {
        let Some(State { equation, key, .. }) = self.states.last().cloned() else {
            return self.misused("a temporal operator belongs inside a query");
        };
        if operands.iter().any(|operand| operand.equation != equation) {
            return self.misused("a temporal operator follows the equation of the formula around it");
        }
        let (operator, condition, goal) = match temporal.operator {
            PathOperator::Next => (Operator::Next, None, operands.first()),
            PathOperator::Finally => (Operator::Until, None, operands.first()),
            PathOperator::Globally => (Operator::WeakUntil, operands.first(), None),
            PathOperator::Until => (Operator::Until, operands.first(), operands.last()),
            PathOperator::WeakUntil => (Operator::WeakUntil, operands.first(), operands.last()),
        };
        let (keys, successors) = (Op::Keys(self.user_equation(equation)).of([]), self.successors(equation));
        let (condition, goal) = (self.truths(equation, condition, true), self.truths(equation, goal, false));
        let paths = if temporal.all { Paths::All } else { Paths::Some };
        let labelled = Op::Label(paths, operator, self.site()).of([keys, successors, condition, goal]);
        let set = self.ty(&self.split(equation).key_type()).set();
        Op::Contains.of([self.cached(labelled, set), key])
    }

    fn misused(&mut self, message: &str) -> Expr {
        self.refuse(Diagnostic::error("misused-query", message))
    }

    fn each_state(&mut self, id: EquationId) -> (Vec<Step>, Expr) {
        let (equation, mut steps) = (self.user_equation(id), Vec::new());
        self.note_read(ir::Item::Equation(equation));
        let key_type = self.ty(&self.split(id).key_type());
        let key = self.each(Op::Keys(equation).of([]), Collection::List, key_type, &mut steps);
        (steps, key)
    }

    fn formula(&mut self, ctl: &Ctl, key: Expr) -> Expr {
        let ty = self.resolve(&self.typed.locals[ctl.binder].ty);
        let bind = Step::Let(self.local(ctl.binder), self.read(ctl.side, ctl.equation, key.clone(), &ty));
        self.states.push(State { binder: ctl.binder, equation: ctl.equation, key });
        let formula = self.expr(&ctl.formula);
        self.states.pop();
        Expr::after(vec![bind], formula)
    }

    /// A list of whether the formula holds at each state.
    fn truths(&mut self, equation: EquationId, ctl: Option<&Ctl>, default: bool) -> Expr {
        let (steps, key) = self.each_state(equation);
        let truth = ctl.map_or(Expr::bool(default), |ctl| self.formula(ctl, key));
        Expr::Collect { ty: Type::Bool.list(), steps, items: vec![truth] }
    }

    /// A list of each state's successors.
    fn successors(&mut self, equation: EquationId) -> Expr {
        let mut flows =
            self.typed.analyses.iter().flat_map(|(id, it)| it.flows.iter().map(move |flow| (id, flow)));
        let Some((analysis, (_, flow))) = flows.find(|(_, (flowing, _))| *flowing == equation) else {
            unreachable!("a query over an equation with no flow is refused")
        };
        let name = format!("flow of {}", self.typed.equations[equation].name);
        let ty = self.ty(&self.split(equation).key_type()).set().list();
        Expr::Global(self.within(analysis, flow.span, |lowerer| {
            lowerer.global(Origin::Flow(equation), name, ty.clone(), |lowerer| {
                let (steps, key) = lowerer.each_state(equation);
                let items = vec![Op::Apply.of([lowerer.expr(flow), key])];
                Expr::Collect { ty, steps, items }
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
