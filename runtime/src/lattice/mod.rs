//! The values that analyses compute with.
//!
//! Apart from [`BitSet`], they are immutable and cheap to clone, and they are compared by content.
//! No order that a caller can see depends on a hash.

mod bitset;
mod element;
mod flat;
mod interval;
mod list;
mod map;
mod real;
mod set;
#[cfg(test)]
pub(crate) mod tests;
mod zone;

pub use bitset::{BitSet, Block};
pub use element::Element;
pub(crate) use element::dense_elements;
pub use flat::Flat;
pub use interval::Interval;
pub use list::List;
pub use map::Map;
pub use real::Real;
pub use set::{Set, SetIter};
pub use zone::Zone;
