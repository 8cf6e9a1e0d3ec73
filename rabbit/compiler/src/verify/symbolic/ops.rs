//! The primitive operations, on symbolic operands.

use super::control::tag_of;
use super::values::{BOTTOM, Members, Sym, TOP, Table};
use super::variables::integers;
use super::{Executor, Translated, Untranslatable};
use crate::ir::{Arithmetic, Collection, Comparison, Op, Type};
use crate::natives;
use crate::verify::smt::Term;

impl Executor<'_> {
    pub(super) fn operation(&mut self, op: &Op, operands: &[Sym]) -> Translated<Sym> {
        Ok(match (op, operands) {
            (Op::Tuple, _) => Sym::Tuple(operands.to_vec()),
            (Op::Field(position), [Sym::Tuple(items)]) => items[*position].clone(),
            (Op::Variant(variant), _) => Sym::variant(tag_of(variant), operands.first().cloned()),
            (Op::Call(function), _) => self.call(*function, operands)?,
            (Op::Closure(function), _) => Sym::Closure(*function, operands.to_vec()),
            (Op::Apply, [Sym::Closure(function, captured), argument]) => {
                self.call(*function, &[std::slice::from_ref(argument), captured].concat())?
            }
            (Op::Solve(equation), [key, pre]) => self.solve(*equation, key, pre)?,
            (Op::Native(native), _) => {
                let name = natives::get(*native).name;
                self.smt.native(name, operands).ok_or(Untranslatable(name))?
            }
            (Op::Not, [Sym::Scalar(term)]) => Sym::Scalar(self.smt.not(*term)),
            (Op::Compare(Comparison::Equal), [left, right]) => Sym::Scalar(self.equal(left, right)?),
            (Op::Compare(comparison), [left, right]) => {
                let (left, right) = (rank(left)?, rank(right)?);
                let is_strict = *comparison == Comparison::Less;
                Sym::Scalar(if is_strict {
                    self.smt.less(left, right)
                } else {
                    self.smt.at_most(left, right)
                })
            }
            (Op::Arithmetic(operation, _), [Sym::Scalar(left), Sym::Scalar(right)]) => {
                Sym::Scalar(self.arithmetic(*operation, *left, *right))
            }
            (Op::FlatJoin, [left, right]) => self.flat_bound(left, right, BOTTOM, TOP)?,
            (Op::FlatMeet, [left, right]) => self.flat_bound(left, right, TOP, BOTTOM)?,
            (Op::FlatLeq, [left, right]) => {
                let join = self.flat_bound(left, right, BOTTOM, TOP)?;
                Sym::Scalar(self.equal(&join, right)?)
            }
            _ => self.set_operation(op, operands)?,
        })
    }

    fn arithmetic(&mut self, operation: Arithmetic, left: Term, right: Term) -> Term {
        if matches!(operation, Arithmetic::Divide | Arithmetic::Remainder) {
            let is_zero = self.smt.equal(right, Term::ZERO);
            self.fault_if(is_zero);
        }
        let result = match operation {
            Arithmetic::Add => self.smt.add(left, right),
            Arithmetic::Subtract => self.smt.subtract(left, right),
            Arithmetic::Multiply => self.smt.multiply(left, right),
            Arithmetic::Divide => self.smt.divide(left, right),
            Arithmetic::Remainder => return self.smt.remainder(left, right),
        };
        let fits = self.smt.within(Term::LEAST, result, Term::GREATEST);
        let overflows = self.smt.not(fits);
        self.fault_if(overflows);
        result
    }

    fn flat_bound(&mut self, left: &Sym, right: &Sym, neutral: usize, otherwise: usize) -> Translated<Sym> {
        let neutral = Sym::variant(neutral, None);
        let cases = [(left, right, left), (right, &neutral, left), (left, &neutral, right)];
        cases.into_iter().try_fold(Sym::variant(otherwise, None), |otherwise, (one, other, result)| {
            let applies = self.equal(one, other)?;
            self.merge(applies, result, &otherwise)
        })
    }

    fn set_operation(&mut self, op: &Op, operands: &[Sym]) -> Translated<Sym> {
        Ok(match (op, operands) {
            (Op::Empty(Type::Set(_)), []) => Sym::Set(Members::new()),
            (Op::IsEverything, [Sym::Set(_)]) => Sym::Scalar(Term::FALSE),
            (Op::Range, [Sym::Scalar(Term::Int(low)), Sym::Scalar(Term::Int(high))]) => {
                Sym::Set(integers(*low, *high)?.into_iter().map(|it| (it, Term::TRUE)).collect())
            }
            (Op::Union, _) => self.union(operands.iter().map(|set| (set, &Term::TRUE)))?,
            (Op::UnionAll, [Sym::Bag(sets)]) => self.union(sets)?,
            (Op::Intersection | Op::Difference, [Sym::Set(left), Sym::Set(right)]) => {
                let mut kept = Members::new();
                for (element, is_there) in left {
                    let is_shared = self.contains(right, element)?;
                    let stays = self.smt.equal(is_shared, Term::Bool(*op == Op::Intersection));
                    kept.insert(element.clone(), self.smt.and(*is_there, stays));
                }
                Sym::Set(kept)
            }
            (Op::Subset, [Sym::Set(left), Sym::Set(right)]) => Sym::Scalar(self.subset(left, right)?),
            (Op::Contains, [Sym::Set(set), element]) => Sym::Scalar(self.contains(set, element)?),
            (Op::Size(Collection::Set), [Sym::Set(set)]) => {
                Sym::Scalar(self.distinct(set)?.into_values().fold(Term::ZERO, |size, is_there| {
                    let more = self.smt.choose(is_there, Term::Int(1), Term::ZERO);
                    self.smt.add(size, more)
                }))
            }
            _ => self.map_operation(op, operands)?,
        })
    }

    fn union<'s>(&mut self, sets: impl IntoIterator<Item = (&'s Sym, &'s Term)>) -> Translated<Sym> {
        let mut union = Members::new();
        for (set, counts) in sets.into_iter().filter(|(set, _)| **set != Sym::Nothing) {
            let Sym::Set(set) = set else { return Err(Untranslatable("a union")) };
            for (element, is_there) in set {
                let is_there = self.smt.and(*counts, *is_there);
                self.include(&mut union, element.clone(), is_there);
            }
        }
        Ok(Sym::Set(union))
    }

    fn map_operation(&mut self, op: &Op, operands: &[Sym]) -> Translated<Sym> {
        Ok(match (op, operands) {
            (Op::Empty(Type::Map(..)), [default]) => {
                Sym::Map(Table { entries: [].into(), default: default.clone().into() })
            }
            (Op::Lookup(_), [Sym::Map(table), key]) => self.lookup(table, key)?,
            (Op::Insert, [Sym::Map(table), key, value]) => {
                let mut table = table.clone();
                for (other, old) in &mut table.entries {
                    let same = self.equal(other, key)?;
                    *old = self.merge(same, value, old)?;
                }
                table.entries.insert(key.clone(), value.clone());
                Sym::Map(table)
            }
            (Op::MapValues(function), [Sym::Map(table)]) => {
                Sym::Map(self.pointwise(table, table, |it, value, _| {
                    it.call(*function, std::slice::from_ref(value))
                })?)
            }
            (Op::Merge(function) | Op::MapJoin(function), [Sym::Map(left), Sym::Map(right), ..]) => {
                Sym::Map(self.pointwise(left, right, |it, a, b| it.call(*function, &[a.clone(), b.clone()]))?)
            }
            (Op::MapLeq(leq), [Sym::Map(left), Sym::Map(right), _]) => {
                Sym::Scalar(self.everywhere(left, right, |it, a, b| it.test(*leq, &[a.clone(), b.clone()]))?)
            }
            _ => {
                return Err(Untranslatable("an operation on lists, strings, partial maps or unbounded sets"));
            }
        })
    }
}

/// The term by which a value is ordered.
fn rank(value: &Sym) -> Translated<Term> {
    match value {
        Sym::Scalar(term) => Ok(*term),
        Sym::Tagged(tag, payloads) if payloads.is_empty() => Ok(*tag),
        _ => Err(Untranslatable("the order of tuples, lists or sums")),
    }
}
