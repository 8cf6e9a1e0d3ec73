//! Symbolic values: the structure is known, and the booleans and integers inside it are terms.

use std::collections::{BTreeMap, BTreeSet};

use super::intervals::Range;
use super::{Executor, Translated, Untranslatable};
use crate::ir::FunctionId;
use crate::verify::smt::Term;

/// The tags of a lifted set.
pub const BOTTOM: usize = 0;
pub const VALUE: usize = 1;
pub const TOP: usize = 2;

/// Each element is there if its condition holds. Two of them may turn out to be equal.
pub type Members = BTreeMap<Sym, Term>;

/// Constants of one type are ordered as the interpreter orders them.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub enum Sym {
    /// The result of code that faults or is not reached.
    Nothing,
    Scalar(Term),
    Interval(Range),
    Tuple(Vec<Sym>),
    /// A tag, and the payload for each tag that has one.
    Tagged(Term, BTreeMap<usize, Sym>),
    Set(Members),
    /// A list whose order and repeats are lost. It is only good for a union.
    Bag(Members),
    Map(Table),
    Closure(FunctionId, Vec<Sym>),
}

/// A total map. Keys that turn out to be equal have equal values.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Table {
    pub entries: BTreeMap<Sym, Sym>,
    pub default: Box<Sym>,
}

impl Sym {
    pub fn variant(tag: usize, payload: Option<Sym>) -> Sym {
        Sym::Tagged(Term::Int(tag as i128), payload.map(|it| (tag, it)).into_iter().collect())
    }

    pub fn truth(&self) -> Translated<Term> {
        match self {
            Sym::Scalar(term) => Ok(*term),
            Sym::Nothing => Ok(Term::FALSE),
            _ => Err(Untranslatable("a test")),
        }
    }

    pub fn is_constant(&self) -> bool {
        match self {
            Sym::Scalar(term) => term.is_constant(),
            Sym::Tuple(items) => items.iter().all(Sym::is_constant),
            Sym::Tagged(tag, payloads) => tag.is_constant() && payloads.values().all(Sym::is_constant),
            _ => false,
        }
    }
}

