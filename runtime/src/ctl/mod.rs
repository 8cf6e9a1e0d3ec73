//! CTL over a flow graph: labelling with bit sets, and the paths that show why a formula holds or fails.

mod graph;
mod label;
#[cfg(test)]
mod tests;
mod witness;

pub use graph::{Graph, State};
pub use witness::Trail;

/// Whether a formula is about every path from a state, or about some path.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Paths {
    All,
    Some,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    /// The goal holds after one step.
    Next,
    /// The goal comes, and the condition holds before it.
    Until,
    /// The same, or else the condition holds for ever.
    WeakUntil,
}
