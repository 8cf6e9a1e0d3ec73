//! The values that a list of patterns leaves out.
//!
//! This is the matrix algorithm of Maranget's "Warnings for pattern matching" (2007), changed to give
//! every missing value and not just one, and to work with no types.

mod column;
mod variants;

use std::collections::BTreeSet;

use rabbit_runtime::limits::with_stack;
use rabbit_runtime::tree::Node;
use rustc_hash::{FxHashMap, FxHashSet};

use column::{Absent, Column, Group, Head};
pub use variants::{Constructor, Family, Variants, constructor};

use super::draft::{At, Draft};
use super::schema::kind;

/// The work allowed for one match, past which anything is taken to be missing.
const BASE_BUDGET: usize = 50_000;
const BUDGET_PER_NODE: usize = 50;

/// What the core's patterns no longer say.
pub struct Coverage {
    pub variants: Variants,
    /// The ranges that are of characters.
    pub characters: FxHashSet<Node>,
    /// For each `lazy p`, the pattern `p`.
    pub forced: FxHashMap<Node, Node>,
    /// The or-patterns of a variant and then an exception, for a name that may be either.
    pub ambiguous: FxHashSet<Node>,
}

impl Coverage {
    pub fn new() -> Self {
        Coverage {
            variants: Variants::new(),
            characters: FxHashSet::default(),
            forced: FxHashMap::default(),
            ambiguous: FxHashSet::default(),
        }
    }

