//! Random well-typed specs, which never fault and whose equations are monotone.

mod domains;
mod expressions;
mod patterns;
mod systems;

use domains::{Domain, Ty};
use fastrand::Rng;

/// Names that a careless emitter would write as Rust's own, or as each other.
const NAMES: [&str; 16] = [
    "self", "type", "match", "loop", "x'", "x_", "토끼", "Some", "cx", "items", "a", "new", "clone", "Box",
    "engine", "ß",
];

pub fn spec(seed: u64) -> String {
    let mut generator = Generator {
        random: Rng::with_seed(seed),
        domains: Vec::new(),
        values: Vec::new(),
        functions: Vec::new(),
        names: 0,
        lines: vec!["target lambda".to_owned()],
    };
    generator.declare_domains();
    for _ in 0..3 {
        generator.declare_function();
        (0..4).for_each(|_| generator.declare_value());
    }
    generator.declare_equations();
    generator.declare_constraints();
    (0..3).for_each(|_| generator.declare_value());
    generator.lines.join("\n") + "\n"
}

struct Generator {
    random: Rng,
    domains: Vec<Domain>,
    /// What is in scope: values, and functions with their parameter and result.
    values: Vec<(String, Ty)>,
    functions: Vec<(String, Ty, Ty)>,
    names: usize,
    lines: Vec<String>,
}

impl Generator {
    fn declare_value(&mut self) {
        let (ty, name) = (self.any_type(), self.fresh_name());
        let value = self.expression(ty, 3);
        self.lines.push(format!("val {name} = {value}"));
        self.values.push((name, ty));
    }

    fn declare_function(&mut self) {
        let (from, to, name) = (self.any_type(), self.any_type(), self.fresh_name());
        let clauses: Vec<_> = self
            .rules(from, to, 2)
            .iter()
            .map(|(pattern, body)| format!("{name} {pattern} = {body}"))
            .collect();
        self.lines.push(format!("fun {}", clauses.join("\n  | ")));
        self.functions.push((name, from, to));
    }

    fn fresh_name(&mut self) -> String {
        self.names += 1;
        let (round, position) = (self.names / NAMES.len(), self.names % NAMES.len());
        if round == 0 { NAMES[position].to_owned() } else { format!("{}{round}", NAMES[position]) }
    }

    /// Forgets the names that `generate` binds.
    fn scoped<T>(&mut self, generate: impl FnOnce(&mut Self) -> T) -> T {
        let (values, functions) = (self.values.len(), self.functions.len());
        let generated = generate(self);
        self.values.truncate(values);
        self.functions.truncate(functions);
        generated
    }

    fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.random.usize(..choices.len())].clone()
    }
}
