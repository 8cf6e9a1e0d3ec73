//! The first column of a matrix of patterns: its rows sorted by what they test, and what none tests.

use std::collections::BTreeSet;

use rabbit_runtime::Symbol;
use rabbit_runtime::source::Span;
use rabbit_runtime::tree::Node;
use rustc_hash::FxHashMap;

use super::{Constructor, Guess, OverBudget, Row, Search};
use crate::ocaml::schema::kind;

const INTS: (i64, i64) = (-(1 << 62), (1 << 62) - 1);
const CHARACTERS: (i64, i64) = (0, 255);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Head {
    Tag(Symbol),
    Exception(Node),
    Range(i64, i64),
    String(Symbol),
    Array(usize),
    Record,
    Lazy,
}

/// The rows with one head: the arguments of each, and its other columns.
pub struct Group {
    pub head: Head,
    pub arity: usize,
    pub rows: Vec<(Vec<Option<Node>>, Row)>,
}

#[derive(Default)]
pub struct Column {
    pub groups: Vec<Group>,
    /// The other columns of the rows that test nothing here.
    pub wildcards: Vec<Row>,
    /// The arguments of the head `Record`.
    pub fields: Vec<Symbol>,
    /// Where the constructors are written, with how many arguments.
    pub written: Vec<(Span, Constructor)>,
    positions: FxHashMap<Head, usize>,
    of_characters: bool,
}

/// The values that have none of a column's heads.
pub enum Absent {
    Nothing,
    Anything,
    Tags(BTreeSet<Constructor>),
    Ranges(Vec<(i64, i64)>),
}

impl Column {
    fn add(&mut self, head: Head, arguments: Vec<Option<Node>>, rest: Row) {
        let position = *self.positions.entry(head).or_insert(self.groups.len());
        if position == self.groups.len() {
            self.groups.push(Group { head, arity: 0, rows: Vec::new() });
        }
        let group = &mut self.groups[position];
        group.arity = group.arity.max(arguments.len());
        group.rows.push((arguments, rest));
    }

    pub fn tags(&self) -> impl Iterator<Item = Constructor> {
        self.groups.iter().filter_map(|group| match group.head {
            Head::Tag(tag) => Some((tag, group.arity)),
            _ => None,
        })
    }

    pub fn is_polymorphic(&self) -> bool {
        self.tags().next().is_some_and(|(tag, _)| tag.as_str().starts_with('`'))
    }

    fn has_tag(&self, tag: Symbol) -> bool {
        self.positions.contains_key(&Head::Tag(tag))
    }
}

