//! Patterns, which leave the names that they bind in scope. Each is in parentheses.

use super::Generator;
use super::domains::{BOOL, COLOUR, Form, NODE, Ty};

impl Generator {
    /// Patterns with their bodies. The last matches anything.
    pub fn rules(&mut self, from: Ty, to: Ty, depth: u32) -> Vec<(String, String)> {
        let rule = |remaining| {
            self.scoped(|it| {
                (if remaining == 0 { it.binder(from) } else { it.pattern(from, 2) }, it.expression(to, depth))
            })
        };
        (0..3).rev().map(rule).collect()
    }

    pub fn binder(&mut self, ty: Ty) -> String {
        let name = self.fresh_name();
        self.values.push((name.clone(), ty));
        format!("({name} : D{ty})")
    }

    pub fn pattern(&mut self, ty: Ty, depth: u32) -> String {
        let pattern = match self.random.u8(..8) {
            _ if depth == 0 => self.binder(ty),
            0 => self.binder(ty),
            1 => format!("{} with {}", self.binder(ty), self.expression(BOOL, 1)),
            2 => format!("{} as {}", self.pattern(ty, depth - 1), self.fresh_name()),
            3 => format!("{} or {}", self.nameless(ty), self.nameless(ty)),
            _ => self.shape(ty, depth - 1),
        };
        format!("(({pattern}) : D{ty})")
    }

    fn nameless(&mut self, ty: Ty) -> String {
        match self.form(ty) {
            Form::Int | Form::Bool | Form::Text | Form::Colour => format!("({})", self.constructed(ty, 0)),
            Form::Node => self.pick(&["/Var _/", "/App(Lam _, _)/"]).to_owned(),
            Form::List(_) => self.pick(&["[]", "[_]", "(_ :: _ :: _)"]).to_owned(),
            Form::Power(_) => self.pick(&["{}", "{_}", "{_, _ ...}"]).to_owned(),
            Form::Pair(first, second) => format!("({}, {})", self.nameless(first), self.nameless(second)),
            _ if self.domains[ty].is_lattice => "bottom".to_owned(),
            _ => "_".to_owned(),
        }
    }

    fn shape(&mut self, ty: Ty, depth: u32) -> String {
        match self.form(ty) {
            Form::Node => format!("/App({}, {})/", self.node_name(), self.node_name()),
            Form::List(item) => format!("{} :: {}", self.pattern(item, depth), self.pattern(ty, depth)),
            Form::Power(item) => format!("{{{} ...}}", self.pattern(item, depth)),
            Form::Pair(first, second) => {
                format!("{}, {}", self.pattern(first, depth), self.pattern(second, depth))
            }
            Form::Sum(left, right) => {
                let part = self.pick(&[left, right]);
                self.pattern(part, depth)
            }
            Form::Flat(content) => self.pattern(content, depth),
            Form::Order => self.pattern(COLOUR, depth),
            Form::Map(key, value) => {
                format!("{{{} => {} ...}}", self.binder(key), self.pattern(value, depth))
            }
            _ => self.nameless(ty),
        }
    }

    fn node_name(&mut self) -> String {
        let name = self.fresh_name();
        self.values.push((name.clone(), NODE));
        name
    }
}
