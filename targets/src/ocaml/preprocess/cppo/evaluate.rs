//! Evaluates conditions, asking the world about what is not known.

use std::cmp::Ordering;
use std::rc::Rc;

use rabbit_runtime::source::Span;

use super::condition::{self, Expression};
use super::run::{Failure, Macros, Mode, Run};
use super::world::VERSION_PARTS;

enum Value {
    Int(i64),
    Tuple(Vec<Value>),
    /// What the build gives to this name.
    Unknown(Rc<str>),
    /// A result of arithmetic that is not known.
    Opaque,
}

pub struct Evaluator<'r, 'a, 'b> {
    run: &'r mut Run<'a, 'b>,
    directive: Span,
    guesses: usize,
}

impl<'r, 'a, 'b> Evaluator<'r, 'a, 'b> {
    pub fn new(run: &'r mut Run<'a, 'b>, directive: Span) -> Self {
        Evaluator { run, directive, guesses: 0 }
    }

    pub fn holds(&mut self, condition: &Expression, macros: &Macros) -> Result<bool, Failure> {
        self.run.spend(1)?;
        Ok(match condition {
            Expression::Bool(truth) => *truth,
            Expression::Defined(name) => self.run.is_defined(name, macros),
            Expression::Not(inner) => !self.holds(inner, macros)?,
            Expression::Binary("&&", left, right) => {
                self.holds(left, macros)? && self.holds(right, macros)?
            }
            Expression::Binary("||", left, right) => {
                self.holds(left, macros)? || self.holds(right, macros)?
            }
            Expression::Binary(operator @ ("=" | "<>" | "<" | "<=" | ">" | ">="), left, right) => {
                let (left, right) = (self.value(left, Some(macros))?, self.value(right, Some(macros))?);
                match self.compare(&left, &right)? {
                    Some(Ordering::Less) => operator.contains('<'),
                    Some(Ordering::Equal) => operator.contains('='),
                    Some(Ordering::Greater) => operator.contains('>'),
                    None => {
                        self.guesses += 1;
                        self.run.world.holds(self.directive, self.guesses)
                    }
                }
            }
            _ => return Err(self.fault("this condition has a number where a test should be")),
        })
    }

    /// With no macros, the expression is what a macro has expanded to.
    fn value(&mut self, expression: &Expression, macros: Option<&Macros>) -> Result<Value, Failure> {
        self.run.spend(1)?;
        match expression {
            Expression::Int(number) => Ok(Value::Int(*number)),
            Expression::Name(name) => self.named(name, macros),
            Expression::Tuple(parts) => {
                parts.iter().map(|part| self.value(part, macros)).collect::<Result<_, _>>().map(Value::Tuple)
            }
            Expression::Binary(operator, left, right) => {
                match (self.value(left, macros)?, self.value(right, macros)?) {
                    // The result depends on the machine.
                    (_, Value::Int(..0 | 64..)) if matches!(*operator, "lsl" | "lsr" | "asr") => {
                        Ok(Value::Opaque)
                    }
                    (Value::Int(left), Value::Int(right)) => arithmetic(operator, left, right)
                        .map(Value::Int)
                        .ok_or_else(|| self.fault(&format!("`{operator}` has no result in this condition"))),
                    _ => Ok(Value::Opaque),
                }
            }
            _ => Err(self.fault("this condition has a test where a number should be")),
        }
    }

    fn named(&mut self, name: &Rc<str>, macros: Option<&Macros>) -> Result<Value, Failure> {
        let undefined = |directive| Failure::excluded(directive, format!("`{name}` is not defined"));
        match macros.and_then(|macros| macros.get(name)) {
            Some(&Some(definition)) => {
                let text =
                    self.run.capture(Mode::Condition, |run| run.apply(definition, &[], self.directive))?;
                let malformed =
                    |_| self.fault(&format!("`{name}` is neither an integer nor a tuple of them"));
                let expression = condition::parse(&text).map_err(malformed)?;
                self.value(&expression, None)
            }
            Some(None) => Err(undefined(self.directive)),
            None => self.given(name).ok_or_else(|| undefined(self.directive)),
        }
    }

    fn given(&mut self, name: &Rc<str>) -> Option<Value> {
        Some(match &**name {
            "OCAML_MAJOR" => Value::Int(self.run.world.version().major.into()),
            "OCAML_MINOR" => Value::Int(self.run.world.version().minor.into()),
            "OCAML_PATCH" => Value::Unknown(name.clone()),
            "OCAML_VERSION" => {
                let parts = VERSION_PARTS.iter().map(|part| self.given(&format!("OCAML{part}").into()));
                Value::Tuple(parts.collect::<Option<_>>()?)
            }
            "__LINE__" => Value::Opaque,
            _ if self.run.is_open && self.run.world.require(name) => Value::Unknown(name.clone()),
            _ => return None,
        })
    }

    /// Nothing if it cannot be told.
    fn compare(&mut self, left: &Value, right: &Value) -> Result<Option<Ordering>, Failure> {
        Ok(match (left, right) {
            (Value::Int(left), Value::Int(right)) => Some(left.cmp(right)),
            (Value::Unknown(name), Value::Int(constant)) => Some(self.run.world.compare(name, *constant)),
            (Value::Unknown(name), Value::Tuple(parts)) => self.compare(&split(name, parts.len()), right)?,
            (Value::Int(_) | Value::Tuple(_), Value::Unknown(_)) => {
                self.compare(right, left)?.map(Ordering::reverse)
            }
            (Value::Tuple(left), Value::Tuple(right)) if left.len() == right.len() => {
                for (left, right) in left.iter().zip(right) {
                    let order = self.compare(left, right)?;
                    if order != Some(Ordering::Equal) {
                        return Ok(order);
                    }
                }
                Some(Ordering::Equal)
            }
            (Value::Opaque | Value::Unknown(_), _) | (_, Value::Opaque) => None,
            _ => return Err(self.fault("this condition compares values of different shapes")),
        })
    }

    fn fault(&self, message: &str) -> Failure {
        Failure::fault(self.directive, message)
    }
}

/// An unknown tuple. The parts of `X_VERSION` are `X_MAJOR`, `X_MINOR` and `X_PATCH`.
fn split(name: &str, length: usize) -> Value {
    let part = |index: usize| match name.strip_suffix("_VERSION").zip(VERSION_PARTS.get(index)) {
        Some((prefix, part)) => format!("{prefix}{part}"),
        None => format!("{name}.{index}"),
    };
    Value::Tuple((0..length).map(|index| Value::Unknown(part(index).into())).collect())
}

fn arithmetic(operator: &str, left: i64, right: i64) -> Option<i64> {
    Some(match operator {
        "+" => left.wrapping_add(right),
        "-" => left.wrapping_sub(right),
        "*" => left.wrapping_mul(right),
        "/" if right != 0 => left.wrapping_div(right),
        "mod" if right != 0 => left.wrapping_rem(right),
        "land" => left & right,
        "lor" => left | right,
        "lxor" => left ^ right,
        "lsl" => left << right,
        "asr" => left >> right,
        "lsr" => (left.cast_unsigned() >> right).cast_signed(),
        _ => return None,
    })
}