impl Executor<'_> {
    pub(super) fn merge(&mut self, test: Term, then: &Sym, otherwise: &Sym) -> Translated<Sym> {
        self.spend()?;
        Ok(match (then, otherwise) {
            _ if test == Term::FALSE => otherwise.clone(),
            _ if test == Term::TRUE || then == otherwise => then.clone(),
            (Sym::Nothing, only) | (only, Sym::Nothing) => only.clone(),
            (Sym::Scalar(a), Sym::Scalar(b)) => Sym::Scalar(self.smt.choose(test, *a, *b)),
            (Sym::Interval(a), Sym::Interval(b)) => Sym::Interval(self.smt.choose_range(test, *a, *b)),
            (Sym::Tuple(a), Sym::Tuple(b)) => {
                Sym::Tuple(a.iter().zip(b).map(|(a, b)| self.merge(test, a, b)).collect::<Translated<_>>()?)
            }
            (Sym::Tagged(a, ours), Sym::Tagged(b, theirs)) => {
                let mut payloads = theirs.clone();
                for (tag, payload) in ours {
                    payloads
                        .insert(*tag, self.merge(test, payload, theirs.get(tag).unwrap_or(&Sym::Nothing))?);
                }
                Sym::Tagged(self.smt.choose(test, *a, *b), payloads)
            }
            (Sym::Set(a), Sym::Set(b)) => {
                let presence = |element: &Sym| {
                    let [a, b] = [a, b].map(|set| set.get(element).copied().unwrap_or(Term::FALSE));
                    (element.clone(), self.smt.choose(test, a, b))
                };
                Sym::Set(a.keys().chain(b.keys()).map(presence).collect())
            }
            (Sym::Map(a), Sym::Map(b)) => Sym::Map(self.pointwise(a, b, |it, a, b| it.merge(test, a, b))?),
            _ => return Err(Untranslatable("a choice between functions or lists")),
        })
    }

    pub(super) fn all<T>(
        &mut self,
        items: impl IntoIterator<Item = T>,
        mut test: impl FnMut(&mut Self, T) -> Translated<Term>,
    ) -> Translated<Term> {
        items
            .into_iter()
            .try_fold(Term::TRUE, |all, item| test(self, item).map(|holds| self.smt.and(all, holds)))
    }

    pub(super) fn equal(&mut self, left: &Sym, right: &Sym) -> Translated<Term> {
        self.spend()?;
        match (left, right) {
            (Sym::Nothing, _) | (_, Sym::Nothing) => Ok(Term::FALSE),
            (Sym::Scalar(a), Sym::Scalar(b)) => Ok(self.smt.equal(*a, *b)),
            (Sym::Interval(a), Sym::Interval(b)) => Ok(self.smt.same_range(*a, *b)),
            (Sym::Tuple(a), Sym::Tuple(b)) => self.all(a.iter().zip(b), |it, (a, b)| it.equal(a, b)),
            (Sym::Tagged(a, ours), Sym::Tagged(b, theirs)) => {
                let shared = ours.iter().filter_map(|(tag, payload)| Some((*tag, payload, theirs.get(tag)?)));
                let payloads = self.all(shared, |it, (tag, ours, theirs)| {
                    let (applies, same) = (it.has_tag(*a, tag), it.equal(ours, theirs)?);
                    Ok(it.smt.implies(applies, same))
                })?;
                let tags = self.smt.equal(*a, *b);
                Ok(self.smt.and(tags, payloads))
            }
            (Sym::Set(a), Sym::Set(b)) => self.all([(a, b), (b, a)], |it, (a, b)| it.subset(a, b)),
            (Sym::Map(a), Sym::Map(b)) => self.everywhere(a, b, Self::equal),
            _ => Err(Untranslatable("a comparison of lists")),
        }
    }

    pub(super) fn has_tag(&mut self, tag: Term, wanted: usize) -> Term {
        self.smt.equal(tag, Term::Int(wanted as i128))
    }

    pub(super) fn include(&mut self, set: &mut Members, element: Sym, condition: Term) {
        if condition != Term::FALSE {
            let known = set.entry(element).or_insert(Term::FALSE);
            *known = self.smt.or(*known, condition);
        }
    }

    pub(super) fn contains(&mut self, set: &Members, wanted: &Sym) -> Translated<Term> {
        set.iter().try_fold(Term::FALSE, |found, (element, is_there)| {
            let same = self.equal(element, wanted)?;
            let here = self.smt.and(same, *is_there);
            Ok(self.smt.or(found, here))
        })
    }

    pub(super) fn subset(&mut self, small: &Members, large: &Members) -> Translated<Term> {
        self.all(small, |it, (element, is_there)| {
            it.contains(large, element).map(|found| it.smt.implies(*is_there, found))
        })
    }

    /// The same set, in which no two elements that are there are equal.
    pub(super) fn distinct(&mut self, set: &Members) -> Translated<Members> {
        let mut distinct = Members::new();
        for (element, is_there) in set {
            let is_repeat = self.contains(&distinct, element)?;
            distinct.insert(element.clone(), self.smt.choose(is_repeat, Term::FALSE, *is_there));
        }
        Ok(distinct)
    }

    pub(super) fn lookup(&mut self, table: &Table, wanted: &Sym) -> Translated<Sym> {
        table.entries.iter().try_fold((*table.default).clone(), |otherwise, (key, value)| {
            let same = self.equal(key, wanted)?;
            self.merge(same, value, &otherwise)
        })
    }

    pub(super) fn pointwise(
        &mut self,
        left: &Table,
        right: &Table,
        mut combine: impl FnMut(&mut Self, &Sym, &Sym) -> Translated<Sym>,
    ) -> Translated<Table> {
        let mut entries = BTreeMap::new();
        for key in left.entries.keys().chain(right.entries.keys()).collect::<BTreeSet<_>>() {
            let (ours, theirs) = (self.lookup(left, key)?, self.lookup(right, key)?);
            entries.insert(key.clone(), combine(self, &ours, &theirs)?);
        }
        Ok(Table { entries, default: Box::new(combine(self, &left.default, &right.default)?) })
    }

    pub(super) fn everywhere(
        &mut self,
        left: &Table,
        right: &Table,
        mut test: impl FnMut(&mut Self, &Sym, &Sym) -> Translated<Term>,
    ) -> Translated<Term> {
        let results = self.pointwise(left, right, |it, a, b| test(it, a, b).map(Sym::Scalar))?;
        self.all(results.entries.values().chain([&*results.default]), |_, result| result.truth())
    }
}
