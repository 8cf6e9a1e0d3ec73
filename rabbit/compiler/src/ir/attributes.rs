//! Attributes, and the primitives that move through their dimensions.

use rabbit_runtime::fault::Site;

use super::{Domain, Expr, FunctionId, Op, Program, Type};

/// The runtime's `attributes::Definition`.
pub struct Attribute {
    pub name: String,
    pub site: Site,
    pub parameter: Type,
    pub value: Type,
    /// Of the context and the argument. It gives a `Flat` whose bottom is `eod`.
    pub body: FunctionId,
    pub show_argument: FunctionId,
    pub show: FunctionId,
    pub lattice: Option<Domain>,
    pub is_cached: bool,
    pub varies_in_time: bool,
    pub varies_by_identifier: bool,
}

/// The methods of the runtime's `Dimensions`. Places and times are integers, and 0 is the first of each.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dimension {
    IsNode,
    Node,
    Place,
    Parent,
    Rank,
    Field,
    Child,
    NextSibling,
    Index,
    AtIndex,
    Counter,
    OuterTime,
    Time,
}

impl Dimension {
    pub fn of(self, operands: impl Into<Vec<Expr>>) -> Expr {
        Op::Dimension(self).of(operands)
    }
}

impl Attribute {
    pub fn functions(&self) -> impl Iterator<Item = FunctionId> {
        let of_lattice = self.lattice.iter().flat_map(Domain::functions);
        [self.body, self.show_argument, self.show].into_iter().chain(of_lattice)
    }
}

impl Program {
    /// It may say so wrongly of recursive data.
    pub fn holds_function(&self, ty: &Type) -> bool {
        match ty {
            Type::Function(..) | Type::Shared(_) => true,
            Type::List(inner) | Type::Flat(inner) | Type::Map(_, inner) => self.holds_function(inner),
            Type::Tuple(items) => items.iter().any(|item| self.holds_function(item)),
            Type::Data(data) => {
                self.data[*data].variants.iter().flat_map(|(_, it)| it).any(|it| self.holds_function(it))
            }
            _ => false,
        }
    }
}
