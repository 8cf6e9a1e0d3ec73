//! On random lambda terms, each example 0CFA covers what really happens.

use std::collections::BTreeSet;
use std::path::Path;
use std::rc::Rc;
use std::sync::Arc;

use fastrand::Rng;
use rabbit_runtime::analyzer::{Analyzer, Goal, Options};
use rabbit_runtime::datum::Datum;
use rabbit_runtime::source::{Origin, SourceFile};
use rabbit_runtime::tree::{Node, Tree};

use crate::engines::BothEngines;

const TERMS: u64 = 300;
/// Many random terms never end. What they do until then still counts.
const FUEL: u32 = 400;

/// A binder or an expression, with the lambda of a closure that it gets.
type Facts = BTreeSet<(Node, Datum)>;

#[test]
fn both_analyses_cover_a_concrete_run() {
    let [equations, constraints] =
        ["cfa-equations", "cfa-constraints"].map(|name| BothEngines::compile(Path::new(name), None).unwrap());
    let (mut observed, mut predicted) = (0, 0);
    for seed in 0..TERMS {
        let text = application(&mut Rng::with_seed(seed), 0, 6);
        let tree = rabbit_targets::lambda::parse(SourceFile::new("random.lam", text.clone(), Origin::User));
        let tree = Arc::new(tree.unwrap());
        let mut machine = Machine { tree: &tree, fuel: FUEL, facts: Facts::new() };
        machine.evaluate(tree.root(), &Rc::default());

        let (by_equations, by_constraints) = (facts(&equations, &tree), facts(&constraints, &tree));
        let missed: Vec<_> = machine.facts.difference(&by_equations).collect();
        assert!(missed.is_empty(), "the equations miss {missed:?} in {text}");
        // The constraints also speak of code that is never reached, so they can only say more.
        let missed: Vec<_> = by_equations.difference(&by_constraints).collect();
        assert!(missed.is_empty(), "the constraints miss {missed:?} in {text}");
        observed += machine.facts.len();
        predicted += by_constraints.len();
    }
    assert!(observed > 10 * TERMS as usize, "the terms do too little: {observed} facts");
    assert!(predicted < 10 * observed, "{predicted} facts is too coarse an answer for {observed}");
}

/// A closed term, if the variables numbered below `bound` are in scope.
fn term(random: &mut Rng, bound: u32, depth: u32) -> String {
    if bound > 0 && (depth == 0 || random.u32(..5) == 0) {
        format!("x{}", random.u32(..bound))
    } else if depth == 0 || random.bool() {
        format!("(\\x{bound}. {})", term(random, bound + 1, depth.saturating_sub(1)))
    } else {
        application(random, bound, depth)
    }
}

fn application(random: &mut Rng, bound: u32, depth: u32) -> String {
    format!("({} {})", term(random, bound, depth - 1), term(random, bound, depth - 1))
}

fn facts(analysis: &BothEngines, tree: &Arc<Tree>) -> Facts {
    let outcome = analysis.run(tree, &Options { goal: Goal::Values, ..Options::default() }).unwrap();
    let value = |name: &str| &outcome.values.iter().find(|(found, _)| found == name).unwrap().1;
    let (Datum::Map(bindings), Datum::List(values)) = (value("Cfa.bindings"), value("Cfa.values")) else {
        panic!("the results are a map and a list")
    };
    let bindings = bindings
        .iter()
        .map(|(binder, closures)| (tree.nodes().find(|&node| tree.show(node) == *binder).unwrap(), closures));
    // Nested applications can start at one place and be shown alike, so they are told apart by their order.
    let values = tree.nodes_of(tree.sort(tree.root())).zip(values).map(|(node, entry)| match entry {
        Datum::Tuple(pair) if pair[0] == tree.show(node) => (node, &pair[1]),
        _ => panic!("{entry} is out of order"),
    });
    let facts = bindings.chain(values).flat_map(|(place, closures)| {
        let Datum::Set(closures) = closures else { panic!("{closures} is not a set") };
        closures.iter().map(move |closure| (place, closure.clone()))
    });
    facts.collect()
}

#[derive(Clone)]
struct Closure {
    lambda: Node,
    environment: Environment,
}

type Environment = Rc<Vec<(Node, Closure)>>;

/// Evaluates by value, from left to right.
struct Machine<'a> {
    tree: &'a Tree,
    fuel: u32,
    facts: Facts,
}

impl Machine<'_> {
    fn evaluate(&mut self, expression: Node, environment: &Environment) -> Option<Closure> {
        self.fuel = self.fuel.checked_sub(1)?;
        let first = self.tree.node(expression, 0);
        let value = match self.tree.constructor(expression).name.as_str() {
            "Var" => environment.iter().rfind(|(binder, _)| *binder == first).unwrap().1.clone(),
            "Lam" => Closure { lambda: expression, environment: environment.clone() },
            _ => {
                let function = self.evaluate(first, environment)?;
                let argument = self.evaluate(self.tree.node(expression, 1), environment)?;
                self.call(function, argument)?
            }
        };
        self.observe(expression, &value);
        Some(value)
    }

    fn call(&mut self, Closure { lambda, mut environment }: Closure, argument: Closure) -> Option<Closure> {
        let binder = self.tree.node(lambda, 0);
        self.observe(binder, &argument);
        Rc::make_mut(&mut environment).push((binder, argument));
        self.evaluate(self.tree.node(lambda, 1), &environment)
    }

    fn observe(&mut self, place: Node, value: &Closure) {
        self.facts.insert((place, self.tree.show(value.lambda)));
    }
}
