//! SMT-LIB terms over booleans and integers. Constants are folded, and every other term is named once.

use std::fmt;

use hashbrown::HashMap;

use super::nonlinear::{self, Kind, Nonlinear};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Term {
    Bool(bool),
    Int(i128),
    Name(usize, Sort),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Sort {
    Bool,
    Int,
}

impl Term {
    pub const TRUE: Term = Term::Bool(true);
    pub const FALSE: Term = Term::Bool(false);
    pub const ZERO: Term = Term::Int(0);
    pub const LEAST: Term = Term::Int(i64::MIN as i128);
    pub const GREATEST: Term = Term::Int(i64::MAX as i128);

    fn sort(self) -> Sort {
        match self {
            Term::Bool(_) => Sort::Bool,
            Term::Int(_) => Sort::Int,
            Term::Name(_, sort) => sort,
        }
    }

    pub fn is_constant(self) -> bool {
        !matches!(self, Term::Name(..))
    }
}

impl fmt::Display for Term {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Term::Bool(value) => write!(f, "{value}"),
            Term::Int(value) if value < 0 => write!(f, "(- {})", value.unsigned_abs()),
            Term::Int(value) => write!(f, "{value}"),
            Term::Name(number, _) => write!(f, "t{number}"),
        }
    }
}

#[derive(Default)]
pub struct Script {
    sorts: Vec<Sort>,
    facts: Vec<String>,
    /// What each name that is not arbitrary stands for.
    definitions: Vec<(Term, String)>,
    known: HashMap<String, Term>,
    nonlinear: Vec<Nonlinear>,
}

impl Script {
    /// Can `goal` be true, and for which values?
    pub fn question(&self, goal: Term) -> String {
        let names: String = (0..self.sorts.len()).map(|number| format!("t{number} ")).collect();
        format!("{}(get-value ({names}0))\n", self.check(goal, &[]))
    }

    /// The question with facts in place of its nonlinear terms, if it has any. Only a "no" means anything.
    pub fn linear_question(&self, goal: Term) -> Option<String> {
        (!self.nonlinear.is_empty()).then(|| self.check(goal, &self.nonlinear))
    }

    fn check(&self, goal: Term, undefined: &[Nonlinear]) -> String {
        let declarations = self
            .sorts
            .iter()
            .enumerate()
            .map(|(number, sort)| format!("(declare-const t{number} {sort:?})\n"));
        let definitions =
            self.definitions.iter().filter(|(name, _)| undefined.iter().all(|it| it.result != *name));
        let facts =
            definitions.map(|(name, text)| format!("(= {name} {text})")).chain(self.facts.iter().cloned());
        let facts = facts.chain(nonlinear::facts(undefined)).chain([goal.to_string()]);
        declarations.chain(facts.map(|fact| format!("(assert {fact})\n"))).collect::<String>()
            + "(check-sat)\n"
    }

    pub fn fresh(&mut self, sort: Sort) -> Term {
        self.sorts.push(sort);
        Term::Name(self.sorts.len() - 1, sort)
    }

    pub fn assert(&mut self, fact: Term) {
        self.facts.push(fact.to_string());
    }

    fn define(&mut self, sort: Sort, text: String) -> Term {
        if let Some(&known) = self.known.get(&text) {
            return known;
        }
        let name = self.fresh(sort);
        self.definitions.push((name, text.clone()));
        self.known.insert(text, name);
        name
    }

    pub fn choose(&mut self, test: Term, then: Term, otherwise: Term) -> Term {
        match test {
            Term::FALSE => otherwise,
            _ if test == Term::TRUE || then == otherwise => then,
            _ if (then, otherwise) == (Term::TRUE, Term::FALSE) => test,
            _ => self.define(then.sort(), format!("(ite {test} {then} {otherwise})")),
        }
    }

    pub fn not(&mut self, term: Term) -> Term {
        self.choose(term, Term::FALSE, Term::TRUE)
    }

    pub fn and(&mut self, left: Term, right: Term) -> Term {
        self.choose(left, right, Term::FALSE)
    }

    pub fn or(&mut self, left: Term, right: Term) -> Term {
        self.choose(left, Term::TRUE, right)
    }

    pub fn implies(&mut self, left: Term, right: Term) -> Term {
        self.choose(left, right, Term::TRUE)
    }

    pub fn equal(&mut self, left: Term, right: Term) -> Term {
        if left == right || (left.is_constant() && right.is_constant()) {
            return Term::Bool(left == right);
        }
        self.define(Sort::Bool, format!("(= {left} {right})"))
    }

    pub fn at_most(&mut self, left: Term, right: Term) -> Term {
        match (left, right) {
            _ if left.sort() == Sort::Bool => self.implies(left, right),
            (Term::Int(left), Term::Int(right)) => Term::Bool(left <= right),
            _ => self.define(Sort::Bool, format!("(<= {left} {right})")),
        }
    }