impl Search<'_> {
    pub(super) fn column(&mut self, rows: &[Row]) -> Result<Column, OverBudget> {
        let draft = self.draft;
        let mut column = Column::default();
        let mut ranges = Vec::new();
        for (pattern, rest) in self.alternatives(rows, &mut column.wildcards)? {
            let list = |index| draft.list(pattern, index).into_iter().map(Some).collect::<Vec<_>>();
            let (head, arguments) = match draft.kind(pattern) {
                kind::P_CONSTRUCT => {
                    let (tag, arguments) = (draft.text(pattern, 0), list(1));
                    column.written.push((draft.span(pattern), (tag, arguments.len())));
                    (Head::Tag(tag), arguments)
                }
                kind::P_EXCEPTION => (Head::Exception(draft.node(pattern, 0)), list(1)),
                kind::P_STRING => (Head::String(draft.text(pattern, 0)), Vec::new()),
                kind::P_ARRAY => (Head::Array(list(0).len()), list(0)),
                kind::P_ALL => (Head::Record, self.fields(pattern, &mut column.fields)?),
                kind::P_ANY => (Head::Lazy, vec![self.coverage.forced.get(&pattern).copied()]),
                kind::P_RANGE => {
                    column.of_characters |= self.coverage.characters.contains(&pattern);
                    ranges.push((draft.int(pattern, 0), draft.int(pattern, 1), rest));
                    continue;
                }
                // An opaque test is sure to match nothing.
                _ => continue,
            };
            column.add(head, arguments, rest);
        }
        self.add_ranges(&ranges, &mut column)?;
        Ok(column)
    }

    /// The tests in the first column, with or-patterns spread over several rows.
    fn alternatives(
        &mut self,
        rows: &[Row],
        wildcards: &mut Vec<Row>,
    ) -> Result<Vec<(Node, Row)>, OverBudget> {
        let cells = rows.iter().rev().flatten().map(|&index| self.cells[index]);
        let mut pending: Vec<_> = cells.map(|cell| (cell.pattern, cell.rest)).collect();
        let (mut tests, mut ambiguous) = (Vec::new(), Vec::new());
        while let Some((pattern, rest)) = pending.pop() {
            self.spend(1)?;
            match pattern.map(|it| self.unbound(it)).filter(|&it| !self.is_wildcard(it)) {
                None => wildcards.push(rest),
                Some(either) if let Some(&variant) = self.coverage.ambiguous.get(&either) => {
                    ambiguous.push((variant, rest))
                }
                Some(or) if self.draft.kind(or) == kind::P_OR => {
                    pending.extend(self.draft.list(or, 0).into_iter().rev().map(|it| (Some(it), rest)));
                }
                Some(test) => tests.push((test, rest)),
            }
        }
        // One constructor that is surely a variant settles the type. Otherwise the column is open anyway.
        let has = |wanted| tests.iter().any(|&(test, _)| self.draft.kind(test) == wanted);
        if has(kind::P_CONSTRUCT) || (self.guess == Guess::Closed && !has(kind::P_EXCEPTION)) {
            for (variant, rest) in ambiguous {
                let is_or = self.draft.kind(variant) == kind::P_OR;
                let arities = if is_or { self.draft.list(variant, 0) } else { vec![variant] };
                tests.extend(arities.into_iter().map(|test| (test, rest)));
            }
        }
        Ok(tests)
    }

    /// A record's patterns, in the order of `names`, which gains those that are new.
    fn fields(&mut self, record: Node, names: &mut Vec<Symbol>) -> Result<Vec<Option<Node>>, OverBudget> {
        let mut patterns = vec![None; names.len()];
        for field in self.draft.list(record, 0) {
            let (name, pattern) = (self.draft.text(field, 0), self.draft.node(field, 1));
            if self.is_wildcard(self.unbound(pattern)) {
                continue;
            }
            self.spend(names.len())?;
            match names.iter().position(|&known| known == name) {
                Some(position) => patterns[position] = Some(pattern),
                None => {
                    names.push(name);
                    patterns.push(Some(pattern));
                }
            }
        }
        Ok(patterns)
    }

    /// Cuts the ranges into pieces that do not overlap.
    fn add_ranges(&mut self, ranges: &[(i64, i64, Row)], column: &mut Column) -> Result<(), OverBudget> {
        let cuts: BTreeSet<i64> = ranges.iter().flat_map(|&(low, high, _)| [low, high + 1]).collect();
        for &(mut low, high, rest) in ranges {
            for &cut in cuts.range(low + 1..=high + 1) {
                self.spend(1)?;
                column.add(Head::Range(low, cut - 1), Vec::new(), rest);
                low = cut;
            }
        }
        Ok(())
    }

    pub(super) fn absent(&mut self, column: &Column) -> Result<Absent, OverBudget> {
        Ok(match column.groups.first().map(|group| group.head) {
            Some(Head::Record | Head::Lazy) => Absent::Nothing,
            Some(Head::Tag(tag)) if tag.as_str() == "," => Absent::Nothing,
            Some(Head::Tag(_)) => self.absent_tags(column)?,
            Some(Head::Range(..)) => absent_ranges(column),
            _ => Absent::Anything,
        })
    }

    fn absent_tags(&mut self, column: &Column) -> Result<Absent, OverBudget> {
        let Some(mut siblings) = self.sure_siblings(column).or_else(|| self.possible_siblings(column)) else {
            return Ok(if self.guess == Guess::Closed { Absent::Nothing } else { Absent::Anything });
        };
        self.spend(siblings.len())?;
        siblings.retain(|&(tag, _)| !column.has_tag(tag));
        Ok(if siblings.is_empty() { Absent::Nothing } else { Absent::Tags(siblings.into_iter().collect()) })
    }
}

fn absent_ranges(column: &Column) -> Absent {
    let range =
        |group: &Group| if let Head::Range(low, high) = group.head { Some((low, high)) } else { None };
    let present: BTreeSet<(i64, i64)> = column.groups.iter().filter_map(range).collect();
    let (mut next, last) = if column.of_characters { CHARACTERS } else { INTS };
    let mut gaps = Vec::new();
    for (low, high) in present.into_iter().chain([(last + 1, last + 1)]) {
        if next < low {
            gaps.push((next, low - 1));
        }
        next = high + 1;
    }
    if gaps.is_empty() { Absent::Nothing } else { Absent::Ranges(gaps) }
}
