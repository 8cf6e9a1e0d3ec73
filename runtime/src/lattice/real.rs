//! Floating-point numbers that can be sorted and hashed.

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};

use super::Element;

/// Ordered by IEEE 754's `totalOrder`: a NaN equals itself, and `-0.0` is less than `0.0`.
#[derive(Clone, Copy, Debug)]
pub struct Real(pub f64);

impl Element for Real {}

impl PartialEq for Real {
    fn eq(&self, other: &Self) -> bool {
        self.0.to_bits() == other.0.to_bits()
    }
}

impl Eq for Real {}

impl Ord for Real {
    fn cmp(&self, other: &Self) -> Ordering {
        self.0.total_cmp(&other.0)
    }
}

impl PartialOrd for Real {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Hash for Real {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.to_bits().hash(state);
    }
}
