//! Makes tail calls take no stack, wherever a row of them could be endless.
//!
//! Such a function is split in two. Its *step* returns its tail call instead of making it, and the function
//! itself makes the calls that its step leads to, in a loop. Closures and other steps call the step.

use std::collections::{BTreeMap, BTreeSet};

use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};
use rabbit_runtime::Symbol;

use super::{Expr, Function, FunctionId, Op, Program, Type};
use crate::arena::Id;

pub fn defer_tail_calls(program: &mut Program) {
    let endless = endless_callers(program);
    let steps: BTreeMap<FunctionId, FunctionId> =
        endless.into_iter().map(|id| (id, split(program, id))).collect();
    for &step in steps.values() {
        for_each_tail(&mut program.functions[step].body, &mut |tail| match tail {
            Expr::Op(op @ Op::Apply, _) => *op = Op::DeferApply,
            Expr::Op(op, _)
                if let Op::Call(callee) = *op
                    && let Some(&step) = steps.get(&callee) =>
            {
                *op = Op::Defer(step)
            }
            _ => *tail = Op::Done.of([std::mem::replace(tail, Expr::UNIT)]),
        });
    }
    let bodies = program.functions.values_mut().map(|function| &mut function.body);
    for body in bodies.chain(program.globals.values_mut().map(|global| &mut global.value)) {
        body.walk_mut(&mut |expr| {
            if let Expr::Op(Op::Closure(function), _) = expr {
                *function = *steps.get(function).unwrap_or(function);
            }
        });
    }
}

/// The functions whose tail calls can come back to them, or lead to a function value, which could be any.
fn endless_callers(program: &mut Program) -> BTreeSet<FunctionId> {
    let mut graph = DiGraph::<FunctionId, ()>::new();
    let nodes: Vec<NodeIndex> = program.functions.ids().map(|id| graph.add_node(id)).collect();
    let mut applying = BTreeSet::new();
    for id in program.functions.ids() {
        for_each_tail(&mut program.functions[id].body, &mut |tail| match tail {
            Expr::Op(Op::Call(callee), _) => {
                graph.add_edge(nodes[id.index()], nodes[callee.index()], ());
            }
            Expr::Op(Op::Apply, _) => drop(applying.insert(id)),
            _ => {}
        });
    }
    let mut endless = BTreeSet::new();
    // A component comes after those that it calls.
    for component in kosaraju_scc(&graph) {
        let members = || component.iter().map(|&node| graph[node]);
        let mut callees = component.iter().flat_map(|&node| graph.neighbors(node)).map(|node| graph[node]);
        if members().any(|id| applying.contains(&id)) || callees.any(|callee| applying.contains(&callee)) {
            applying.extend(members());
        }
        if component.len() > 1 || graph.contains_edge(component[0], component[0]) {
            endless.extend(members());
        }
    }
    &endless | &applying
}

/// Moves a function's body into a new step, and returns that.
fn split(program: &mut Program, id: FunctionId) -> FunctionId {
    let step = program.functions.next_id();
    let function = &mut program.functions[id];
    let arguments: Vec<Expr> = function.parameters.iter().copied().map(Expr::Local).collect();
    let finish = Op::Finish(Symbol::new(&function.name)).of([Expr::call(step, arguments)]);
    let step = Function {
        name: format!("{} step", function.name),
        parameters: function.parameters.clone(),
        result: Type::Bounce(Box::new(function.result.clone())),
        body: std::mem::replace(&mut function.body, finish),
        is_recursive: false,
    };
    program.functions.add(step)
}

/// Visits each expression whose value is that of the whole. `a and f x` becomes a branch on the way.
fn for_each_tail(expr: &mut Expr, visit: &mut impl FnMut(&mut Expr)) {
    if let Expr::Op(op @ (Op::And | Op::Or), operands) = expr
        && let [left, right] = operands.as_mut_slice()
        && ends_in_call(right)
    {
        let [left, right] = [left, right].map(|operand| std::mem::replace(operand, Expr::UNIT));
        *expr = match op {
            Op::And => Expr::choose(left, right, Expr::bool(false)),
            _ => Expr::choose(left, Expr::bool(true), right),
        };
    }
    match expr {
        Expr::Match(arms) => arms.iter_mut().for_each(|arm| for_each_tail(&mut arm.body, visit)),
        _ => visit(expr),
    }
}

fn ends_in_call(expr: &Expr) -> bool {
    match expr {
        Expr::Op(Op::And | Op::Or, operands) => ends_in_call(&operands[1]),
        Expr::Op(op, _) => matches!(op, Op::Call(_) | Op::Apply),
        Expr::Match(arms) => arms.iter().any(|arm| ends_in_call(&arm.body)),
        _ => false,
    }
}
