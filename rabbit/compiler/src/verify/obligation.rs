//! What is to be proved, in terms of the IR.

use std::collections::BTreeMap;
use std::sync::Arc;

use rabbit_runtime::source::Location;
use rabbit_runtime::tree::{Schema, Sort};

use crate::ir::{EquationId, FunctionId};

#[derive(Default)]
pub struct Obligations {
    pub list: Vec<Obligation>,
    /// The key, the pre-state and the post-state of each equation whose values can be made up.
    pub equations: BTreeMap<EquationId, [Space; 3]>,
    pub lattice_operations: BTreeMap<FunctionId, LatticeOperation>,
    pub schema: Option<Arc<Schema>>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum LatticeOperation {
    Join,
    Meet,
    Leq,
}

pub struct Obligation {
    pub subject: String,
    pub law: String,
    pub location: Location,
    /// `None` if it ranges over values that cannot be made up.
    pub statement: Option<Statement>,
    /// The equation, if the claim is that it is monotone.
    pub equation: Option<EquationId>,
}

pub struct Statement {
    pub variables: Vec<(String, Space)>,
    pub claim: Claim,
}

#[derive(Clone, Copy)]
pub enum Claim {
    /// This function of the variables is true.
    Holds(FunctionId),
    /// The variables are a key and two pre-states. If the pre-state and the unknowns grow, so does the body.
    Rises { equation: EquationId, body: FunctionId, pre_leq: FunctionId, post_leq: FunctionId },
}

impl Claim {
    pub fn function(self) -> FunctionId {
        let (Claim::Holds(function) | Claim::Rises { body: function, .. }) = self;
        function
    }
}

/// The values of one type.
#[derive(Clone)]
pub struct Space {
    pub shape: Shape,
    /// Rules out what has the shape but is no value, such as a second bottom.
    pub is_proper: FunctionId,
    pub show: FunctionId,
}

#[derive(Clone)]
pub enum Shape {
    Bool,
    Int(i64, i64),
    Text,
    Interval,
    Enum(usize),
    Node(Sort),
    Tuple(Vec<Shape>),
    Sum(Vec<Shape>),
    Flat(Box<Shape>),
    List(Box<Shape>),
    Set(Box<Shape>),
    Map { key: Box<Shape>, value: Box<Shape>, bottom: FunctionId },
}

impl Shape {
    pub fn has_nodes(&self) -> bool {
        match self {
            Shape::Node(_) => true,
            Shape::Tuple(parts) | Shape::Sum(parts) => parts.iter().any(Shape::has_nodes),
            Shape::Flat(inner) | Shape::List(inner) | Shape::Set(inner) => inner.has_nodes(),
            Shape::Map { key, value, .. } => key.has_nodes() || value.has_nodes(),
            Shape::Bool | Shape::Int(..) | Shape::Text | Shape::Interval | Shape::Enum(_) => false,
        }
    }
}