    pub fn less(&mut self, left: Term, right: Term) -> Term {
        let reverse = self.at_most(right, left);
        self.not(reverse)
    }

    pub fn within(&mut self, low: Term, value: Term, high: Term) -> Term {
        let (above, below) = (self.at_most(low, value), self.at_most(value, high));
        self.and(above, below)
    }

    /// `then` if `left < right`.
    pub fn if_less(&mut self, left: Term, right: Term, then: Term, otherwise: Term) -> Term {
        let test = self.less(left, right);
        self.choose(test, then, otherwise)
    }

    pub fn min(&mut self, left: Term, right: Term) -> Term {
        self.if_less(left, right, left, right)
    }

    pub fn max(&mut self, left: Term, right: Term) -> Term {
        self.if_less(left, right, right, left)
    }

    fn arithmetic(
        &mut self,
        name: &str,
        fold: fn(i128, i128) -> Option<i128>,
        left: Term,
        right: Term,
    ) -> Term {
        if let (Term::Int(left), Term::Int(right)) = (left, right)
            && let Some(result) = fold(left, right)
        {
            return Term::Int(result);
        }
        self.define(Sort::Int, format!("({name} {left} {right})"))
    }

    pub fn add(&mut self, left: Term, right: Term) -> Term {
        self.arithmetic("+", i128::checked_add, left, right)
    }

    pub fn subtract(&mut self, left: Term, right: Term) -> Term {
        self.arithmetic("-", i128::checked_sub, left, right)
    }

    pub fn multiply(&mut self, left: Term, right: Term) -> Term {
        let result = self.arithmetic("*", i128::checked_mul, left, right);
        if left.is_constant() {
            result
        } else {
            self.note(Nonlinear { kind: Kind::Product, left, right, result })
        }
    }

    fn note(&mut self, term: Nonlinear) -> Term {
        let result = term.result;
        if !term.right.is_constant() && self.nonlinear.iter().all(|it| it.result != result) {
            self.nonlinear.push(term);
        }
        result
    }

    /// Of operands that are not negative.
    fn natural_quotient(&mut self, left: Term, right: Term) -> Term {
        let result = self.arithmetic("div", i128::checked_div, left, right);
        self.note(Nonlinear { kind: Kind::Quotient, left, right, result })
    }

    pub fn negate(&mut self, term: Term) -> Term {
        self.subtract(Term::ZERO, term)
    }

    pub fn absolute(&mut self, term: Term) -> Term {
        let negated = self.negate(term);
        self.max(term, negated)
    }

    /// Negates `term` if `sign` is negative.
    pub fn signed(&mut self, sign: Term, term: Term) -> Term {
        let negated = self.negate(term);
        self.if_less(sign, Term::ZERO, negated, term)
    }

    /// Rounds towards zero. SMT-LIB's own `div` does so only for operands that are not negative.
    pub fn divide(&mut self, left: Term, right: Term) -> Term {
        let (dividend, divisor) = (self.absolute(left), self.absolute(right));
        let quotient = self.natural_quotient(dividend, divisor);
        let quotient = self.signed(left, quotient);
        self.signed(right, quotient)
    }

    pub fn remainder(&mut self, left: Term, right: Term) -> Term {
        // This form names `(mod left 2)`, which is how the facts about products speak of parity.
        if right == Term::Int(2) {
            let parity = self.arithmetic("mod", i128::checked_rem_euclid, left, right);
            return self.signed(left, parity);
        }
        let (dividend, divisor) = (self.absolute(left), self.absolute(right));
        let kind = Kind::Remainder { quotient: self.natural_quotient(dividend, divisor) };
        let result = self.arithmetic("mod", i128::checked_rem, dividend, divisor);
        let remainder = self.note(Nonlinear { kind, left: dividend, right: divisor, result });
        self.signed(left, remainder)
    }
}

/// The value of each name. A boolean is 0 or 1.
pub struct Model(HashMap<usize, i128>);

impl Model {
    /// Reads the reply to `get-value`.
    pub fn parse(text: &str) -> Model {
        let entry = |entry: &str| {
            let words: Vec<&str> =
                entry.split(['(', ')', ' ', '\r', '\n']).filter(|it| !it.is_empty()).collect();
            let value = match *words.get(1)? {
                "true" => 1,
                "false" => 0,
                "-" => -words.get(2)?.parse::<i128>().ok()?,
                digits => digits.parse().ok()?,
            };
            Some((words[0].parse().ok()?, value))
        };
        Model(text.split("(t").filter_map(entry).collect())
    }

    pub fn value(&self, term: Term) -> i128 {
        match term {
            Term::Bool(value) => value.into(),
            Term::Int(value) => value,
            Term::Name(number, _) => self.0.get(&number).copied().unwrap_or(0),
        }
    }
}
