//! The values that a list of patterns leaves out.
//!
//! This is the matrix algorithm of Maranget's "Warnings for pattern matching" (2007), changed to give
//! every missing value and not just one, and to work with no types.

mod column;
mod siblings;
mod variants;

use std::collections::BTreeSet;

use rabbit_runtime::limits::with_stack;
use rabbit_runtime::source::Span;
use rabbit_runtime::tree::Node;
use rustc_hash::{FxHashMap, FxHashSet};

use column::{Absent, Column, Group, Head};
pub use variants::{CONTROL, Constructor, Family, Variants, constructor};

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
    /// For each test of a name that may be a variant or an exception, its pattern as a variant.
    pub ambiguous: FxHashMap<Node, Node>,
    /// For each pattern that is written in a roundabout way, the plain one.
    pub meant: FxHashMap<Node, Node>,
    /// The patterns `#t` whose tags cannot be seen.
    pub unseen_tags: FxHashSet<Node>,
}

/// The patterns of one match.
#[derive(Clone, Copy)]
pub struct Patterns<'a> {
    pub at: At<'a>,
    pub unguarded: &'a [Node],
    pub guarded: &'a [Node],
    pub knowledge: &'a Knowledge<'a>,
}

/// What is sure of the types in one match.
#[derive(Default)]
pub struct Knowledge<'a> {
    /// By the place of a constructor's pattern.
    pub hints: FxHashMap<Span, Hint>,
    /// For each unit, whether it may declare one of the types. With `None`, any may.
    pub units: Option<&'a [bool]>,
}

/// The constructors of a pattern's type.
#[derive(Clone)]
pub enum Hint {
    Exactly(Family),
    /// The tags that the match tests for in that part of the value.
    AtLeast(Family),
}

impl Coverage {
    pub fn new() -> Self {
        Coverage {
            variants: Variants::new(),
            characters: FxHashSet::default(),
            forced: FxHashMap::default(),
            ambiguous: FxHashMap::default(),
            meant: FxHashMap::default(),
            unseen_tags: FxHashSet::default(),
        }
    }

    /// A pattern for at least the values that no unguarded pattern matches, if there are any.
    /// Where several types have the constructors in a column, `guess` says which is taken to be meant.
    pub fn missing(&self, patterns: Patterns, guess: Guess) -> Option<Node> {
        let at = patterns.at;
        match self.witnesses(patterns, guess) {
            Ok(witnesses) if witnesses.is_empty() => None,
            Ok(witnesses) => Some(at.p_or(witnesses.into_iter().flat_map(|it| it.patterns).collect())),
            Err(OverBudget) => Some(at.p_any()),
        }
    }

    /// Patterns and guards for the polymorphic variants with a tag that no pattern has in that place.
    /// OCaml lets such a value through if it knows the type of the subject before it reads the cases.
    pub fn other_tags(&self, patterns: Patterns) -> Vec<(Node, Option<Node>)> {
        let at = patterns.at;
        if !self.has_tags(at.draft, patterns.unguarded) {
            return Vec::new();
        }
        let Ok(witnesses) = self.witnesses(patterns, Guess::Open) else {
            return vec![(at.p_any(), None)];
        };
        let case = |Witness { patterns, other_tag }| {
            let ((binder, known), pattern) = (other_tag?, patterns[0]);
            let known = at.p_or(known.into_iter().map(|tag| any_with(tag, at)).collect());
            let cases = vec![at.case(known, at.constant("false")), at.case(at.p_any(), at.constant("true"))];
            // No pattern of the core reaches into a lazy value.
            let is_bound = at.draft.subtree(pattern, None).contains(&binder);
            Some((pattern, is_bound.then(|| at.matching(at.var(binder), cases, Vec::new()))))
        };
        witnesses.into_iter().filter_map(case).collect()
    }

    /// Whether the patterns test for a polymorphic variant.
    pub fn has_tags(&self, draft: &Draft, patterns: &[Node]) -> bool {
        !polymorphic_tags(draft, &self.parts(draft, patterns)).is_empty()
    }

    /// Whether one of the patterns plainly takes every value, as most of those of a `let` do.
    pub fn has_wildcard(&self, draft: &Draft, patterns: &[Node]) -> bool {
        patterns.last().is_some_and(|&last| {
            let pattern = self.unbound(draft, last);
            draft.kind(pattern) == kind::P_ANY && !self.forced.contains_key(&pattern)
        })
    }

    /// The plain pattern under any `as`.
    fn unbound(&self, draft: &Draft, mut pattern: Node) -> Node {
        while matches!(draft.kind(pattern), kind::P_BIND | kind::P_REBIND)
            && !self.ambiguous.contains_key(&pattern)
        {
            pattern = draft.node(pattern, 1);
        }
        self.meant.get(&pattern).copied().unwrap_or(pattern)
    }

