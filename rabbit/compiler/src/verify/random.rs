//! Seeded random cases. Values are mostly small, so that they often coincide or are ordered.

use rabbit_runtime::lattice::{Interval, Map};
use rabbit_runtime::tree::Node;
use rabbit_runtime::{Symbol, fault};

use super::programs::pick;
use super::replay::{Case, Replay, lifted, tuple};
use super::{Claim, Shape};
use crate::interpret::{Answer, Call, Moment, Value};

/// What it makes is `None` where the program has no node of a sort that is needed.
pub struct Generator<'a> {
    pub random: &'a mut fastrand::Rng,
    pub replay: &'a Replay<'a>,
}

impl Generator<'_> {
    pub fn case(&mut self) -> Option<Case> {
        let Replay { spec, probe, statement } = self.replay;
        let variables = statement.variables.iter();
        let mut values: Vec<Value> = variables.map(|(_, it)| self.value(&it.shape)).collect::<Option<_>>()?;
        if let Claim::Rises { equation, .. } = statement.claim
            && let Some(domain) = &spec.program.equations[equation].pre_domain
            && let Ok(above) = fault::catch(|| probe.call(domain.join, &values[1..]))
        {
            values[2] = above;
        }
        Some(Case { values, answers: Vec::new() })
    }

    /// Some calls are left at bottom.
    pub fn answer(&mut self, Call { equation, key, pre }: Call) -> Option<Answer> {
        let moment = pick(self.random, &[None, Some(Moment::Earlier), Some(Moment::Later)])??;
        let [.., post] = &self.replay.spec.obligations.equations[&equation];
        let post = self.value(&post.shape).filter(|value| self.replay.is_proper(post, value))?;
        Some(Answer { equation, moment, key, pre, post })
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
        (0..self.below(4)).filter_map(|_| self.value(shape)).collect()
    }

    fn value(&mut self, shape: &Shape) -> Option<Value> {
        let probe = self.replay.probe;
        Some(match shape {
            Shape::Bool => Value::of_bool(self.random.bool()),
            Shape::Int(low, high) => Value::Int(self.integer(*low, *high)),
            Shape::Text => Value::Text(Symbol::new(["", "a", "b", "ab"][self.below(4)])),
            Shape::Interval => Value::Interval(self.interval().into()),
            Shape::Enum(count) => Value::of_number(self.below(*count) as u32),
            Shape::Node(sort) => {
                let nodes: Vec<Node> = probe.tree().nodes_of(*sort).collect();
                Value::of_number(pick(self.random, &nodes)?.0)
            }
            Shape::Tuple(items) => tuple(items.iter().map(|item| self.value(item)).collect::<Option<_>>()?),
            Shape::Sum(parts) => {
                let tag = self.below(parts.len());
                Value::variant(tag as u32, self.value(&parts[tag])?)
            }
            Shape::Flat(content) => match self.below(6) {
                0 => Value::Bottom,
                1 => Value::Top,
                _ => lifted(content, self.value(content)?),
            },
            Shape::List(item) => Value::List(self.several(item).into_iter().collect()),
            Shape::Set(element) => Value::of_set(self.several(element).into_iter().collect()),
            Shape::Map { key, value, bottom } => {
                let empty = Map::with_default(probe.call(*bottom, &[]));
                let mut keys = self.several(key).into_iter();
                Value::of_map(keys.try_fold(empty, |map, key| Some(map.insert(key, self.value(value)?)))?)
            }
        })
    }
}
