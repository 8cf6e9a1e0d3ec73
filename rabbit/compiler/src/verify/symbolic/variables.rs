//! Arbitrary values of a shape, and the way back from Z3's model to the interpreter's values.

use rabbit_runtime::lattice::{Interval, Map};

use super::values::{BOTTOM, Sym, TOP, Table, VALUE};
use super::{Call, Executor, Problem, Translated, Untranslatable};
use crate::interpret::{Answer, Probe, Value};
use crate::verify::Shape;
use crate::verify::replay::{Case, lifted, tuple};
use crate::verify::smt::{Model, Sort, Term};

/// The most elements that a set, or keys that a map, may be able to have.
const MAX_LISTED: usize = 128;
const TOO_MANY: Untranslatable = Untranslatable("a set or a map over so many values");

impl Executor<'_> {
    pub(super) fn any(&mut self, shape: &Shape) -> Translated<Sym> {
        self.spend()?;
        Ok(match shape {
            Shape::Bool => Sym::Scalar(self.smt.fresh(Sort::Bool)),
            Shape::Int(low, high) => Sym::Scalar(self.any_integer((*low).into(), (*high).into())),
            Shape::Interval => Sym::Interval(self.smt.any_range()),
            Shape::Enum(count) => self.any_variant(*count, [])?,
            Shape::Sum(parts) => self.any_variant(parts.len(), parts.iter().enumerate())?,
            Shape::Flat(content) => self.any_variant(TOP + 1, [(VALUE, &**content)])?,
            Shape::Tuple(items) => {
                Sym::Tuple(items.iter().map(|it| self.any(it)).collect::<Translated<_>>()?)
            }
            Shape::Set(element) => {
                Sym::Set(every(element)?.into_iter().map(|it| (it, self.smt.fresh(Sort::Bool))).collect())
            }
            Shape::Map { key, value, bottom } => {
                let entries = every(key)?.into_iter().map(|key| Ok((key, self.any(value)?)));
                Sym::Map(Table {
                    entries: entries.collect::<Translated<_>>()?,
                    default: self.call(*bottom, &[])?.into(),
                })
            }
            Shape::Node(_) => return Err(Untranslatable("a node")),
            Shape::Text | Shape::List(_) => return Err(Untranslatable("a string or a list")),
        })
    }

    fn any_integer(&mut self, low: i128, high: i128) -> Term {
        let integer = self.smt.fresh(Sort::Int);
        let is_in_range = self.smt.within(Term::Int(low), integer, Term::Int(high));
        self.smt.assert(is_in_range);
        integer
    }

    fn any_variant<'s>(
        &mut self,
        count: usize,
        payloads: impl IntoIterator<Item = (usize, &'s Shape)>,
    ) -> Translated<Sym> {
        let payloads = payloads
            .into_iter()
            .map(|(tag, shape)| Ok((tag, self.any(shape)?)))
            .collect::<Translated<_>>()?;
        Ok(Sym::Tagged(self.any_integer(0, count as i128 - 1), payloads))
    }
}

pub fn integers(low: i128, high: i128) -> Translated<Vec<Sym>> {
    if high.saturating_sub(low) >= MAX_LISTED as i128 {
        return Err(TOO_MANY);
    }
    Ok((low..=high).map(|it| Sym::Scalar(Term::Int(it))).collect())
}

fn every(shape: &Shape) -> Translated<Vec<Sym>> {
    let tagged = |tag, shape| {
        every(shape).map(|all| all.into_iter().map(|it| Sym::variant(tag, Some(it))).collect::<Vec<_>>())
    };
    let all = match shape {
        Shape::Bool => vec![Sym::Scalar(Term::FALSE), Sym::Scalar(Term::TRUE)],
        Shape::Int(low, high) => integers((*low).into(), (*high).into())?,
        Shape::Enum(count) => (0..*count).map(|tag| Sym::variant(tag, None)).collect(),
        Shape::Sum(parts) => parts
            .iter()
            .enumerate()
            .map(|(tag, part)| tagged(tag, part))
            .collect::<Translated<Vec<_>>>()?
            .concat(),
        Shape::Flat(content) => {
            [tagged(VALUE, content)?, [BOTTOM, TOP].map(|tag| Sym::variant(tag, None)).into()].concat()
        }
        Shape::Tuple(items) => {
            let mut rows = vec![Vec::new()];
            for item in items {
                let choices = every(item)?;
                let longer = rows
                    .iter()
                    .flat_map(|row| choices.iter().map(|it| [&row[..], std::slice::from_ref(it)].concat()));
                rows = longer.take(MAX_LISTED + 1).collect();
            }
            rows.into_iter().map(Sym::Tuple).collect()
        }
        _ => return Err(TOO_MANY),
    };
    if all.len() > MAX_LISTED { Err(TOO_MANY) } else { Ok(all) }
}