    fn witnesses(&self, patterns: Patterns, guess: Guess) -> Result<Vec<Witness>, OverBudget> {
        let Patterns { at, unguarded, guarded, knowledge } = patterns;
        let nodes = self.parts(at.draft, &[unguarded, guarded].concat());
        let mut search = Search {
            coverage: self,
            draft: at.draft,
            at,
            guess,
            knowledge,
            cells: Vec::new(),
            polymorphic: polymorphic_tags(at.draft, &nodes),
            budget: BASE_BUDGET + BUDGET_PER_NODE * nodes.len(),
        };
        let rows: Vec<Row> = unguarded.iter().map(|&pattern| search.push(Some(pattern), None)).collect();
        search.missing(&rows, 1)
    }

    /// Every node of the patterns, with those that are tested in a guard.
    fn parts(&self, draft: &Draft, patterns: &[Node]) -> Vec<Node> {
        let (mut pending, mut found) = (patterns.to_vec(), Vec::new());
        while let Some(pattern) = pending.pop() {
            for node in draft.subtree(pattern, None) {
                let viewed = self.ambiguous.get(&node).filter(|_| draft.kind(node) == kind::P_BIND);
                pending.extend(self.forced.get(&node).or(viewed));
                found.push(node);
            }
        }
        found
    }
}

fn polymorphic_tags(draft: &Draft, nodes: &[Node]) -> BTreeSet<Constructor> {
    let constructors = nodes.iter().filter(|&&node| draft.kind(node) == kind::P_CONSTRUCT);
    let tags = constructors.map(|&node| (draft.text(node, 0), draft.count(node, 1)));
    tags.filter(|(tag, _)| tag.as_str().starts_with('`')).collect()
}

/// A pattern for all the values of a constructor.
pub fn any_with((tag, arity): Constructor, at: At) -> Node {
    at.p_construct(tag, (0..arity).map(|_| at.p_any()).collect())
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Guess {
    /// All of them, which is sound.
    Any,
    Smallest,
    /// The smallest, and a type that cannot be seen has only the constructors in the column.
    Closed,
    /// All of them, and a polymorphic variant may have tags that the match does not name.
    Open,
}

/// A list of patterns that shares its tail: the index of its first cell.
type Row = Option<usize>;

/// Values that no row matches.
struct Witness {
    /// One for each column, with the first column last.
    patterns: Vec<Node>,
    /// A variable in them, which must hold a polymorphic variant with none of these tags.
    other_tag: Option<(Node, Vec<Constructor>)>,
}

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
    knowledge: &'a Knowledge<'a>,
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
            return Ok(vec![self.anything(width)]);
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
                witness.patterns.push(self.absent_pattern(&absent)?);
            }
            let says_all = matches!(absent, Absent::Anything) && column.wildcards.is_empty();
            if witnesses.is_empty() || says_all {
                return Ok(witnesses);
            }
        }
        let may_have_other_tags = column.is_polymorphic() && column.wildcards.is_empty();
        if self.guess == Guess::Open && may_have_other_tags && self.sure_siblings(column).is_none() {
            witnesses.push(self.other_tag(column, &absent, width)?);
        }
        for group in &column.groups {
            let rows = self.specialize(group, &column.wildcards)?;
            for mut witness in self.missing(&rows, width - 1 + group.arity)? {
                self.spend(1)?;
                let arguments = witness.patterns.drain(width - 1..).rev().collect();
                witness.patterns.push(self.head_pattern(group.head, arguments, column));
                witnesses.push(witness);
            }
        }
        Ok(witnesses)
    }

    fn anything(&self, width: usize) -> Witness {
        Witness { patterns: (0..width).map(|_| self.at.p_any()).collect(), other_tag: None }
    }

    /// The values whose tag is neither in the column nor already said to be absent.
    fn other_tag(&mut self, column: &Column, absent: &Absent, width: usize) -> Result<Witness, OverBudget> {
        let mut known: Vec<Constructor> = column.tags().collect();
        if let Absent::Tags(tags) = absent {
            known.extend(tags);
        }
        self.spend(known.len() + width)?;
        let (mut witness, binder) = (self.anything(width - 1), self.at.temporary());
        witness.patterns.push(self.at.p_var(binder));
        witness.other_tag = Some((binder, known));
        Ok(witness)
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
        let alternatives: Vec<Node> = match absent {
            Absent::Tags(tags) => tags.iter().map(|&tag| any_with(tag, at)).collect(),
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
        let is_any = self.draft.kind(pattern) == kind::P_ANY && !self.coverage.forced.contains_key(&pattern);
        is_any || (self.guess == Guess::Closed && self.coverage.unseen_tags.contains(&pattern))
    }

    fn unbound(&self, pattern: Node) -> Node {
        self.coverage.unbound(self.draft, pattern)
    }

    fn spend(&mut self, work: usize) -> Result<(), OverBudget> {
        self.budget = self.budget.checked_sub(work).ok_or(OverBudget)?;
        Ok(())
    }
}
