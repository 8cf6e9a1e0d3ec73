//! The face that a spec shows to its caller, whichever engine runs it.

use std::sync::Arc;
use std::time::{Duration, Instant};

use crate::attributes;
use crate::console::Streams;
use crate::datum::Datum;
use crate::fault::Fault;
use crate::findings::{Annex, Finding};
use crate::tree::Tree;

pub trait Analyzer {
    /// The name that findings carry: the stem of the spec's file.
    fn name(&self) -> &str;

    /// The target whose trees the spec reads, or `None` if it reads no tree.
    fn target(&self) -> Option<&str>;

    /// The rules that its findings can have, sorted. With none, it never finds anything.
    fn rules(&self) -> Vec<&str>;

    /// The `grammar` declaration that defines its target, encoded, if one does.
    fn grammar(&self) -> Option<&str> {
        None
    }

    /// That of the schema which it was compiled for. It must not run on a tree that has another.
    fn fingerprint(&self) -> Option<u64> {
        None
    }

    /// Whether it is run on each program of a project apart, and not once on all of them in one tree.
    fn takes_programs_apart(&self) -> bool {
        false
    }

    fn run(&self, tree: &Arc<Tree>, options: &Options) -> Result<Outcome, Fault>;

    /// The same, with what its reports say beyond their findings.
    fn run_with_annex(&self, tree: &Arc<Tree>, options: &Options) -> Result<(Outcome, Annex), Fault> {
        Ok((self.run(tree, options)?, Annex::default()))
    }
}

/// What to compute. Whatever the goal does not need is never evaluated.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Goal {
    /// The spec's `report` declarations.
    #[default]
    Findings,
    /// Every top-level `val` and `eqn` that is not a function.
    Values,
    /// The values, and then a map for each equation and constraint variable that is keyed by nodes.
    Tables,
    /// For each `flow`, a map from a key to its successors.
    Flows,
    /// The spec's `main`, for what it prints.
    Main,
}

#[derive(Clone, Debug)]
pub struct Options {
    pub goal: Goal,
    /// Evaluate every equation once more after solving, and confirm that the solution covers it.
    pub check_fixpoint: bool,
    /// Time each equation and rule.
    pub stats: bool,
    pub deadline: Option<Instant>,
    /// How often one unknown may grow before its chain counts as endless.
    pub max_chain: u32,
    /// The process ends soon afterwards, so the solution is not worth the time that it takes to free.
    pub is_last_run: bool,
    pub attributes: attributes::Options,
    pub streams: Streams,
}

impl Options {
    /// Gives the outcome of a run, and lets go of its solution.
    pub fn conclude<S>(&self, solution: S, finish: impl FnOnce(&S) -> Outcome) -> Outcome {
        let outcome = finish(&solution);
        if self.is_last_run {
            std::mem::forget(solution);
        }
        outcome
    }
}

impl Default for Options {
    fn default() -> Self {
        Options {
            goal: Goal::Findings,
            check_fixpoint: false,
            stats: false,
            deadline: None,
            max_chain: 5_000,
            is_last_run: false,
            attributes: attributes::Options::default(),
            streams: Streams::default(),
        }
    }
}

#[derive(Clone, Debug, Default)]
pub struct Outcome {
    pub findings: Vec<Finding>,
    /// By qualified name, in the order of declaration.
    pub values: Vec<(String, Datum)>,
    /// The names of the values that are queries: each is the set of keys where it holds.
    pub queries: Vec<String>,
    /// Empty unless [`Options::stats`] is set.
    pub stats: Vec<Stat>,
    /// What the spec printed, unless its streams are live.
    pub printed: String,
}

/// The work that one equation, attribute or closure rule took.
#[derive(Clone, Debug)]
pub struct Stat {
    /// Such as `eqn Sba.Col` or `ccr sba.rbt:17`.
    pub name: String,
    pub evaluations: u64,
    /// Without the time of the equations that it called.
    pub time: Duration,
}