impl Problem<'_> {
    /// `None` if the model gives no value to something, which happens only after a fault.
    pub fn case(&self, model: &Model, probe: &Probe) -> Option<Case> {
        let reader = Reader { model, probe };
        let answer = |call: &Call| {
            let [key, pre, post] = &self.spec.obligations.equations[&call.equation];
            Some(Answer {
                equation: call.equation,
                moment: call.moment,
                key: reader.value(&key.shape, &call.key)?,
                pre: reader.value(&pre.shape, &call.pre)?,
                post: reader.value(&post.shape, &call.post)?,
            })
        };
        Some(Case {
            values: self
                .variables
                .iter()
                .map(|(shape, it)| reader.value(shape, it))
                .collect::<Option<_>>()?,
            answers: self.calls.iter().filter(|call| reader.holds(call.path)).filter_map(answer).collect(),
        })
    }
}

struct Reader<'a> {
    model: &'a Model,
    probe: &'a Probe,
}

impl Reader<'_> {
    fn holds(&self, term: Term) -> bool {
        self.model.value(term) != 0
    }

    /// `None` for an infinite bound.
    fn integer(&self, term: Term) -> Option<i64> {
        self.model.value(term).try_into().ok()
    }

    fn value(&self, shape: &Shape, value: &Sym) -> Option<Value> {
        Some(match (shape, value) {
            (Shape::Bool, Sym::Scalar(term)) => Value::of_bool(self.holds(*term)),
            (Shape::Int(..), Sym::Scalar(term)) => Value::Int(self.integer(*term)?),
            (Shape::Interval, Sym::Interval([start, end])) => {
                let above = self.integer(*start).map_or(Interval::TOP, Interval::at_least);
                Value::Interval(
                    above.meet(self.integer(*end).map_or(Interval::TOP, Interval::at_most)).into(),
                )
            }
            (Shape::Tuple(shapes), Sym::Tuple(items)) => tuple(
                shapes.iter().zip(items).map(|(shape, it)| self.value(shape, it)).collect::<Option<_>>()?,
            ),
            (_, Sym::Tagged(tag, payloads)) => match (shape, self.model.value(*tag) as usize) {
                (Shape::Flat(_), BOTTOM) => Value::Bottom,
                (Shape::Flat(_), TOP) => Value::Top,
                (Shape::Flat(content), tag) => lifted(content, self.value(content, payloads.get(&tag)?)?),
                (Shape::Sum(parts), tag) => {
                    Value::variant(tag as u32, self.value(parts.get(tag)?, payloads.get(&tag)?)?)
                }
                (_, tag) => Value::of_number(tag as u32),
            },
            (Shape::Set(element), Sym::Set(members)) => {
                let present = members.iter().filter(|(_, is_there)| self.holds(**is_there));
                Value::of_set(present.map(|(it, _)| self.value(element, it)).collect::<Option<_>>()?)
            }
            (Shape::Map { key, value, bottom }, Sym::Map(table)) => {
                let default =
                    self.value(value, &table.default).unwrap_or_else(|| self.probe.call(*bottom, &[]));
                Value::of_map(
                    table.entries.iter().try_fold(Map::with_default(default), |map, (at, it)| {
                        Some(map.insert(self.value(key, at)?, self.value(value, it)?))
                    })?,
                )
            }
            _ => return None,
        })
    }
}
