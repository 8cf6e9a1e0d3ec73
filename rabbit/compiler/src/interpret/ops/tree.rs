//! The primitive operations on the program's tree.

use rabbit_runtime::tree::FieldType;

use crate::interpret::Value;
use crate::interpret::compile::Compiler;
use crate::interpret::operand::{Code, Operand, binary, unary, variadic};
use crate::ir::{Expr, Op};

impl Compiler<'_> {
    /// The first few ancestors of a node, with no list made of the others.
    pub fn nearest_ancestors(&mut self, op: &Op, exprs: &[Expr]) -> Option<Code> {
        let (Op::Take, [Expr::Op(Op::Ancestors(sort), node), count]) = (op, exprs) else { return None };
        let (sort, operands) = (*sort, vec![self.operand(&node[0]), self.operand(count)]);
        Some(binary(operands, move |machine, node, count| {
            let count = count.int().try_into().unwrap_or(0);
            Value::of_nodes(machine.engine.tree.ancestors(node.node(), sort).take(count))
        }))
    }
}

pub fn operation(op: &Op, operands: Vec<Operand>) -> Code {
    match *op {
        Op::Root => Box::new(|machine, _| Value::of_number(machine.engine.tree.root().0)),
        Op::Nodes(sort) => Box::new(move |machine, _| {
            Value::of_set(machine.engine.tree.nodes_of(sort).map(|it| Value::of_number(it.0)).collect())
        }),
        Op::NodeField(position, FieldType::Children(_)) => unary(operands, move |machine, node| {
            Value::of_nodes(machine.engine.tree.list(node.node(), position).iter().copied())
        }),
        Op::NodeField(position, FieldType::Child(_) | FieldType::Link(_)) => {
            unary(operands, move |machine, node| {
                Value::of_number(machine.engine.tree.node(node.node(), position).0)
            })
        }
        Op::NodeField(position, FieldType::Text) => {
            unary(operands, move |machine, node| Value::Text(machine.engine.tree.text(node.node(), position)))
        }
        Op::NodeField(position, FieldType::Int) => {
            unary(operands, move |machine, node| Value::Int(machine.engine.tree.int(node.node(), position)))
        }
        Op::NodeField(position, FieldType::Bool) => unary(operands, move |machine, node| {
            Value::of_bool(machine.engine.tree.bool(node.node(), position))
        }),
        Op::ChildCount(field) => unary(operands, move |machine, node| {
            Value::Int(machine.engine.tree.list(node.node(), field).len() as i64)
        }),
        Op::Child { field, position } => unary(operands, move |machine, node| {
            Value::of_number(machine.engine.tree.list(node.node(), field)[position].0)
        }),
        Op::Ancestors(sort) => unary(operands, move |machine, node| {
            Value::of_nodes(machine.engine.tree.ancestors(node.node(), sort))
        }),
        Op::Children(sort) => unary(operands, move |machine, node| {
            Value::of_nodes(machine.engine.tree.nearest_below(node.node(), sort))
        }),
        Op::Subtree(sort) => unary(operands, move |machine, node| {
            let tree = &machine.engine.tree;
            Value::of_nodes(tree.subtree(node.node()).filter(|&it| tree.sort(it) == sort))
        }),
        Op::NodeNumber => unary(operands, |_, node| Value::Int(node.node().0.into())),
        Op::Line => {
            unary(operands, |machine, node| Value::Int(machine.engine.tree.position(node.node()).0.into()))
        }
        Op::Column => {
            unary(operands, |machine, node| Value::Int(machine.engine.tree.position(node.node()).1.into()))
        }
        Op::KindName => {
            unary(operands, |machine, node| Value::Text(machine.engine.tree.constructor(node.node()).name))
        }
        Op::Export { position, ref parameters, .. } => {
            let parameters = parameters.clone();
            variadic(operands, move |machine, arguments| {
                let fields: Vec<_> =
                    arguments.iter().zip(&parameters).map(|(value, &ty)| value.to_field(ty)).collect();
                Value::of_field(machine.engine.tree.call(position, &fields))
            })
        }
        _ => super::output_operation(op, operands),
    }
}