    /// A pattern for at least the values that no unguarded pattern matches, if there are any.
    /// Where several types have the constructors in a column, `guess` says which is taken to be meant.
    pub fn missing(&self, at: At, unguarded: &[Node], guarded: &[Node], guess: Guess) -> Option<Node> {
        let draft = at.draft;
        let nodes: Vec<Node> =
            unguarded.iter().chain(guarded).flat_map(|&it| draft.subtree(it, None)).collect();
        let constructors = nodes.iter().filter(|&&node| draft.kind(node) == kind::P_CONSTRUCT);
        let tags = constructors.map(|&node| (draft.text(node, 0), draft.list(node, 1).len()));
        let mut search = Search {
            coverage: self,
            draft,
            at,
            guess,
            cells: Vec::new(),
            polymorphic: tags.filter(|(tag, _)| tag.as_str().starts_with('`')).collect(),
            budget: BASE_BUDGET + BUDGET_PER_NODE * nodes.len(),
        };
        let rows: Vec<Row> = unguarded.iter().map(|&pattern| search.push(Some(pattern), None)).collect();
        match search.missing(&rows, 1) {
            Ok(witnesses) if witnesses.is_empty() => None,
            Ok(witnesses) => Some(at.p_or(witnesses.concat())),
            Err(OverBudget) => Some(at.p_any()),
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Guess {
    /// All of them, which is sound.
    Any,
    Smallest,
    /// The smallest, and a type that cannot be seen has only the constructors in the column.
    Closed,
}

/// A list of patterns that shares its tail: the index of its first cell.
type Row = Option<usize>;

/// One pattern for each column, with the first column last.
type Witness = Vec<Node>;

#[derive(Clone, Copy)]
struct Cell {
    /// A wildcard is `None`.
    pattern: Option<Node>,
    rest: Row,
    /// Whether this and the rest are all wildcards.
    matches_all: bool,
}

struct OverBudget;

struct Search<'a> {
    coverage: &'a Coverage,
    draft: &'a Draft,
    at: At<'a>,
    guess: Guess,
    cells: Vec<Cell>,
    /// The polymorphic tags in the whole match.
    polymorphic: BTreeSet<Constructor>,
    budget: usize,
}

impl Search<'_> {
    fn missing(&mut self, rows: &[Row], width: usize) -> Result<Vec<Witness>, OverBudget> {
        self.spend(rows.len() + 1)?;
        if rows.is_empty() {
            self.spend(width)?;
            return Ok(vec![(0..width).map(|_| self.at.p_any()).collect()]);
        }
        if rows.iter().any(|&row| self.matches_all(row)) {
            return Ok(Vec::new());
        }
        let column = self.column(rows)?;
        with_stack(|| self.missing_from(&column, width))
    }

    fn missing_from(&mut self, column: &Column, width: usize) -> Result<Vec<Witness>, OverBudget> {
        let absent = self.absent(column)?;
        let mut witnesses = Vec::new();
        if !matches!(absent, Absent::Nothing) {
            witnesses = self.missing(&column.wildcards, width - 1)?;
            for witness in &mut witnesses {
                witness.push(self.absent_pattern(&absent)?);
            }
            let says_all = matches!(absent, Absent::Anything) && column.wildcards.is_empty();
            if witnesses.is_empty() || says_all {
                return Ok(witnesses);
            }
        }
        for group in &column.groups {
            let rows = self.specialize(group, &column.wildcards)?;
            for mut witness in self.missing(&rows, width - 1 + group.arity)? {
                self.spend(1)?;
                let arguments = witness.drain(width - 1..).rev().collect();
                witness.push(self.head_pattern(group.head, arguments, column));
                witnesses.push(witness);
            }
        }
        Ok(witnesses)
    }

    /// The rows that apply to the group's head, with its arguments as their first columns.
    fn specialize(&mut self, group: &Group, wildcards: &[Row]) -> Result<Vec<Row>, OverBudget> {
        self.spend((group.rows.len() + wildcards.len()) * (group.arity + 1))?;
        let own = group.rows.iter().map(|(arguments, rest)| (arguments.as_slice(), *rest));
        let rows = own.chain(wildcards.iter().map(|&rest| (&[][..], rest)));
        let expand = |(arguments, rest): (&[Option<Node>], Row)| {
            (0..group.arity)
                .rev()
                .fold(rest, |row, index| self.push(arguments.get(index).copied().flatten(), row))
        };
        Ok(rows.map(expand).collect())
    }

    fn head_pattern(&self, head: Head, arguments: Vec<Node>, column: &Column) -> Node {
        let at = self.at;
        match head {
            Head::Tag(tag) => at.p_construct(tag, arguments),
            Head::Exception(exception) => at.p_exception(exception, arguments),
            Head::Range(low, high) => at.p_range(low, high),
            Head::String(text) => at.p_string(text),
            Head::Array(_) => at.p_array(arguments),
            Head::Lazy => at.p_any(),
            Head::Record => {
                let fields = column.fields.iter().zip(arguments);
                at.p_all(fields.map(|(&name, pattern)| at.p_field(name, pattern)).collect())
            }
        }
    }

    fn absent_pattern(&mut self, absent: &Absent) -> Result<Node, OverBudget> {
        let at = self.at;
        let constructor =
            |&(tag, arity): &Constructor| at.p_construct(tag, (0..arity).map(|_| at.p_any()).collect());
        let alternatives: Vec<Node> = match absent {
            Absent::Tags(tags) => tags.iter().map(constructor).collect(),
            Absent::Ranges(ranges) => ranges.iter().map(|&(low, high)| at.p_range(low, high)).collect(),
            Absent::Anything | Absent::Nothing => vec![at.p_any()],
        };
        self.spend(alternatives.len())?;
        Ok(at.p_or(alternatives))
    }

    fn push(&mut self, pattern: Option<Node>, rest: Row) -> Row {
        let pattern = pattern.map(|it| self.unbound(it)).filter(|&it| !self.is_wildcard(it));
        self.cells.push(Cell { pattern, rest, matches_all: pattern.is_none() && self.matches_all(rest) });
        Some(self.cells.len() - 1)
    }

    fn matches_all(&self, row: Row) -> bool {
        row.is_none_or(|index| self.cells[index].matches_all)
    }

    fn is_wildcard(&self, pattern: Node) -> bool {
        self.draft.kind(pattern) == kind::P_ANY && !self.coverage.forced.contains_key(&pattern)
    }

    /// The pattern under any `as`.
    fn unbound(&self, mut pattern: Node) -> Node {
        while matches!(self.draft.kind(pattern), kind::P_BIND | kind::P_REBIND) {
            pattern = self.draft.node(pattern, 1);
        }
        pattern
    }

    fn spend(&mut self, work: usize) -> Result<(), OverBudget> {
        self.budget = self.budget.checked_sub(work).ok_or(OverBudget)?;
        Ok(())
    }
}
