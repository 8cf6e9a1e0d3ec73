//! The primitive operations on values and trees.

pub mod flat;
mod flow;
mod tree;

use std::rc::Rc;

use rabbit_runtime::constraints::Constraints;
use rabbit_runtime::datum::Datum;
use rabbit_runtime::lattice::{List, Map, Set};
use rabbit_runtime::tree::Node;
use rabbit_runtime::{Symbol, library};

use super::compile::Compiler;
use super::operand::{Code, Operand, binary, exactly, ternary, unary, variadic};
use super::semantic_ops::semantic_operation;
use super::value::Closure;
use super::{Machine, Value};
use crate::ir::{self, Arithmetic, Collection, Expr, FunctionId, Op, Type, Variant};
use crate::natives;

impl Compiler<'_> {
    pub fn operation(&mut self, op: &Op, exprs: &[Expr]) -> Operand {
        if let Some(constant) = constant(op).filter(|_| exprs.is_empty()) {
            return Operand::Const(constant);
        }
        if let Some(test) = self.predicate(op, exprs) {
            return Operand::Code(Box::new(move |machine, frame| Value::of_bool(test(machine, frame))));
        }
        if let Some(nearest) = self.nearest_ancestors(op, exprs) {
            return Operand::Code(nearest);
        }
        let mut operands = self.operands(exprs);
        Operand::Code(match *op {
            Op::Variant(Variant::Value(ref content)) if !is_boxed_when_lifted(self.program, content) => {
                return operands.remove(0);
            }
            Op::Variant(Variant::Data(_, tag)) => {
                unary(operands, move |_, it| Value::variant(tag as u32, it.clone()))
            }
            Op::Variant(_) => unary(operands, |_, it| Value::variant(0, it.clone())),
            _ => operation(op, operands),
        })
    }
}

/// A set is either all dense numbers or none, and nested ends must stay apart.
pub fn is_boxed_when_lifted(program: &ir::Program, content: &Type) -> bool {
    match content {
        Type::Data(data) => program.data[*data].variants.iter().all(|(_, payload)| payload.is_none()),
        _ => matches!(content, Type::Node | Type::Var | Type::Term | Type::Flat(_)),
    }
}

/// The value of an operation, if it is given no operands and is the same in every run.
fn constant(op: &Op) -> Option<Value> {
    Some(match op {
        Op::Tuple => Value::Unit,
        Op::Variant(Variant::Data(_, position)) => Value::of_number(*position as u32),
        Op::Variant(Variant::Bottom(_)) => Value::Bottom,
        Op::Variant(Variant::Top(_)) => Value::Top,
        Op::Empty(Type::Set(_)) => Value::of_set(Set::new()),
        Op::Empty(Type::List(_)) => Value::List(List::new()),
        Op::Empty(Type::Constraints) => Value::of_constraints(Constraints::EMPTY),
        Op::Empty(_) => Value::of_map(Map::partial()),
        Op::Everything(_) => Value::of_set(Set::all()),
        Op::Native(native) if natives::get(*native).parameters.is_empty() => (natives::get(*native).run)(&[]),
        _ => return None,
    })
}

fn operation(op: &Op, operands: Vec<Operand>) -> Code {
    match *op {
        Op::Tuple => tuple(operands),
        Op::Field(position) => unary(operands, move |_, tuple| tuple.items()[position].clone()),
        Op::Call(function) => Box::new(move |machine, frame| {
            let arguments = operands.iter().map(|argument| argument.value(machine, frame));
            machine.functions[function].run(machine, arguments)
        }),
        Op::Closure(function) => variadic(operands, move |_, captured| {
            Value::Closure(Rc::new(Closure { function, captured: captured.into() }))
        }),
        Op::Apply => binary(operands, |machine, closure, argument| machine.apply(closure, argument.clone())),
        Op::Native(native) => {
            let run = natives::get(native).run;
            match operands.len() {
                1 => unary(operands, move |_, only| run(&[only])),
                2 => binary(operands, move |_, left, right| run(&[left, right])),
                _ => variadic(operands, move |_, arguments| run(&Vec::from_iter(&arguments))),
            }
        }
        Op::Fail(site, _) => unary(operands, move |_, message| library::fail(message.text(), site)),
        Op::Arithmetic(operation, site) => {
            let run = match operation {
                Arithmetic::Add => library::add,
                Arithmetic::Subtract => library::subtract,
                Arithmetic::Multiply => library::multiply,
                Arithmetic::Divide => library::divide,
                Arithmetic::Remainder => library::remainder,
            };
            binary(operands, move |_, left, right| Value::Int(run(left.int(), right.int(), site)))
        }
        Op::FlatJoin => binary(operands, |_, left, right| flat::join(left, right)),
        Op::FlatMeet => binary(operands, |_, left, right| flat::meet(left, right)),
        _ => set_or_list_operation(op, operands),
    }
}

