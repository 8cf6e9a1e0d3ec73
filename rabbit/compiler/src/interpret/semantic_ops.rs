//! The operations that language definitions need: attributes, recursive data, tail calls, input and output.

use rabbit_runtime::attributes::{Attribute, Context, Definition, Dimensions};
use rabbit_runtime::engine::Engine;
use rabbit_runtime::lattice::Flat;
use rabbit_runtime::shared::{self, Shared};
use rabbit_runtime::{Symbol, console};

use super::operand::{Code, Operand, binary, lazy, unary, variadic};
use super::ops::is_boxed_when_lifted;
use super::solver_ops::solver_operation;
use super::value::Closure;
use super::{Machine, Value, domain};
use crate::ir::{self, Dimension, FunctionId, Op};

/// An attribute, and whether its values are boxed when they are lifted into a `Flat`.
pub struct Table(Attribute<Machine, Value, Value>, bool);

impl Table {
    pub fn new(engine: &Engine<Machine>, program: &ir::Program, attribute: &ir::Attribute) -> Self {
        let (body, is_boxed) = (attribute.body, is_boxed_when_lifted(program, &attribute.value));
        let show = |function: FunctionId| {
            Box::new(move |machine: &Machine, value: &Value| {
                machine.call(function, [value.clone()]).datum().clone()
            })
        };
        let body = move |machine: &Machine, &(place, time, identifier): &Context, argument: &Value| {
            let context = Value::triple(Value::Int(place), Value::Int(time), Value::Text(identifier));
            match machine.call(body, [context, argument.clone()]) {
                Value::Bottom => Flat::Bottom,
                Value::Variant(boxed) if is_boxed => Flat::Value(boxed.1.clone()),
                value => Flat::Value(value),
            }
        };
        let definition = Definition {
            name: Symbol::new(&attribute.name).as_str(),
            site: attribute.site,
            body: Box::new(body),
            show_argument: show(attribute.show_argument),
            show: show(attribute.show),
            lattice: attribute.lattice.clone().map(domain),
            is_cached: attribute.is_cached,
            varies_in_time: attribute.varies_in_time,
            varies_by_identifier: attribute.varies_by_identifier,
        };
        Table(Attribute::new(&engine.attributes, definition), is_boxed)
    }

    fn demand(&self, machine: &Machine, context: Context, argument: Value) -> Value {
        match self.0.demand(&machine.engine, machine, context, argument) {
            Flat::Value(value) if self.1 => Value::variant(0, value),
            Flat::Value(value) => value,
            _ => Value::Bottom,
        }
    }
}

pub fn semantic_operation(op: &Op, operands: Vec<Operand>) -> Code {
    match *op {
        Op::Demand(attribute) => {
            let [place, time, identifier, argument] = lazy(operands);
            Box::new(move |machine, frame| {
                let (place, time) = (place(machine, frame).int(), time(machine, frame).int());
                let context = (place, time, identifier(machine, frame).text());
                machine.attributes[attribute].demand(machine, context, argument(machine, frame))
            })
        }
        Op::Dimension(dimension) => dimension_operation(dimension, operands),
        Op::Eod(what, site, _) => variadic(operands, move |machine, point| {
            machine.engine.eod(what.as_str(), (point[0].int(), point[1].int(), point[2].text()), site)
        }),
        Op::CatchEod => {
            let [lifted] = lazy(operands);
            Box::new(move |machine, frame| {
                machine.engine.unless_eod(|| lifted(machine, frame)).unwrap_or(Value::Bottom)
            })
        }

        Op::Share => unary(operands, |_, value| Value::Shared(Shared::new(value.clone()))),
        Op::Unshare => unary(operands, |_, link| link.shared().clone()),
        Op::ShowNested => {
            let [show] = lazy(operands);
            Box::new(move |machine, frame| {
                Value::of_datum(shared::show_nested(|| show(machine, frame).datum().clone()))
            })
        }

        Op::Done => {
            let [result] = lazy(operands);
            result
        }
        Op::Defer(function) => variadic(operands, move |_, arguments| deferred(function, arguments.into())),
        Op::DeferApply => binary(operands, |_, closure, argument| {
            let Closure { function, captured } = closure.closure();
            deferred(*function, std::iter::once(argument).chain(captured).cloned().collect())
        }),
        Op::Finish(name) => {
            let [step] = lazy(operands);
            Box::new(move |machine, frame| machine.finish(step(machine, frame), name.as_str()))
        }

        Op::Print(site) => unary(operands, move |it, text| {
            it.engine.console(site).print(text.text());
            Value::Unit
        }),
        Op::ReadWord(site) => unary(operands, move |it, _| Value::Text(it.engine.console(site).read_word())),
        Op::ReadLine(site) => unary(operands, move |it, _| Value::Text(it.engine.console(site).read_line())),
        Op::FailAt(_) => binary(operands, |it, node, message| {
            console::fail_at(&it.engine.tree, node.node(), message.text())
        }),
        _ => solver_operation(op, operands),
    }
}

fn deferred(function: FunctionId, arguments: Box<[Value]>) -> Value {
    Value::Deferred(Box::new(Closure { function, captured: arguments }))
}

fn dimension_operation(dimension: Dimension, operands: Vec<Operand>) -> Code {
    let of_one = |operands, method: fn(&Dimensions, i64) -> i64| {
        unary(operands, move |it, only| Value::Int(method(&it.engine.dimensions, only.int())))
    };
    let of_two = |operands, method: fn(&Dimensions, i64, i64) -> i64| {
        binary(operands, move |it, a, b| Value::Int(method(&it.engine.dimensions, a.int(), b.int())))
    };
    match dimension {
        Dimension::IsNode => {
            unary(operands, |it, place| Value::of_bool(it.engine.dimensions.is_node(place.int())))
        }
        Dimension::Node => {
            unary(operands, |it, place| Value::of_number(it.engine.dimensions.node(place.int()).0))
        }
        Dimension::Place => unary(operands, |it, node| Value::Int(it.engine.dimensions.place(node.node()))),
        Dimension::Parent => of_one(operands, Dimensions::parent),
        Dimension::Rank => of_one(operands, Dimensions::rank),
        Dimension::Field => of_one(operands, Dimensions::field),
        Dimension::Child => of_two(operands, Dimensions::child),
        Dimension::NextSibling => of_one(operands, Dimensions::next_sibling),
        Dimension::Index => unary(operands, |it, place| {
            Value::List(it.engine.dimensions.index(place.int()).iter().copied().map(Value::Int).collect())
        }),
        Dimension::AtIndex => unary(operands, |it, index| {
            Value::Int(it.engine.dimensions.at_index(&index.list().iter().map(Value::int).collect()))
        }),
        Dimension::Counter => of_one(operands, Dimensions::counter),
        Dimension::OuterTime => of_one(operands, Dimensions::outer_time),
        Dimension::Time => of_two(operands, Dimensions::time),
    }
}
