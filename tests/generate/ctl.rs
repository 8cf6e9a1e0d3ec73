//! Random graphs and CTL formulas, as a spec with a query and an invariant for each formula.

use std::fmt::Write;

use fastrand::Rng;

const FORMULAS: usize = 8;
const PROPOSITIONS: [&str; 3] = ["p", "q", "r"];

pub struct Model {
    pub states: Vec<State>,
    pub formulas: Vec<Bound>,
}

/// The pre-state and the post-state are sets of propositions, as bits.
pub struct State {
    pub successors: Vec<usize>,
    pub pre: u8,
    pub post: u8,
}

/// A formula under a new binder, which takes the pre-state or else the post-state.
pub struct Bound {
    pub is_pre: bool,
    pub formula: Formula,
}

/// Binders are numbered from the outermost.
pub enum Formula {
    Has { binder: usize, proposition: usize },
    Subset(usize, usize),
    Query { query: usize, binder: usize },
    Not(Box<Formula>),
    Binary(&'static str, Box<Formula>, Box<Formula>),
    Temporal(&'static str, Vec<Bound>),
}

pub fn model(seed: u64) -> Model {
    let random = &mut Rng::with_seed(seed);
    let size = random.usize(1..14);
    let states = (0..size).map(|_| State {
        successors: (0..[0, 1, 1, 1, 1, 2, 2, 3][random.usize(..8)]).map(|_| random.usize(..size)).collect(),
        pre: random.u8(..8),
        post: random.u8(..8),
    });
    let states = states.collect();
    Model { states, formulas: (0..FORMULAS).map(|earlier| bound(random, 1, earlier, 3)).collect() }
}

fn bound(random: &mut Rng, binders: usize, queries: usize, depth: u32) -> Bound {
    Bound { is_pre: random.u8(..4) == 0, formula: formula(random, binders, queries, depth) }
}

fn formula(random: &mut Rng, binders: usize, queries: usize, depth: u32) -> Formula {
    let binder = if random.u8(..4) == 0 { random.usize(..binders) } else { binders - 1 };
    let part = |random: &mut Rng| Box::new(formula(random, binders, queries, depth - 1));
    match random.u8(..if depth == 0 { 3 } else { 11 }) {
        0 if binders > 1 => Formula::Subset(random.usize(..binders - 1), binders - 1),
        1 if queries > 0 => Formula::Query { query: random.usize(..queries), binder },
        0..=2 => Formula::Has { binder, proposition: random.usize(..PROPOSITIONS.len()) },
        3 => Formula::Not(part(random)),
        4 | 5 => Formula::Binary(["and", "or", "->", "<->"][random.usize(..4)], part(random), part(random)),
        _ => {
            let operator = ["AX", "EX", "AF", "EF", "AG", "EG", "AU", "EU", "AW", "EW"][random.usize(..10)];
            let operands = if operator.ends_with(['U', 'W']) { 2 } else { 1 };
            Formula::Temporal(
                operator,
                (0..operands).map(|_| bound(random, binders + 1, queries, depth - 1)).collect(),
            )
        }
    }
}

impl Model {
    pub fn spec(&self) -> String {
        let table = |entry: fn(&State) -> String| {
            let rows: Vec<_> =
                self.states.iter().enumerate().map(|(at, it)| format!("{at} => {}", entry(it))).collect();
            format!("fn {} | _ => {{}}", rows.join(" | "))
        };
        let mut spec = format!(
            "target lambda
lattice Props = power {{p, q, r}}
val before : int -> Props = {}
val after : int -> Props = {}
eqn At (state : int, _ : Props) = after state
main = [At (state, before state) | state from {{0 ... {}}}]
flow At = {}
",
            table(|state| propositions(state.pre)),
            table(|state| propositions(state.post)),
            self.states.len() - 1,
            table(|state| format!("{:?}", state.successors).replace('[', "{").replace(']', "}")),
        );
        for (number, formula) in self.formulas.iter().enumerate() {
            let formula = formula.text(0);
            writeln!(spec, "query Q{number} = {formula}").unwrap();
            writeln!(spec, "invariant \"{number}\" = {formula} {{ message = \"it fails\" }}").unwrap();
        }
        spec
    }
}

fn propositions(bits: u8) -> String {
    let names =
        PROPOSITIONS.iter().enumerate().filter(|(bit, _)| bits >> bit & 1 == 1).map(|(_, name)| *name);
    format!("{{{}}}", names.collect::<Vec<_>>().join(", "))
}

impl Bound {
    fn text(&self, binder: usize) -> String {
        let side = if self.is_pre { "pre" } else { "post" };
        format!("(x{binder} : {side} At . {})", self.formula.text(binder + 1))
    }
}

impl Formula {
    fn text(&self, binders: usize) -> String {
        match self {
            Formula::Has { binder, proposition } => format!("({} in x{binder})", PROPOSITIONS[*proposition]),
            Formula::Subset(outer, inner) => format!("(x{outer} <= x{inner})"),
            Formula::Query { query, binder } => format!("(Q{query} x{binder})"),
            Formula::Not(inner) => format!("(not {})", inner.text(binders)),
            Formula::Binary(operator, left, right) => {
                format!("({} {operator} {})", left.text(binders), right.text(binders))
            }
            Formula::Temporal(operator, operands) => {
                let operands: Vec<_> = operands.iter().map(|operand| operand.text(binders)).collect();
                format!("({operator} ({}))", operands.join(", "))
            }
        }
    }
}
