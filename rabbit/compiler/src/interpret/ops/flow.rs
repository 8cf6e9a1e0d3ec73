//! The primitive operations on flow graphs.

use rabbit_runtime::ctl::Graph;
use rabbit_runtime::lattice::{List, Set};

use crate::interpret::Value;
use crate::interpret::operand::{Code, Operand, binary, ternary, unary, variadic};
use crate::ir::FlowOp;

pub fn operation(op: FlowOp, operands: Vec<Operand>) -> Code {
    match op {
        FlowOp::Graph(site) => binary(operands, move |machine, keys, flow| {
            let flow = |key: &Value| machine.apply(flow, key.clone()).set().clone();
            Value::Graph(Graph::new(keys.list().iter().cloned(), flow, site))
        }),
        FlowOp::States => unary(operands, |_, graph| {
            Value::of_set(Set::from_iter(graph.graph().states().map(|state| Value::of_number(state.0))))
        }),
        FlowOp::Key => binary(operands, |_, graph, state| graph.graph().key(state.state()).clone()),
        FlowOp::Label(paths, operator) => ternary(operands, move |_, graph, condition, goal| {
            Value::of_set(graph.graph().label((paths, operator), condition.set(), goal.set()))
        }),
        FlowOp::Witness(paths, operator) => variadic(operands, move |_, row| {
            let sets = [2, 3, 4].map(|position| row[position].set());
            let (path, loops): (List<Value>, bool) =
                row[0].graph().witness((paths, operator), row[1].list(), sets);
            Value::pair(Value::List(path), Value::of_bool(loops))
        }),
    }
}
