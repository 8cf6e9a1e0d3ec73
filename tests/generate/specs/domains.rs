//! Sets and lattices, each built from earlier ones.

use super::Generator;

/// The position of a domain.
pub type Ty = usize;

pub const INT: Ty = 0;
pub const BOOL: Ty = 1;
pub const TEXT: Ty = 2;
pub const NODE: Ty = 3;
pub const COLOUR: Ty = 4;
pub const COLOURS: [&str; 3] = ["red", "green", "blue"];

#[derive(Clone, Copy, PartialEq)]
pub enum Form {
    Int,
    Bool,
    Text,
    Node,
    Colour,
    List(Ty),
    Power(Ty),
    Pair(Ty, Ty),
    Sum(Ty, Ty),
    Flat(Ty),
    Order,
    Interval,
    Map(Ty, Ty),
}

pub struct Domain {
    pub form: Form,
    pub is_lattice: bool,
}

impl Generator {
    pub fn declare_domains(&mut self) {
        for form in [Form::Int, Form::Bool, Form::Text, Form::Node, Form::Colour] {
            self.declare(form, false);
        }
        for form in [Form::Order, Form::Interval] {
            self.declare(form, true);
        }
        for _ in 0..12 {
            let (set, other_set) = (self.any_of(false), self.any_of(false));
            let (lattice, other_lattice) = (self.any_of(true), self.any_of(true));
            let sets =
                [Form::List(set), Form::Pair(set, other_set), Form::Sum(set, other_set), Form::Power(set)];
            let lattices = [
                Form::Flat(set),
                Form::Power(set),
                Form::Pair(lattice, other_lattice),
                Form::Sum(lattice, other_lattice),
                Form::Map(set, lattice),
            ];
            let is_lattice = self.random.u8(..5) < 3;
            let form = self.pick(if is_lattice { &lattices } else { &sets });
            if self.domains.iter().all(|known| known.form != form) && !self.is_ambiguous(form) {
                self.declare(form, is_lattice);
            }
        }
    }

    /// Whether a value could be cast into it in two ways.
    fn is_ambiguous(&self, form: Form) -> bool {
        let Form::Sum(left, right) = form else { return false };
        left == right || [left, right].iter().any(|&part| matches!(self.form(part), Form::Sum(..)))
    }

    fn declare(&mut self, form: Form, is_lattice: bool) {
        let definition = match form {
            Form::Int => "int".to_owned(),
            Form::Bool => "bool".to_owned(),
            Form::Text => "string".to_owned(),
            Form::Node => "/Ast.exp/".to_owned(),
            Form::Colour => format!("{{{}}}", COLOURS.join(", ")),
            Form::List(item) => format!("list D{item}"),
            Form::Power(item) => format!("power D{item}"),
            Form::Pair(first, second) => format!("D{first} * D{second}"),
            Form::Sum(left, right) => format!("D{left} + D{right}"),
            Form::Flat(content) => format!("flat D{content}"),
            Form::Order => format!("order D{COLOUR} with join (l, r) => if l < r then r else l"),
            Form::Interval => "/Interval/".to_owned(),
            Form::Map(key, value) => format!("D{key} -> D{value}"),
        };
        let class = if is_lattice { "lattice" } else { "set" };
        self.lines.push(format!("{class} D{} = {definition}", self.domains.len()));
        self.domains.push(Domain { form, is_lattice });
    }

    pub fn form(&self, ty: Ty) -> Form {
        self.domains[ty].form
    }

    pub fn any_type(&mut self) -> Ty {
        self.random.usize(..self.domains.len())
    }

    pub fn any_of(&mut self, is_lattice: bool) -> Ty {
        let types: Vec<Ty> =
            (0..self.domains.len()).filter(|&ty| self.domains[ty].is_lattice == is_lattice).collect();
        self.pick(&types)
    }
}
