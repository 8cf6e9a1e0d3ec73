//! Expressions of a wanted type. Each is in parentheses.

use super::Generator;
use super::domains::{BOOL, COLOUR, COLOURS, Form, INT, NODE, TEXT, Ty};

impl Generator {
    pub fn expression(&mut self, ty: Ty, depth: u32) -> String {
        let known: Vec<String> = self.values.iter().filter(|it| it.1 == ty).map(|it| it.0.clone()).collect();
        let expression = match self.random.u8(..10) {
            0..=2 if !known.is_empty() => self.pick(&known),
            _ if depth == 0 => self.constructed(ty, 0),
            0..=4 => self.control(ty, depth - 1),
            5..=7 => self.operation(ty, depth - 1),
            _ => self.constructed(ty, depth - 1),
        };
        format!("(({expression}) : D{ty})")
    }

    pub fn constructed(&mut self, ty: Ty, depth: u32) -> String {
        let is_lattice = self.domains[ty].is_lattice;
        match self.form(ty) {
            Form::Flat(_) | Form::Order | Form::Interval | Form::Sum(..)
                if is_lattice && self.random.u8(..4) == 0 =>
            {
                self.pick(&["top", "bottom"]).to_owned()
            }
            Form::Int => self.random.i8(-3..9).to_string(),
            Form::Bool => self.random.bool().to_string(),
            Form::Text => self.pick(&[r#""""#, r#""a""#, r#""{é}\"\n""#, r#""*/""#]).to_owned(),
            Form::Node => format!("List.nth (Ast.subtree Ast.root : list D{NODE}, {})", self.random.u8(..8)),
            Form::Colour => self.pick(&COLOURS).to_owned(),
            Form::List(item) => format!("[{}]", self.items(item, depth)),
            Form::Power(item) => format!("{{{}}}", self.items(item, depth)),
            Form::Pair(first, second) => {
                format!("{}, {}", self.expression(first, depth), self.expression(second, depth))
            }
            Form::Sum(left, right) => {
                let part = self.pick(&[left, right]);
                self.expression(part, depth)
            }
            Form::Flat(content) => self.expression(content, depth),
            Form::Order => self.expression(COLOUR, depth),
            Form::Interval => {
                format!("Interval.range ({}, {})", self.expression(INT, depth), self.expression(INT, depth))
            }
            Form::Map(key, value) => {
                format!("{{{} => {}}}", self.expression(key, depth), self.expression(value, depth))
            }
        }
    }

    fn items(&mut self, item: Ty, depth: u32) -> String {
        let items: Vec<_> = (0..self.random.u8(..3)).map(|_| self.expression(item, depth)).collect();
        items.join(", ")
    }

    /// The forms that give a value of any type.
    fn control(&mut self, ty: Ty, depth: u32) -> String {
        let other = self.any_type();
        let callable: Vec<_> = self.functions.iter().filter(|it| it.2 == ty).cloned().collect();
        let operand = self.expression(other, depth);
        match (self.random.u8(..7), self.form(other)) {
            (0..=2, Form::Pair(first, _)) if first == ty => format!("{operand}.1"),
            (0..=2, Form::Pair(_, second)) if second == ty => format!("{operand}.2"),
            (0..=2, Form::Map(key, value)) if value == ty => {
                format!("{operand} {}", self.expression(key, depth))
            }
            (0..=2, Form::List(item) | Form::Power(item)) => {
                let start = self.expression(ty, depth);
                let step = self.scoped(|it| {
                    format!("fn ({}, {}) => {}", it.binder(ty), it.binder(item), it.expression(ty, depth))
                });
                format!("fold ({step}) {start} {operand}")
            }
            (0 | 1, _) if !callable.is_empty() => {
                let (name, from, _) = self.pick(&callable);
                format!("{name} {}", self.expression(from, depth))
            }
            (0 | 3, _) => {
                let [test, then, otherwise] = [BOOL, ty, ty].map(|ty| self.expression(ty, depth));
                format!("if {test} then {then} else {otherwise}")
            }
            (4, _) => self.scoped(|it| {
                format!("let val {} = {operand} in {} end", it.binder(other), it.expression(ty, depth))
            }),
            (5, _) => self.scoped(|it| {
                let name = it.fresh_name();
                let clause = it.scoped(|it| format!("{} = {}", it.binder(other), it.expression(ty, depth)));
                it.functions.push((name.clone(), other, ty));
                format!(
                    "let fun {name} {clause} in if {} then {name} {operand} else {} end",
                    it.expression(BOOL, 0),
                    it.expression(ty, depth)
                )
            }),
            _ => {
                let rules = self.rules(other, ty, depth);
                let rules: Vec<_> =
                    rules.iter().map(|(pattern, body)| format!("{pattern} => {body}")).collect();
                format!("case {operand} of {}", rules.join(" | "))
            }
        }
    }

    /// The operators of the type.
    fn operation(&mut self, ty: Ty, depth: u32) -> String {
        let [left, right] = [ty, ty].map(|ty| self.expression(ty, depth));
        let other = self.any_type();
        match (self.random.bool(), self.form(ty)) {
            (true, Form::Int) if matches!(self.form(other), Form::List(_) | Form::Power(_)) => {
                format!("size {}", self.expression(other, depth))
            }
            (_, Form::Int) => format!("({left} {} {right}) mod 11", self.pick(&["+", "-", "*", "div 2 +"])),
            (true, Form::Bool) => self.test(other, depth),
            (_, Form::Bool) => format!("{left} {} {right}", self.pick(&["and", "or", "and not"])),
            (true, Form::Text) => format!("show {}", self.expression(other, depth)),
            (_, Form::Text) => format!("String.sub ({left} + {right}, 1, 9)"),
            (true, Form::List(item)) => self.scoped(|it| {
                let qualifiers = it.qualifiers(depth);
                format!("List.take ([{} | {qualifiers}], 4)", it.expression(item, depth))
            }),
            (_, Form::List(item)) => {
                format!("List.take ({} :: {left} + {right}, 4)", self.expression(item, depth))
            }
            (true, Form::Power(item)) => self.scoped(|it| {
                let qualifiers = it.qualifiers(depth);
                format!("{{{} | {qualifiers}}}", it.expression(item, depth))
            }),
            (_, Form::Power(_)) => format!("{left} {} {right}", self.pick(&["+", "*", "-"])),
            (true, Form::Map(key, value)) => {
                format!("{left}[{} => {}]", self.expression(key, depth), self.expression(value, depth))
            }
            (true, Form::Interval) => {
                format!("Interval.{} ({left}, {right})", self.pick(&["add", "mul", "div", "widen"]))
            }
            (true, _) if self.domains[ty].is_lattice => self.scoped(|it| {
                let qualifiers = it.qualifiers(depth);
                format!("+ [{} | {qualifiers}]", it.expression(ty, depth))
            }),
            _ if self.domains[ty].is_lattice => format!("{left} {} {right}", self.pick(&["+", "*"])),
            _ => left,
        }
    }

    fn test(&mut self, ty: Ty, depth: u32) -> String {
        let [left, right] = [ty, ty].map(|ty| self.expression(ty, depth));
        match (self.random.u8(..3), self.form(ty)) {
            (0, Form::List(item) | Form::Power(item)) => {
                format!("{} in {left}", self.expression(item, depth))
            }
            (0, _) => self.scoped(|it| {
                let generator = it.generator(depth);
                format!("{} {generator} . {}", it.pick(&["!", "?"]), it.expression(BOOL, depth))
            }),
            (1, _) if self.domains[ty].is_lattice || [INT, TEXT, COLOUR].contains(&ty) => {
                format!("{left} {} {right}", self.pick(&["<", "<=", ">", ">="]))
            }
            _ => format!("{left} {} {right}", self.pick(&["=", "<>"])),
        }
    }

    /// These two leave the names that they bind in scope.
    fn qualifiers(&mut self, depth: u32) -> String {
        let (generator, other) = (self.generator(depth), self.any_type());
        match self.random.u8(..4) {
            0 => format!("{generator}, {}", self.expression(BOOL, depth)),
            1 => format!("{generator}, {}", self.generator(0)),
            2 => {
                let value = self.expression(other, depth);
                format!("{generator}, val {} = {value}", self.pattern(other, 2))
            }
            _ => generator,
        }
    }

    fn generator(&mut self, depth: u32) -> String {
        let ty = self.any_type();
        let source = self.expression(ty, depth);
        match self.form(ty) {
            Form::List(item) | Form::Power(item) => format!("{} from {source}", self.pattern(item, 2)),
            Form::Map(key, value) => format!("{} => {} from {source}", self.binder(key), self.binder(value)),
            Form::Node | Form::Colour => format!("{} from D{ty}", self.pattern(ty, 2)),
            _ => {
                let other = self.expression(ty, 0);
                format!("{} from [{source}, {other}]", self.pattern(ty, 2))
            }
        }
    }
}
