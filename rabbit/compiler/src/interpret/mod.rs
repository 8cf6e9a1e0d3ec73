//! The interpreter. It turns the IR into a tree of Rust closures once, and runs those on the runtime's solvers.

mod compile;
mod function;
mod inline;
mod operand;
mod ops;
mod probe;
mod scope;
mod semantic_ops;
mod solver_ops;
mod steps;
mod value;

use std::cell::OnceCell;
use std::sync::Arc;

use function::Compiled;
pub use probe::{Answer, Call, Moment, Probe};
use rabbit_runtime::analyzer::{Options, Outcome};
use rabbit_runtime::constraints::{Constructor, Family, Group, OfTerm, RuleId};
use rabbit_runtime::engine::Engine;
use rabbit_runtime::equations::{Binary, Definition, Domain, Equation, Unary};
use rabbit_runtime::fault::{self, Fault};
use rabbit_runtime::findings::Annex;
use rabbit_runtime::tree::Tree;
use rabbit_runtime::{Symbol, calls, limits};
pub use value::{Scalar, Value};

use crate::arena::Arena;
use crate::ir::{self, ConstructorId, EquationId, Event, FamilyId, FunctionId, GlobalId};

/// Evaluates a global for what it records, if there is one.
pub fn run(
    program: &ir::Program,
    entry: Option<GlobalId>,
    tree: &Arc<Tree>,
    options: &Options,
) -> Result<(Outcome, Annex), Fault> {
    fault::catch(|| {
        let machine = crate::with_deep_stack(|| Machine::new(program, tree, options));
        if let Some(entry) = entry {
            machine.global(entry);
        }
        let annex = machine.engine.take_annex();
        (options.conclude(machine, |machine| machine.engine.finish(machine)), annex)
    })
}

struct Machine {
    engine: Engine<Machine>,
    functions: Arena<FunctionId, Compiled>,
    globals: Arena<GlobalId, (Compiled, OnceCell<Value>)>,
    equations: Arena<EquationId, Equation<Machine, Value, Value, Value>>,
    attributes: Arena<ir::AttributeId, semantic_ops::Table>,
    families: Arena<FamilyId, Family<Value>>,
    constructors: Arena<ConstructorId, Constructor<Value>>,
    rules: Arena<ir::RuleId, RuleId>,
    /// Stands in for the equation solver in a [`Probe`].
    assumed: Option<probe::Assumed>,
}

impl Machine {
    fn new(program: &ir::Program, tree: &Arc<Tree>, options: &Options) -> Machine {
        let engine = Engine::new(tree, options);
        if !program.findings_list_unknowns() {
            engine.equations.findings_list_no_unknowns();
        }
        let solver = &engine.constraints;
        let compiled_global =
            |global: &ir::Global| (Compiled::new(program, &[], &global.value, None), OnceCell::new());
        let compiled_function = |function: &ir::Function| {
            let guard = function.is_recursive.then(|| Symbol::new(&function.name));
            Compiled::new(program, &function.parameters, &function.body, guard)
        };
        let machine = Machine {
            functions: program.functions.values().map(compiled_function).collect(),
            globals: program.globals.values().map(compiled_global).collect(),
            equations: program
                .equations
                .values()
                .map(|it| Equation::new(&engine.equations, definition(it)))
                .collect(),
            attributes: program
                .attributes
                .values()
                .map(|it| semantic_ops::Table::new(&engine, program, it))
                .collect(),
            families: program.families.values().map(|_| solver.family()).collect(),
            constructors: program.constructors.values().map(|it| solver.constructor(it.atomic)).collect(),
            rules: program.rules.values().map(|name| solver.rule(name)).collect(),
            assumed: None,
            engine,
        };
        program.triggers.iter().for_each(|trigger| machine.install(trigger));
        program.saturations.iter().for_each(|saturation| machine.saturate(saturation));
        machine
    }

