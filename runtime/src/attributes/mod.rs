//! Attributes: values at each point of a tree, a time and an identifier, computed on demand and cached.
//!
//! The dimensions are those of Tao's indexical attribute grammars. An attribute at one point, with one argument,
//! is an *instance*. A cycle of instances whose values are all lattices is iterated to its least fixpoint, one
//! strongly connected component at a time. Any other cycle is a fault.

mod dimensions;
mod eod;
mod evaluator;
mod table;

pub use dimensions::{Context, Dimensions};
pub(crate) use eod::Catcher;
pub use evaluator::Evaluator;
pub use table::{Attribute, Definition};

#[derive(Clone, Copy, Debug)]
pub struct Options {
    /// Whether an instance is evaluated only once. Those on a cycle always are, so that no result depends on this.
    pub cache: bool,
    /// Is given a line for each evaluation that ends.
    pub trace: Option<fn(&str)>,
}

impl Default for Options {
    fn default() -> Self {
        Options { cache: true, trace: None }
    }
}
