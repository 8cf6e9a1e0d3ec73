//! Systems of equations and of constraints.

use super::Generator;
use super::domains::{BOOL, COLOUR, Form, NODE, Ty};

/// An equation. It has a key and a pre-state, or neither.
#[derive(Clone)]
struct Unknown {
    name: String,
    argument: Option<(Ty, Ty)>,
    result: Ty,
}

impl Generator {
    pub fn declare_equations(&mut self) {
        let lattices = [self.any_of(true), self.any_of(true)];
        let unknown = |_| {
            let argument = (self.pick(&[BOOL, COLOUR, NODE]), self.pick(&lattices));
            let argument = self.random.bool().then_some(argument);
            Unknown { name: self.fresh_name(), argument, result: self.pick(&lattices) }
        };
        let system: Vec<Unknown> = (0..5).map(unknown).collect();
        for (position, unknown) in system.iter().enumerate() {
            let definition = self.scoped(|it| {
                let mut readable = system.clone();
                let parameter = unknown.argument.map_or(String::new(), |(key, pre)| {
                    // It may be used only where a larger value cannot give a smaller result.
                    let name = it.fresh_name();
                    readable.push(Unknown { name: name.clone(), argument: None, result: pre });
                    format!("({}, {name} : D{pre})", it.binder(key))
                });
                format!("{parameter} = {}", it.monotone(unknown.result, &readable, 3))
            });
            self.lines.push(format!(
                "{} {} {definition}",
                if position == 0 { "eqn" } else { "and" },
                unknown.name
            ));
        }
        for Unknown { name, argument, result } in system {
            let solution = self.fresh_name();
            let key = argument.map(|(key, _)| format!("@ {}", self.expression(key, 0)));
            let read = key.map_or(name.clone(), |key| format!("post {name} {key}"));
            self.lines.push(format!("val {solution} = {read}"));
            self.values.push((solution, result));
        }
    }

    fn monotone(&mut self, ty: Ty, system: &[Unknown], depth: u32) -> String {
        let readable: Vec<_> =
            system.iter().filter(|it| it.result == ty && (depth > 0 || it.argument.is_none())).collect();
        let choice = self.random.u8(..if depth == 0 { 4 } else { 10 });
        let part = |it: &mut Self, ty| it.monotone(ty, system, depth - 1);
        let expression = match (choice, self.form(ty)) {
            (0..=2, _) if !readable.is_empty() => match self.pick(&readable) {
                Unknown { name, argument: Some((key, pre)), .. } => {
                    format!("{name} ({}, {})", self.expression(*key, 1), part(self, *pre))
                }
                Unknown { name, .. } => name.clone(),
            },
            (0..=3, _) => self.expression(ty, 1),
            (4 | 5, Form::Pair(first, second)) => format!("{}, {}", part(self, first), part(self, second)),
            (4 | 5, Form::Interval) => {
                format!("Interval.add ({}, {})", part(self, ty), self.expression(ty, 0))
            }
            (4 | 5, Form::Map(key, value)) => {
                format!("{}[{} => {}]", part(self, ty), self.expression(key, 0), part(self, value))
            }
            (4 | 5, Form::Power(item)) => {
                let source = part(self, ty);
                self.scoped(|it| {
                    format!(
                        "+ [{1} | {0} from {source}]",
                        it.binder(item),
                        it.element_or_monotone(ty, system)
                    )
                })
            }
            (6, _) => {
                format!("if {} then {} else {}", self.expression(BOOL, 1), part(self, ty), part(self, ty))
            }
            (7, _) => format!("{} * {}", part(self, ty), part(self, ty)),
            _ => format!("{} + {}", part(self, ty), part(self, ty)),
        };
        format!("(({expression}) : D{ty})")
    }

    /// A value made from an element of an unknown could be a new element each time, and the chain would not end.
    fn element_or_monotone(&mut self, ty: Ty, system: &[Unknown]) -> String {
        let (element, _) = self.values.last().expect("the element was just bound").clone();
        let test = self.expression(BOOL, 1);
        self.values.pop();
        format!("if {test} then {{{element}}} else {}", self.monotone(ty, system, 1))
    }

    pub fn declare_constraints(&mut self) {
        let (index, payload) = (self.any_of(false), self.any_of(false));
        self.lines.push("analysis Constraints = ana".to_owned());
        self.lines.push(format!(
            "set Flow = power D{payload} constraint var = {{X}} index D{index} \
             rhs = var | atom(D{payload}) : atomic | boxed(var) : atomic | unbox(var)"
        ));
        let indices: Vec<String> = (0..4).map(|_| format!("X@{}", self.expression(index, 0))).collect();
        let constraint = |_| {
            let (left, other) = (self.pick(&indices), self.pick(&indices));
            let atom = format!("atom({})", self.expression(payload, 1));
            format!(
                "{left} <- {}",
                self.pick(&[format!("boxed({other})"), format!("unbox({other})"), other, atom])
            )
        };
        let constraints: Vec<String> = (0..9).map(constraint).collect();
        let guarded = self.scoped(|it| {
            let pattern = it.pattern(payload, 2);
            format!(
                "source <- (atom{pattern} as found), {} ---- {} <- found",
                it.expression(BOOL, 1),
                it.pick(&indices)
            )
        });
        let read = format!(
            "val solved = [{}]",
            indices.iter().map(|it| format!("post {it}")).collect::<Vec<_>>().join(", ")
        );
        self.lines.extend([
            format!("main = {{{}}}", constraints.join(", ")),
            format!("ccr out <- unbox(outer), outer <- boxed(inner) ---- out <- inner\n  | {guarded}"),
            "cim atom(payload) = {payload} | boxed(payloads) = payloads".to_owned(),
            read,
            "end".to_owned(),
        ]);
    }
}
