//! Compiled functions, and their frames.

use rabbit_runtime::{Symbol, limits};

use super::compile::Compiler;
use super::operand::{Code, Frame};
use super::ops::flat;
use super::{Machine, Value};
use crate::ir::{self, Expr, LocalId, Op};
use crate::natives;

type Primitive = fn(&[&Value]) -> Value;

pub struct Compiled {
    code: Code,
    frame_size: usize,
    /// The name of a recursive function.
    guard: Option<Symbol>,
    /// The operation, if the function is only that on its two parameters, as the joins inside maps mostly are.
    pub primitive: Option<Primitive>,
}

impl Compiled {
    pub fn new(program: &ir::Program, parameters: &[LocalId], body: &Expr, guard: Option<Symbol>) -> Self {
        let mut compiler = Compiler::new(program, parameters);
        let code = compiler.code(body);
        Compiled {
            code,
            frame_size: compiler.scope.frame_size,
            guard,
            primitive: primitive(parameters, body),
        }
    }

    /// Small frames live on the stack.
    #[inline]
    pub fn run(&self, machine: &Machine, arguments: impl IntoIterator<Item = Value>) -> Value {
        match self.frame_size {
            0..=2 => self.run_on_stack::<2>(machine, arguments),
            3..=4 => self.run_on_stack::<4>(machine, arguments),
            5..=8 => self.run_on_stack::<8>(machine, arguments),
            9..=16 => self.run_on_stack::<16>(machine, arguments),
            size => self.run_in(machine, &mut vec![Value::Unit; size], arguments),
        }
    }

    #[inline]
    fn run_on_stack<const N: usize>(
        &self,
        machine: &Machine,
        arguments: impl IntoIterator<Item = Value>,
    ) -> Value {
        let mut frame = [const { Value::Unit }; N];
        let result = self.run_in(machine, &mut frame, arguments);
        frame.into_iter().for_each(Value::discard);
        result
    }

    #[inline]
    fn run_in(
        &self,
        machine: &Machine,
        frame: &mut Frame,
        arguments: impl IntoIterator<Item = Value>,
    ) -> Value {
        for (argument, slot) in arguments.into_iter().zip(frame.iter_mut()) {
            slot.assign(argument);
        }
        match self.guard {
            Some(name) => limits::recurse(name.as_str(), || (self.code)(machine, frame)),
            None => (self.code)(machine, frame),
        }
    }
}

fn primitive(parameters: &[LocalId], body: &Expr) -> Option<Primitive> {
    let (&[left, right], Expr::Op(op, operands)) = (parameters, body) else { return None };
    match op {
        _ if *operands != [left, right].map(Expr::Local) => None,
        Op::Native(native) => Some(natives::get(*native).run),
        Op::FlatJoin => Some(|pair| flat::join(pair[0], pair[1])),
        Op::FlatLeq => Some(|pair| Value::of_bool(flat::leq(pair[0], pair[1]))),
        _ => None,
    }
}
