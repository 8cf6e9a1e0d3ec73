//! What is to be proved, in terms of the IR.

use std::collections::BTreeMap;

use rabbit_runtime::source::Location;

use crate::ir::{EquationId, FunctionId};

#[derive(Default)]
pub struct Obligations {
    pub list: Vec<Obligation>,
    /// The key, the pre-state and the post-state of each equation whose values can be made up.
    pub equations: BTreeMap<EquationId, [Space; 3]>,
}

pub struct Obligation {
    pub subject: String,
    pub law: String,
    pub location: Location,
    /// `None` if it ranges over values that cannot be made up.
    pub statement: Option<Statement>,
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
    Rises { body: FunctionId, pre_leq: FunctionId, post_leq: FunctionId },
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
    Tuple(Vec<Shape>),
    Sum(Vec<Shape>),
    Flat(Box<Shape>),
    List(Box<Shape>),
    Set(Box<Shape>),
    Map { key: Box<Shape>, value: Box<Shape>, bottom: FunctionId },
}
