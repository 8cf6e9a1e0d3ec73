//! The operations that drive the two solvers.

use rabbit_runtime::constraints::{Solver, Source, Term};

use super::operand::{Code, Operand, binary, lazy, unary, variadic};
use super::{Machine, Value};
use crate::ir::{Firing, Op};
use crate::syntax::ast::Side;

pub fn solver_operation(op: &Op, operands: Vec<Operand>) -> Code {
    match *op {
        Op::Solve(equation) => binary(operands, move |machine, key, pre| {
            if let Some(assumed) = machine.assumed.as_ref().filter(|it| it.covers(equation)) {
                return assumed.answer(machine, equation, key, pre);
            }
            machine.equations[equation].call(&machine.engine.equations, machine, key.clone(), pre.clone())
        }),
        Op::Batch => {
            let [calls] = lazy(operands);
            Box::new(move |machine, frame| {
                machine.engine.equations.batch(machine, || drop(calls(machine, frame)));
                Value::Unit
            })
        }
        Op::Keys(equation) => {
            Box::new(move |machine, _| Value::List(machine.equations[equation].keys().into_iter().collect()))
        }
        Op::Read(equation, side) => {
            let [key, unreached] = lazy(operands);
            Box::new(move |machine, frame| {
                let (equation, key) = (&machine.equations[equation], key(machine, frame));
                let state = if side == Side::Pre { equation.pre(&key) } else { equation.post(&key) };
                state.unwrap_or_else(|| unreached(machine, frame))
            })
        }
        _ => constraint_operation(op, operands),
    }
}

fn constraint_operation(op: &Op, operands: Vec<Operand>) -> Code {
    match *op {
        Op::Variable(id) => unary(operands, move |it, index| {
            Value::of_number(it.families[id].var(solver(it), index.clone()).0)
        }),
        Op::IndexOf(id) => unary(operands, move |it, var| it.families[id].index(var.var())),
        Op::Term(id) => unary(operands, move |it, argument| {
            Value::of_number(it.constructors[id].term(solver(it), argument.clone()).0)
        }),
        Op::ArgumentOf(id) => unary(operands, move |it, term| it.constructors[id].arguments(term.term())),

        Op::Edge => {
            binary(operands, |it, into, from| Value::of_constraints(solver(it).edge(into.var(), from.var())))
        }
        Op::Member => binary(operands, |it, into, term| {
            Value::of_constraints(solver(it).member(into.var(), term.term()))
        }),
        Op::Gather => binary(operands, |it, left, right| {
            Value::of_constraints(solver(it).union(left.constraints(), right.constraints()))
        }),
        Op::Edges | Op::Members => {
            let wants_edges = *op == Op::Edges;
            unary(operands, move |it, constraints| {
                let sides =
                    solver(it).list(constraints.constraints()).into_iter().filter_map(|(into, source)| {
                        match source {
                            Source::Var(from) => wants_edges.then_some([into.0, from.0]),
                            Source::Term(term) => (!wants_edges).then_some([into.0, term.0]),
                        }
                    });
                Value::List(
                    sides
                        .map(|[into, from]| Value::pair(Value::of_number(into), Value::of_number(from)))
                        .collect(),
                )
            })
        }

        Op::StateEdge => binary(operands, |it, into, from| {
            solver(it).add_edge(into.var(), from.var());
            Value::Unit
        }),
        Op::StateMember => binary(operands, |it, into, term| {
            solver(it).add_term(into.var(), term.term());
            Value::Unit
        }),
        Op::State => unary(operands, |it, constraints| {
            solver(it).add(constraints.constraints());
            Value::Unit
        }),
        Op::StateAndForget => {
            let [collect] = lazy(operands);
            Box::new(move |it, frame| {
                solver(it).add_and_forget(|| collect(it, frame).constraints());
                Value::Unit
            })
        }
        Op::StateMembers => binary(operands, |it, into, terms| {
            solver(it).add_terms(into.var(), terms.set());
            Value::Unit
        }),
        Op::Sift(test) => variadic(operands, move |it, operands| {
            let passes = |term| it.call_closure(test, term, &operands[2..]).bool();
            Value::of_set(solver(it).sift(operands[0].var(), operands[1].set(), passes))
        }),
        Op::Watch { rule, constructor, firing, function } => variadic(operands, move |it, mut captured| {
            let (var, constructor) =
                (captured.remove(0).var(), constructor.map(|id| it.constructors[id].id()));
            let (rule, captured) = (it.rules[rule], captured.into_boxed_slice());
            let fire =
                move |machine: &Machine, argument| drop(machine.call_closure(function, argument, &captured));
            let number = |term: Term| Value::of_number(term.0);
            match firing {
                Firing::FirstTerm => {
                    solver(it).watch_first(var, constructor, rule, move |it, term| fire(it, number(term)))
                }
                Firing::EachTerm => {
                    solver(it).watch(var, constructor, rule, move |it, term| fire(it, number(term)))
                }
                Firing::EachSet => solver(it)
                    .watch_sets(var, constructor, rule, move |it, terms| fire(it, Value::of_set(terms))),
            }
            Value::Unit
        }),
        Op::Close => Box::new(|it, _| {
            solver(it).close(it);
            Value::Unit
        }),
        Op::Terms(_) => unary(operands, |it, var| Value::of_set(solver(it).terms_as(var.var()))),
        Op::Held(_) => unary(operands, |it, var| Value::of_set(solver(it).held(var.var()))),
        Op::Variables(id, _) => Box::new(move |it, _| {
            Value::List(it.families[id].vars().into_iter().map(|var| Value::of_number(var.0)).collect())
        }),
        _ => unreachable!("{op:?} is a constant, a predicate or a variant"),
    }
}

#[inline]
fn solver(machine: &Machine) -> &Solver<Machine> {
    &machine.engine.constraints
}

impl From<()> for Value {
    fn from((): ()) -> Value {
        Value::Unit
    }
}
