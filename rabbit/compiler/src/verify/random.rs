//! Seeded random cases. Values are mostly small, so that they often coincide or are ordered.

use rabbit_runtime::Symbol;
use rabbit_runtime::lattice::{Interval, Map};

use super::Shape;
use super::replay::{Case, Replay, lifted, tuple};
use crate::interpret::{Answer, Moment, Probe, Value};
use crate::ir::EquationId;

const SEED: u64 = 1;

pub struct Generator<'a> {
    random: fastrand::Rng,
    probe: &'a Probe,
}

impl<'a> Generator<'a> {
    pub fn new(probe: &'a Probe) -> Self {
        Generator { random: fastrand::Rng::with_seed(SEED), probe }
    }

    pub fn case(&mut self, replay: &Replay, unknowns: &[EquationId]) -> Case {
        let values = replay.statement.variables.iter().map(|(_, space)| self.value(&space.shape)).collect();
        let mut answers = Vec::new();
        for &equation in unknowns {
            for moment in [Moment::Earlier, Moment::Later] {
                let spaces = &replay.spec.obligations.equations[&equation];
                let [key, pre, post] = spaces.each_ref().map(|space| self.value(&space.shape));
                answers.push(Answer { equation, moment, key, pre, post });
            }
        }
        Case { values, answers }
    }

    fn below(&mut self, count: usize) -> usize {
        self.random.u32(..count as u32) as usize
    }

    fn integer(&mut self, low: i64, high: i64) -> i64 {
        let reach = [2, 2, 10, 1000][self.below(4)];
        let small = self.random.i64(-reach..=reach);
        if (low..=high).contains(&small) { small } else { self.random.i64(low..=high) }
    }

    fn interval(&mut self) -> Interval {
        let [one, other] = [(); 2].map(|()| self.integer(i64::MIN, i64::MAX));
        match self.below(8) {
            0 => Interval::BOTTOM,
            1 => Interval::TOP,
            2 => Interval::at_least(one),
            3 => Interval::at_most(one),
            _ => Interval::range(one.min(other), one.max(other)),
        }
    }

    fn several(&mut self, shape: &Shape) -> Vec<Value> {
        (0..self.below(4)).map(|_| self.value(shape)).collect()
    }

    fn value(&mut self, shape: &Shape) -> Value {
        match shape {
            Shape::Bool => Value::Bool(self.random.bool()),
            Shape::Int(low, high) => Value::Int(self.integer(*low, *high)),
            Shape::Text => Value::Text(Symbol::new(["", "a", "b", "ab"][self.below(4)])),
            Shape::Interval => Value::Interval(self.interval().into()),
            Shape::Enum(count) => Value::Number(self.below(*count) as u32),
            Shape::Tuple(items) => tuple(items.iter().map(|item| self.value(item)).collect()),
            Shape::Sum(parts) => {
                let tag = self.below(parts.len());
                Value::Variant(tag as u32, self.value(&parts[tag]).into())
            }
            Shape::Flat(content) => match self.below(6) {
                0 => Value::Bottom,
                1 => Value::Top,
                _ => lifted(content, self.value(content)),
            },
            Shape::List(item) => Value::List(self.several(item).into_iter().collect()),
            Shape::Set(element) => Value::Set(self.several(element).into_iter().collect()),
            Shape::Map { key, value, bottom } => {
                let empty = Map::with_default(self.probe.call(*bottom, &[]));
                Value::Map(
                    self.several(key).into_iter().fold(empty, |map, key| map.insert(key, self.value(value))),
                )
            }
        }
    }
}