fn tuple(operands: Vec<Operand>) -> Code {
    match operands.len() {
        2 => {
            let [a, b] = exactly(operands);
            Box::new(move |it, frame| Value::pair(a.value(it, frame), b.value(it, frame)))
        }
        3 => {
            let [a, b, c] = exactly(operands);
            Box::new(move |it, frame| {
                Value::triple(a.value(it, frame), b.value(it, frame), c.value(it, frame))
            })
        }
        _ => variadic(operands, |_, items| Value::tuple(items)),
    }
}

fn set_or_list_operation(op: &Op, operands: Vec<Operand>) -> Code {
    match *op {
        Op::Size(Collection::Set) => unary(operands, |_, set| Value::Int(set.set().len() as i64)),
        Op::Range => binary(operands, |_, low, high| {
            Value::of_set(library::range(low.int(), high.int()).map(Value::Int).collect())
        }),
        Op::Union => binary(operands, |_, left, right| Value::of_set(left.set().union(right.set()))),
        Op::UnionAll => unary(operands, |_, sets| {
            Value::of_set(Set::union_all(sets.list().iter().map(|it| it.set().clone())))
        }),
        Op::Intersection => {
            binary(operands, |_, left, right| Value::of_set(left.set().intersection(right.set())))
        }
        Op::Difference => {
            binary(operands, |_, left, right| Value::of_set(left.set().difference(right.set())))
        }

        Op::Size(Collection::List) => unary(operands, |_, list| Value::Int(list.list().len() as i64)),
        Op::Cons => binary(operands, |_, head, tail| Value::List(List::cons(head.clone(), tail.list()))),
        Op::Head => unary(operands, |_, list| library::head(list.list())),
        Op::Tail => unary(operands, |_, list| Value::List(list.list().tail())),
        Op::Append => binary(operands, |_, left, right| Value::List(left.list().append(right.list()))),
        Op::Reverse => unary(operands, |_, list| Value::List(library::reverse(list.list()))),
        Op::Nth(site) => {
            binary(operands, move |_, list, position| library::nth(list.list(), position.int(), site))
        }
        Op::Take => binary(operands, |_, list, count| Value::List(library::take(list.list(), count.int()))),
        Op::Indexed => unary(operands, |_, list| zip((0..).map(Value::Int), list)),
        Op::Zip => binary(operands, |_, left, right| zip(left.list().iter().cloned(), right)),
        Op::Flow(op) => flow::operation(op, operands),
        Op::Components => binary(operands, |machine, starts, successors| {
            let successors = |state: &Value| machine.apply(successors, state.clone()).set().clone();
            Value::List(library::components(starts.set(), successors).into_iter().map(Value::List).collect())
        }),
        Op::Paths => binary(operands, |machine, starts, successors| {
            let successors = |state: &Value| machine.apply(successors, state.clone()).set().clone();
            Value::List(library::paths(starts.set(), successors).map(Value::List).collect())
        }),
        Op::Nearest => ternary(operands, |machine, starts, goals, edges| {
            let goals = |state: &Value| machine.apply(goals, state.clone()).set().clone();
            let found = library::nearest(starts.set(), goals, |state| labelled_edges(machine, edges, state));
            Value::List(
                found.into_iter().map(|(path, label)| Value::pair(Value::List(path), label)).collect(),
            )
        }),
        Op::LabelledPaths => ternary(operands, |machine, starts, labels, edges| {
            let edges = |state: &Value| labelled_edges(machine, edges, state);
            let found = library::labelled_paths(starts.set(), labels.set(), edges).into_iter();
            Value::List(
                found.map(|(path, labels)| Value::pair(Value::List(path), Value::of_set(labels))).collect(),
            )
        }),
        Op::Path => ternary(operands, |machine, starts, successors, is_goal| {
            let successors = |state: &Value| machine.apply(successors, state.clone()).set().clone();
            Value::List(library::path(starts.set(), successors, |state| {
                machine.apply(is_goal, state.clone()).bool()
            }))
        }),
        _ => map_operation(op, operands),
    }
}

fn zip(firsts: impl Iterator<Item = Value>, seconds: &Value) -> Value {
    Value::List(
        firsts.zip(seconds.list().iter()).map(|(first, second)| Value::pair(first, second.clone())).collect(),
    )
}

