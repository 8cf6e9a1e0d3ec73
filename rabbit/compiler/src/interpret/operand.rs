//! Operands that are read in place, where they are locals or constants, and not cloned.

use super::{Machine, Value};

/// The locals of one call.
pub type Frame = [Value];
pub type Code<T = Value> = Box<dyn Fn(&Machine, &mut Frame) -> T>;

pub enum Operand {
    Slot(usize),
    /// A component of the tuple in a slot.
    Part(usize, usize),
    Const(Value),
    Code(Code),
}

impl Operand {
    #[inline]
    pub fn value(&self, machine: &Machine, frame: &mut Frame) -> Value {
        match self {
            Operand::Code(code) => code(machine, frame),
            _ => self.read(&Value::Unit, frame).clone(),
        }
    }

    /// Computes the value, unless it can be read in place.
    #[inline]
    fn compute(&self, machine: &Machine, frame: &mut Frame) -> Value {
        match self {
            Operand::Code(code) => code(machine, frame),
            _ => Value::Unit,
        }
    }

    #[inline]
    fn read<'a>(&'a self, computed: &'a Value, frame: &'a Frame) -> &'a Value {
        match self {
            Operand::Slot(slot) => &frame[*slot],
            Operand::Part(slot, position) => &frame[*slot].items()[*position],
            Operand::Const(value) => value,
            Operand::Code(_) => computed,
        }
    }

    pub fn into_code(self) -> Code {
        match self {
            Operand::Code(code) => code,
            Operand::Slot(slot) => Box::new(move |_, frame| frame[slot].clone()),
            _ => Box::new(move |machine, frame| self.value(machine, frame)),
        }
    }
}

pub fn exactly<const N: usize>(operands: Vec<Operand>) -> [Operand; N] {
    operands.try_into().unwrap_or_else(|_| unreachable!("an operation gets all of its operands"))
}

pub fn unary<T>(operands: Vec<Operand>, run: impl Fn(&Machine, &Value) -> T + 'static) -> Code<T> {
    match exactly(operands) {
        [Operand::Code(code)] => Box::new(move |machine, frame| run(machine, &code(machine, frame))),
        [Operand::Slot(slot)] => Box::new(move |machine, frame| run(machine, &frame[slot])),
        [operand] => Box::new(move |machine, frame| run(machine, operand.read(&Value::Unit, frame))),
    }
}

pub fn binary<T>(operands: Vec<Operand>, run: impl Fn(&Machine, &Value, &Value) -> T + 'static) -> Code<T> {
    let [a, b] = exactly(operands);
    Box::new(move |machine, frame| {
        let (first, second) = (a.compute(machine, frame), b.compute(machine, frame));
        let result = run(machine, a.read(&first, frame), b.read(&second, frame));
        first.discard();
        second.discard();
        result
    })
}

pub fn ternary(
    operands: Vec<Operand>,
    run: impl Fn(&Machine, &Value, &Value, &Value) -> Value + 'static,
) -> Code {
    let [a, b, c] = exactly(operands);
    Box::new(move |machine, frame| {
        let (first, second, third) =
            (a.compute(machine, frame), b.compute(machine, frame), c.compute(machine, frame));
        let result = run(machine, a.read(&first, frame), b.read(&second, frame), c.read(&third, frame));
        first.discard();
        second.discard();
        third.discard();
        result
    })
}

/// For any number of operands, which it takes by value.
pub fn variadic(operands: Vec<Operand>, run: impl Fn(&Machine, Vec<Value>) -> Value + 'static) -> Code {
    Box::new(move |machine, frame| run(machine, operands.iter().map(|it| it.value(machine, frame)).collect()))
}

/// For an operation that decides when its operands are evaluated.
pub fn lazy<const N: usize>(operands: Vec<Operand>) -> [Code; N] {
    exactly(operands).map(Operand::into_code)
}
