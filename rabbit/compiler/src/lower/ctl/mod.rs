//! CTL: queries, and the invariants that turn them into findings.

mod counterexamples;
mod invariants;
mod queries;
mod vacuity;

use hashbrown::HashMap;
pub use invariants::step_type;

use crate::ir::LocalId;
use crate::typed::{self, EquationId, QueryId};

#[derive(Default)]
pub struct Formulas {
    /// The binders around the current term, innermost last.
    binders: Vec<(typed::LocalId, EquationId)>,
    /// The queries being built.
    open_queries: Vec<QueryId>,
    /// For each binder, the local that holds the state where it was bound.
    states: HashMap<typed::LocalId, LocalId>,
    /// Each temporal formula, by its first binder. Its counterexamples use the very same sets.
    labellings: HashMap<typed::LocalId, queries::Labelling>,
}
