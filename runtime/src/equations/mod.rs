//! The least solution of a system of equations, computed on demand.
//!
//! An equation has one unknown for each key. An unknown holds a pre-state, the join of what its callers
//! passed, and a post-state, the value of its right-hand side. A call solves its unknown before it returns,
//! so components of the dependency graph are found as the solver goes and are stabilized innermost first.
//! The scheme is that of SLR (Amato, Scozzari, Seidl, Apinis and Vojdani, "Efficiently intertwining widening
//! and narrowing"), except that narrowing is a separate phase and is followed by a restart.

mod domain;
mod slot;
mod solver;
mod table;
#[cfg(test)]
mod tests;

pub use domain::{Binary, Domain, Unary};
pub use solver::Solver;
pub use table::{Definition, Equation};