    fn saturate(&self, saturation: &ir::Saturation) {
        fn of_term<T: 'static>(function: ir::FunctionId, read: fn(&Value) -> T) -> OfTerm<Machine, T> {
            Box::new(move |machine, term| read(&machine.call(function, [Value::of_number(term.0)])))
        }
        let solver = &self.engine.constraints;
        for group in &saturation.groups {
            solver.add_group(Group {
                families: saturation.families.iter().map(|&family| self.families[family].id()).collect(),
                limit: group.limit,
                contains: of_term(group.contains, Value::bool),
                stand_in: of_term(group.stand_in, Value::term),
                members: group.members.map(|members| of_term(members, Value::var)),
            });
        }
    }

    fn install(&self, trigger: &ir::Trigger) {
        let (solver, rule, function) = (&self.engine.constraints, self.rules[trigger.rule], trigger.function);
        let (family, terms_of) = (|id| self.families[id].id(), |id| self.constructors[id].id());
        let fire =
            move |it: &Machine, into, from| drop(it.call(function, [into, from].map(Value::of_number)));
        let meet = move |it: &Machine, var, using, met| {
            it.call(function, [Value::of_number(var), Value::of_number(using), met]);
        };
        match trigger.event {
            Event::Term(into, constructor) => {
                solver.on_term(family(into), constructor.map(terms_of), rule, move |it, var, term| {
                    fire(it, var.0, term.0)
                });
            }
            Event::Edge { into, from } => {
                solver.on_edge(family(into), family(from), rule, move |it, into, from| {
                    fire(it, into.0, from.0)
                });
            }
            Event::Use { using, constructor, takes_sets: false } => {
                solver.on_use(
                    terms_of(using),
                    constructor.map(terms_of),
                    rule,
                    move |it, var, using, term| {
                        meet(it, var.0, using.0, Value::of_number(term.0));
                    },
                );
            }
            Event::Use { using, constructor, takes_sets: true } => {
                solver.on_use_of_sets(
                    terms_of(using),
                    constructor.map(terms_of),
                    rule,
                    move |it, var, using, terms| {
                        meet(it, var.0, using.0, Value::of_set(terms.clone()));
                    },
                );
            }
        }
    }

    #[inline]
    fn global(&self, id: GlobalId) -> &Value {
        let (code, value) = &self.globals[id];
        value.get_or_init(|| limits::with_stack(|| code.run(self, [])))
    }

    #[inline]
    fn call<const N: usize>(&self, function: FunctionId, arguments: [Value; N]) -> Value {
        self.functions[function].run(self, arguments)
    }

    #[inline]
    fn call_on(&self, function: FunctionId, left: &Value, right: &Value) -> Value {
        match self.functions[function].primitive {
            Some(primitive) => primitive(&[left, right]),
            None => self.call(function, [left.clone(), right.clone()]),
        }
    }

    fn call_closure(&self, function: FunctionId, argument: Value, captured: &[Value]) -> Value {
        self.functions[function].run(self, std::iter::once(argument).chain(captured.iter().cloned()))
    }

    fn apply(&self, closure: &Value, argument: Value) -> Value {
        let closure = closure.closure();
        limits::recurse(calls::ANONYMOUS, || {
            self.finish(self.call_closure(closure.function, argument, &closure.captured), calls::ANONYMOUS)
        })
    }

    /// Makes the tail calls that a call of `name` has led to.
    fn finish(&self, mut value: Value, name: &str) -> Value {
        let mut calls = 0;
        while let Value::Deferred(mut call) = value {
            limits::tail_call(name, &mut calls);
            let arguments = std::mem::take(&mut call.captured);
            value = self.functions[call.function].run(self, arguments);
        }
        value
    }
}

fn definition(equation: &ir::Equation) -> Definition<Machine, Value, Value, Value> {
    let show_key = equation.show_key;
    Definition {
        name: Symbol::new(&equation.name).as_str(),
        site: equation.site,
        body: binary(equation.body),
        show_key: Box::new(move |machine, key| machine.call(show_key, [key.clone()]).datum().clone()),
        pre: equation.pre_domain.clone().map(domain),
        post: equation.post_domain.clone().map(domain),
    }
}

fn domain(domain: ir::Domain) -> Domain<Machine, Value> {
    Domain {
        bottom: Box::new(move |machine| machine.call(domain.bottom, [])),
        join: binary(domain.join),
        leq: Box::new(move |machine, left, right| machine.call_on(domain.leq, left, right).bool()),
        show: Box::new(move |machine, value| machine.call(domain.show, [value.clone()]).datum().clone()),
        height: domain.height,
        meet: domain.meet.map(binary),
        coarsen: domain.coarsen.map(unary),
        widen: domain.widen.map(binary),
        narrow: domain.narrow.map(binary),
    }
}

fn unary(function: FunctionId) -> Unary<Machine, Value, Value> {
    Box::new(move |machine, value| machine.call(function, [value.clone()]))
}

fn binary(function: FunctionId) -> Binary<Machine, Value, Value> {
    Box::new(move |machine, left, right| machine.call_on(function, left, right))
}
