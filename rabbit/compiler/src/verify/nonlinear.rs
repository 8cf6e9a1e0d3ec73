//! Linear facts about products, quotients and remainders of unknowns.
//!
//! Z3 often proves at once from these what it cannot prove from the operations' definitions.

use super::smt::Term;

/// Facts about pairs grow with the square of this.
const MAX_RELATED: usize = 80;

#[derive(Clone, Copy)]
pub enum Kind {
    Product,
    Quotient,
    Remainder { quotient: Term },
}

/// The operands of a quotient or a remainder are never negative.
pub struct Nonlinear {
    pub kind: Kind,
    pub left: Term,
    pub right: Term,
    pub result: Term,
}

pub fn facts(all: &[Nonlinear]) -> Vec<String> {
    let related = &all[..all.len().min(MAX_RELATED)];
    let pairs = related.iter().flat_map(|one| related.iter().filter_map(|other| one.compared_with(other)));
    all.iter().flat_map(Nonlinear::own_facts).chain(pairs).collect()
}

impl Nonlinear {
    fn own_facts(&self) -> Vec<String> {
        let Nonlinear { left: a, right: b, result: r, .. } = self;
        let [a_is_even, b_is_even, r_is_even] = [a, b, r].map(|it| format!("(= (mod {it} 2) 0)"));
        match self.kind {
            Kind::Product => vec![
                format!("(= (= {r} 0) (or (= {a} 0) (= {b} 0)))"),
                format!("(or (= {r} 0) (= (> {r} 0) (= (> {a} 0) (> {b} 0))))"),
                format!("(or (= {r} 0) (and (<= (abs {a}) (abs {r})) (<= (abs {b}) (abs {r}))))"),
                format!("(= {r_is_even} (or {a_is_even} {b_is_even}))"),
            ],
            Kind::Quotient => vec![
                format!("(=> (> {b} 0) (and (<= 0 {r} {a}) (= (= {r} 0) (< {a} {b}))))"),
                format!("(=> (= {b} 1) (= {r} {a}))"),
                format!("(=> (> {b} 1) (<= (* 2 {r}) {a}))"),
            ],
            Kind::Remainder { .. } => vec![
                format!("(=> (> {b} 0) (and (<= 0 {r} {a}) (< {r} {b}) (= (= {r} {a}) (< {a} {b}))))"),
                format!("(=> (and (> {b} 0) {b_is_even}) (= {r_is_even} {a_is_even}))"),
            ],
        }
    }

    fn compared_with(&self, other: &Nonlinear) -> Option<String> {
        let Nonlinear { left: a, right: b, result: r, .. } = self;
        let Nonlinear { left: c, right: d, result: s, .. } = other;
        Some(match (self.kind, other.kind) {
            _ if r == s => return None,
            (Kind::Product, Kind::Product) => {
                format!(
                    "(=> (and (<= (abs {a}) (abs {c})) (<= (abs {b}) (abs {d}))) (<= (abs {r}) (abs {s})))"
                )
            }
            (Kind::Quotient, Kind::Quotient) => {
                format!("(=> (and (<= {a} {c}) (<= 1 {d} {b})) (<= {r} {s}))")
            }
            (Kind::Product, Kind::Quotient) => {
                format!("(=> (and (> {d} 0) (= (abs {b}) {d})) (= (<= (abs {a}) {s}) (<= (abs {r}) {c})))")
            }
            (Kind::Remainder { quotient: p }, Kind::Remainder { quotient: q }) => {
                format!("(=> (and (> {b} 0) (= {b} {d}) (= {p} {q})) (= (- {a} {r}) (- {c} {s})))")
            }
            _ => return None,
        })
    }
}
