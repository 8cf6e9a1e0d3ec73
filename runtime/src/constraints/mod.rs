//! Set constraints, closed under inclusion and under rules.
//!
//! `X <- Y` is an edge of a graph along which atomic terms flow. Rules are continuations that hang on
//! variables, so a new term meets only the rules that want it. Nothing here knows a spec's syntax, and
//! the order in which rules fire depends only on the order of the calls that the solver gets.

mod graph;
mod names;
mod numbers;
mod profile;
mod rope;
mod rules;
mod saturation;
mod sieves;
mod solver;
mod stated;
#[cfg(test)]
mod tests;

pub use names::{Constructor, ConstructorId, Family, FamilyId, Term, Var};
pub use profile::RuleId;
pub use rope::{Constraints, Source};
pub use saturation::{Group, MOST_GROUPS, OfTerm};
pub use solver::Solver;