fn map_operation(op: &Op, operands: Vec<Operand>) -> Code {
    fn calling(machine: &Machine, function: FunctionId) -> impl Fn(&Value, &Value) -> Value {
        move |left, right| machine.call_on(function, left, right)
    }
    match *op {
        Op::Empty(_) => unary(operands, |_, default| Value::of_map(Map::with_default(default.clone()))),
        Op::Size(_) => unary(operands, |_, map| Value::Int(map.map().len() as i64)),
        Op::Lookup(site) => binary(operands, move |_, map, key| library::found(map.map().get(key), site)),
        Op::Insert => ternary(operands, |_, map, key, value| {
            Value::of_map(map.map().insert(key.clone(), value.clone()))
        }),
        Op::Default => {
            unary(operands, |_, map| Value::List(map.map().default_value().into_iter().cloned().collect()))
        }
        Op::MapValues(function) => unary(operands, move |machine, map| {
            Value::of_map(map.map().map_values(|it| machine.call(function, [it.clone()])))
        }),
        Op::Merge(function) => binary(operands, move |machine, left, right| {
            Value::of_map(left.map().merge(right.map(), calling(machine, function)))
        }),
        Op::MapJoin(function) => ternary(operands, move |machine, left, right, bottom| {
            Value::of_map(left.map().join(right.map(), bottom, calling(machine, function)))
        }),
        Op::MapLeq(function) => ternary(operands, move |machine, left, right, bottom| {
            Value::of_bool(
                left.map()
                    .leq(right.map(), bottom, |left, right| calling(machine, function)(left, right).bool()),
            )
        }),
        Op::UnionByKey => unary(operands, |_, entries| {
            let entries =
                entries.list().iter().map(|it| (it.items()[0].clone(), it.items()[1].set().clone()));
            Value::of_map(library::union_by_key(entries, Value::of_set))
        }),
        _ => tree::operation(op, operands),
    }
}

fn output_operation(op: &Op, operands: Vec<Operand>) -> Code {
    fn data(values: &[Value]) -> Vec<Datum> {
        values.iter().map(|value| value.datum().clone()).collect()
    }
    match *op {
        Op::ShowScalar(_) => unary(operands, |_, value| Value::of_datum(show_scalar(value))),
        Op::ShowNode => {
            unary(operands, |machine, node| Value::of_datum(machine.engine.tree.show(node.node())))
        }
        Op::ShowName => unary(operands, |_, name| Value::of_datum(Datum::Name(name.text()))),
        Op::ShowTuple => variadic(operands, |_, items| Value::of_datum(Datum::Tuple(data(&items)))),
        Op::ShowTerm => {
            variadic(operands, |_, row| Value::of_datum(Datum::Term(row[0].text(), data(&row[1..]))))
        }
        Op::ShowAll(kind) => unary(operands, move |_, items| Value::of_datum(show_all(kind, items.list()))),
        Op::Render => unary(operands, |_, datum| Value::Text(library::render(datum.datum()))),
        Op::Output => binary(operands, |machine, name, datum| {
            machine.engine.output(name.text(), datum.datum().clone());
            Value::Unit
        }),
        Op::OutputQuery => binary(operands, |machine, name, keys| {
            machine.engine.output_query(name.text(), keys.datum().clone());
            Value::Unit
        }),
        Op::Report => variadic(operands, |machine, row| {
            machine.engine.report(
                row[0].text(),
                row[1].int(),
                row[2].text(),
                row[3].text(),
                row[4].node(),
                &steps(&row[5]),
            );
            Value::Unit
        }),
        Op::ReportDetails => variadic(operands, |machine, row| {
            machine.engine.report_details(row[0].int(), &steps(&row[1]), &steps(&row[2]), row[3].text());
            Value::Unit
        }),
        Op::ReportCall => variadic(operands, |machine, row| {
            let [rule, subject, message, within, callee] = [0, 1, 2, 4, 5].map(|it| row[it].text());
            machine.engine.report_call(rule, subject, message, row[3].node(), within, callee);
            Value::Unit
        }),
        _ => semantic_operation(op, operands),
    }
}

fn steps(trace: &Value) -> List<(Node, Symbol)> {
    trace.list().iter().map(|step| (step.items()[0].node(), step.items()[1].text())).collect()
}

fn show_scalar(value: &Value) -> Datum {
    match value {
        Value::False | Value::True => Datum::Bool(value.bool()),
        Value::Int(value) => Datum::Int(*value),
        Value::Real(value) => library::show_real(**value),
        Value::Text(text) => Datum::Text(*text),
        Value::Zone(zone) => zone.show(),
        _ => value.interval().show(),
    }
}

fn show_all(kind: Collection, items: &List<Value>) -> Datum {
    let datum = |value: &Value| value.datum().clone();
    match kind {
        Collection::List => Datum::List(items.iter().map(datum).collect()),
        Collection::Set => library::show_set(items.iter().map(datum)),
        Collection::Map => {
            library::show_map(items.iter().map(|entry| (datum(&entry.items()[0]), datum(&entry.items()[1]))))
        }
    }
}

fn labelled_edges(machine: &Machine, edges: &Value, state: &Value) -> List<(Set<Value>, Set<Value>)> {
    let sets = |edge: &Value| (edge.items()[0].set().clone(), edge.items()[1].set().clone());
    machine.apply(edges, state.clone()).list().iter().map(sets).collect()
}
