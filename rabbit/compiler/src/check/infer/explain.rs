//! What to tell the author about a goal that fails.

use rabbit_runtime::diagnostic::Diagnostic;
use rabbit_runtime::source::Span;

use super::goals::{Goal, Need};
use crate::check::Checker;
use crate::typed::ty::cast_path;
use crate::typed::{EquationId, Head, Side, Ty};

impl Checker<'_> {
    pub(super) fn report_failure(&mut self, goal: &Goal, span: Span) {
        let name = |ty: &Ty| self.program.describe(ty);
        let message = match goal {
            Goal::Equal { found, expected } | Goal::Cast { from: found, to: expected, in_pattern: false } => {
                let mismatch = self.mismatch(found, expected).at(span);
                return self.complain(mismatch);
            }
            Goal::Cast { from, to, .. } => {
                format!("this pattern matches `{}`, but the value is `{}`", name(from), name(to))
            }
            Goal::Has(ty, need) => format!("expected {}, found `{}`", need.wanted(), name(ty)),
            Goal::Apply { callee, argument, .. } if self.expose(callee).same(&self.expose(argument)) => {
                "this is applied to itself, but a type cannot contain itself".to_owned()
            }
            Goal::Apply { callee, argument, result } => match self.expose(callee).shape() {
                Some((Head::Function | Head::Map, [from, to])) => format!(
                    "this takes `{}` and gives `{}`, but is used as `{} -> {}`",
                    name(from),
                    name(to),
                    name(argument),
                    name(result)
                ),
                _ => format!("expected a function or a map, found `{}`", name(callee)),
            },
            Goal::Elements { collection, element }
                if element.unknown().is_none() || self.is_solved(element) =>
            {
                format!("expected a set or a list of `{}`, found `{}`", name(element), name(collection))
            }
            Goal::Elements { collection, .. } | Goal::SameCollection(collection, _) => {
                format!("expected a set or a list, found `{}`", name(collection))
            }
            Goal::OneOf { ty, wanted, .. } => format!("expected {wanted}, found `{}`", name(ty)),
            Goal::Component { tuple, domain } => {
                format!("`{}` does not have exactly one component of `{}`", name(tuple), name(domain))
            }
            Goal::Key { equation, key } => {
                let expected = self.program.split(*equation).unwrap_or_default().key_type();
                format!("expected the equation's key, `{}`, found `{}`", name(&expected), name(key))
            }
            Goal::Solution { equation, side, key, state } => {
                self.solution_failure(*equation, *side, key.as_ref(), state)
            }
        };
        self.complain(Diagnostic::error("type-mismatch", message).at(span));
    }

    fn mismatch(&self, found: &Ty, expected: &Ty) -> Diagnostic {
        let (found, expected) = (self.program.resolve(found), self.program.resolve(expected));
        let (found_name, expected_name) = (self.program.describe(&found), self.program.describe(&expected));
        let error =
            Diagnostic::error("type-mismatch", format!("expected `{expected_name}`, found `{found_name}`"));
        if cast_path(&expected, &found).is_some() {
            error.help(format!(
                "a cast goes one way only: take the value out with a pattern, `(x : {expected_name})`"
            ))
        } else if found.unknown().is_some() || expected.unknown().is_some() {
            error.help("a type cannot contain itself")
        } else if found_name == expected_name {
            error.help("these are different types that are written alike, such as a function and a map")
        } else {
            error
        }
    }

    fn solution_failure(&self, equation: EquationId, side: Side, key: Option<&Ty>, state: &Ty) -> String {
        let name = self.program.equations[equation].name;
        let describe = |ty: &Ty| self.program.describe(ty);
        let split = self.program.split(equation).unwrap_or_default();
        let actual = if side == Side::Pre { split.pre_type() } else { self.program.result_of(equation) };
        match key {
            _ if side == Side::Pre && split.pre.is_empty() => {
                format!("`{name}` has no pre-state: its whole argument is its key")
            }
            Some(key) if actual.same(&self.program.resolve(state)) => {
                format!("`{name}` is keyed by `{}`, not by `{}`", describe(&split.key_type()), describe(key))
            }
            _ => format!("expected `{}`, found `{}`", describe(state), describe(&actual)),
        }
    }
}

impl Need {
    fn wanted(self) -> &'static str {
        match self {
            Need::Lattice => "a lattice",
            Need::Plus => "numbers, strings, lists, sets or a lattice for `+`",
            Need::Times => "numbers, sets or a lattice for `*`",
            Need::Minus => "numbers or sets for `-`",
            Need::Number => "a number",
            Need::Order => "values that have an order",
            Need::Equality => "a value that holds no function",
            Need::SetOrMap => "a set or a map",
            Need::Sized => "a set, a list or a map",
            Need::Node => "a node of the program",
            Need::Constraints => "a constraint or a set of constraints",
        }
    }
}
