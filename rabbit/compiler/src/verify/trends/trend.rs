//! How a value can differ between an earlier and a later evaluation.

use crate::ir::FunctionId;

/// A rise or a fall is in the order of the value's own type, and includes staying the same.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub enum Trend {
    /// There is no value: the code faults, or never returns.
    Never,
    /// Always the bottom of its lattice.
    Least,
    True,
    /// A function with this trend calls no equation that is still growing.
    Same,
    Rises,
    Falls,
    Varies,
    Tuple(Vec<Trend>),
    /// A function that is not `Same`, with what it has captured.
    Closure(FunctionId, Vec<Trend>),
}

impl Trend {
    /// One of `Same`, `Rises`, `Falls` and `Varies`.
    pub fn direction(&self) -> Trend {
        match self {
            Trend::Never | Trend::Least | Trend::True => Trend::Same,
            Trend::Tuple(items) => Trend::together(items),
            Trend::Closure(..) => Trend::Varies,
            direction => direction.clone(),
        }
    }

    /// The direction of a monotone operation on these.
    pub fn together(trends: &[Trend]) -> Trend {
        trends.iter().fold(Trend::Same, |all, trend| match (all, trend.direction()) {
            (Trend::Same, only) | (only, Trend::Same) => only,
            (one, other) if one == other => one,
            _ => Trend::Varies,
        })
    }

    pub fn reversed(&self) -> Trend {
        match self.direction() {
            Trend::Rises => Trend::Falls,
            Trend::Falls => Trend::Rises,
            other => other,
        }
    }

    /// The direction of something that depends on this in an unknown way.
    pub fn opaque(&self) -> Trend {
        if self.is_same() { Trend::Same } else { Trend::Varies }
    }

    pub fn is_same(&self) -> bool {
        self.direction() == Trend::Same
    }

    pub fn is_least(&self) -> bool {
        match self {
            Trend::Tuple(items) => items.iter().all(Trend::is_least),
            _ => matches!(self, Trend::Never | Trend::Least),
        }
    }

    /// Whether it is one known value, whatever its variables are.
    pub fn is_constant(&self) -> bool {
        self.is_least() || *self == Trend::True
    }

    /// The trend of a choice between the two that goes the same way both times.
    pub fn or(&self, other: &Trend) -> Trend {
        match (self, other) {
            (Trend::Never, only) | (only, Trend::Never) => only.clone(),
            _ if self == other => self.clone(),
            (Trend::Tuple(ours), Trend::Tuple(theirs)) => {
                Trend::Tuple(ours.iter().zip(theirs).map(|(ours, theirs)| ours.or(theirs)).collect())
            }
            _ => Trend::together(&[self.clone(), other.clone()]),
        }
    }

    pub fn field(&self, position: usize) -> Trend {
        match self {
            Trend::Tuple(items) => items[position].clone(),
            whole => whole.clone(),
        }
    }

    /// Closures that capture closures could nest without end.
    pub fn without_closures(&self) -> Trend {
        match self {
            Trend::Closure(..) => Trend::Varies,
            Trend::Tuple(items) => Trend::Tuple(items.iter().map(Trend::without_closures).collect()),
            other => other.clone(),
        }
    }
}
