//! Which parts of a program need which.

use std::collections::{BTreeMap, BTreeSet};

use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};

use super::{Domain, EquationId, Expr, FunctionId, GlobalId, Op, Program};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Item {
    Function(FunctionId),
    Global(GlobalId),
    Equation(EquationId),
}

#[derive(Default)]
pub struct Needs {
    /// What it calls or evaluates.
    pub uses: BTreeSet<Item>,
    /// The equations, and the globals that close constraints, whose finished solutions it reads.
    pub reads: BTreeSet<Item>,
    /// Whether it drives a solver itself.
    pub solves: bool,
    pub reads_tree: bool,
    /// Whether it makes constraints as values.
    pub collects: bool,
    /// Whether it reads an attribute, reads input or prints.
    pub is_semantics: bool,
}

pub struct Dependencies(BTreeMap<Item, Needs>);

impl Dependencies {
    /// A read counts as a use too, as soon as it is known what solves the thing read.
    pub fn of(program: &Program) -> Self {
        let functions =
            program.functions.iter().map(|(id, it)| (Item::Function(id), survey(program, &it.body)));
        let globals = program.globals.iter().map(|(id, it)| (Item::Global(id), survey(program, &it.value)));
        let equations = program.equations.iter().map(|(id, equation)| {
            let domains = [&equation.pre_domain, &equation.post_domain].into_iter().flatten();
            let functions = domains.flat_map(Domain::functions).chain([equation.body, equation.show_key]);
            (Item::Equation(id), Needs { uses: functions.map(Item::Function).collect(), ..Needs::default() })
        });
        let mut needs: BTreeMap<Item, Needs> = functions.chain(globals).chain(equations).collect();
        for trigger in &program.triggers {
            needs
                .entry(Item::Global(trigger.closure))
                .or_default()
                .uses
                .insert(Item::Function(trigger.function));
        }
        for saturation in &program.saturations {
            let functions = saturation
                .groups
                .iter()
                .flat_map(|it| [it.contains, it.stand_in].into_iter().chain(it.members));
            needs
                .entry(Item::Global(saturation.closure))
                .or_default()
                .uses
                .extend(functions.map(Item::Function));
        }
        Dependencies(needs)
    }

    /// The same, but with equations that need nothing.
    pub fn without_equations(mut self) -> Self {
        for (item, needs) in &mut self.0 {
            if matches!(item, Item::Equation(_)) {
                needs.uses.clear();
            }
        }
        self
    }

    pub fn needs(&self, item: Item) -> &Needs {
        &self.0[&item]
    }

    pub fn iter(&self) -> impl Iterator<Item = (Item, &Needs)> {
        self.0.iter().map(|(item, needs)| (*item, needs))
    }

    /// Everything that the starts use, directly or by way of items that `passes` lets through.
    /// A start is included only if it is reached so.
    pub fn reach(
        &self,
        starts: impl IntoIterator<Item = Item>,
        passes: impl Fn(Item) -> bool,
    ) -> BTreeSet<Item> {
        let mut reached = BTreeSet::new();
        let mut pending: Vec<Item> = starts.into_iter().collect();
        while let Some(item) = pending.pop() {
            pending
                .extend(self.needs(item).uses.iter().filter(|&&used| reached.insert(used) && passes(used)));
        }
        reached
    }

    /// The starts, and all that they use or read. An equation that nothing solves can still be read.
    pub fn live(&self, starts: impl IntoIterator<Item = Item>) -> BTreeSet<Item> {
        let (mut live, mut pending) = (BTreeSet::new(), Vec::from_iter(starts));
        while let Some(item) = pending.pop() {
            if live.insert(item) {
                pending.extend(self.needs(item).uses.union(&self.needs(item).reads));
            }
        }
        live
    }

    /// `item` and everything that it uses.
    pub fn closure(&self, item: Item) -> BTreeSet<Item> {
        let mut reached = self.reach([item], |_| true);
        reached.insert(item);
        reached
    }

    /// The groups of items that use one another.
    pub fn cycles(&self) -> Vec<Vec<Item>> {
        let mut graph = DiGraph::<Item, ()>::new();
        let nodes: BTreeMap<Item, NodeIndex> =
            self.0.keys().map(|&item| (item, graph.add_node(item))).collect();
        for (item, needs) in self.iter() {
            for used in &needs.uses {
                graph.add_edge(nodes[&item], nodes[used], ());
            }
        }
        let groups = kosaraju_scc(&graph).into_iter();
        let cyclic = groups.filter(|group| group.len() > 1 || graph.contains_edge(group[0], group[0]));
        cyclic.map(|group| group.into_iter().map(|node| graph[node]).collect()).collect()
    }
}

impl Program {
    /// Whether the findings, or a value that Rust code may ask for, depend on which unknowns were reached.
    pub fn findings_list_unknowns(&self) -> bool {
        let dependencies = Dependencies::of(self);
        let entries = self.findings.iter().chain(&self.exports).copied().map(Item::Global);
        let reads_equation =
            |item| dependencies.needs(item).reads.iter().any(|read| matches!(read, Item::Equation(_)));
        dependencies.live(entries).into_iter().any(reads_equation)
    }
}

impl Domain {
    pub fn functions(&self) -> impl Iterator<Item = FunctionId> {
        let optional = [self.meet, self.coarsen, self.widen, self.narrow];
        [self.bottom, self.join, self.leq, self.show].into_iter().chain(optional.into_iter().flatten())
    }
}

fn survey(program: &Program, body: &Expr) -> Needs {
    let mut needs = Needs::default();
    body.walk(&mut |expr| match expr {
        Expr::Global(global) => drop(needs.uses.insert(Item::Global(*global))),
        Expr::Op(op, _) => {
            needs.uses.extend(op.function().map(Item::Function));
            needs.reads_tree |= op.reads_tree();
            needs.collects |= matches!(op, Op::Edge | Op::Member | Op::Gather);
            needs.solves |= matches!(op, Op::Solve(_) | Op::Batch | Op::Close);
            needs.is_semantics |=
                matches!(op, Op::Demand(_) | Op::Print(_) | Op::ReadWord(_) | Op::ReadLine(_));
            match *op {
                Op::Solve(equation) => drop(needs.uses.insert(Item::Equation(equation))),
                Op::Demand(id) => needs.uses.extend(program.attributes[id].functions().map(Item::Function)),
                Op::Keys(equation) | Op::Read(equation, _) => {
                    needs.reads.insert(Item::Equation(equation));
                    needs.uses.extend(program.equations[equation].solved_by.map(Item::Global));
                }
                Op::Terms(closure) | Op::Held(closure) | Op::Variables(_, closure) => {
                    needs.reads.insert(Item::Global(closure));
                    needs.uses.insert(Item::Global(closure));
                }
                _ => {}
            }
        }
        _ => {}
    });
    needs
}
