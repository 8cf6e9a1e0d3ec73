//! Where solving starts, and what is solved before what.
//!
//! An equation that reads a solution of its own analysis is one level above it. Each level is started by a
//! global of its own, and every global first evaluates the globals that could be met while it runs. So no
//! solver is ever started from inside another.

use std::collections::{BTreeMap, BTreeSet};

use rabbit_runtime::diagnostic::Diagnostic;
use rabbit_runtime::source::Span;

use super::{EquationOrigin, Lowerer, Origin};
use crate::ir::{Dependencies, Expr, GlobalId, Item, Op, Step, Type};
use crate::typed::ty::cast_path;
use crate::typed::{self, AnalysisId, Head, Ty, is_finite};

/// One of an analysis's equations, with what decides when it is started.
struct Member {
    id: typed::EquationId,
    item: Item,
    level: usize,
    /// The equations and the values of its analysis that call it, if that can add to its solution.
    callers: Vec<Item>,
    yields_constraints: bool,
}

impl Lowerer<'_> {
    pub fn stages(&mut self) {
        let analyses: Vec<AnalysisId> =
            self.typed.analyses.ids().filter(|&it| !self.typed.analyses[it].is_abstract).collect();
        for system in self.typed.systems.values().filter(|system| analyses.contains(&system.analysis)) {
            self.closure(system.analysis);
        }
        let dependencies = Dependencies::of(&self.program);
        let mut solved = Vec::new();
        for &analysis in &analyses {
            let globals = self.within(analysis, self.span, |lowerer| lowerer.stage_analysis(&dependencies));
            solved.extend(globals.into_iter().filter(|_| self.typed.analyses[analysis].is_own));
        }
        // Only now, since their reads must not decide what is started or warned of.
        (self.program.tables, self.program.flows) = (Some(self.tables()), Some(self.flow_tables()));
        self.order_globals();
        if let Some(values) = self.program.values {
            self.evaluate_first(values, solved);
        }
    }

    /// Returns the globals that solve all of the current analysis.
    fn stage_analysis(&mut self, dependencies: &Dependencies) -> Vec<GlobalId> {
        let own_globals = self.typed.globals.iter().filter(|(_, global)| global.analysis == self.analysis);
        let values: Vec<GlobalId> = own_globals.map(|(id, _)| self.globals[&Origin::Global(id)]).collect();
        let main = self.typed.analyses[self.analysis].main.map(|main| self.user_global(main));
        let closure = self.closures.get(&self.analysis).copied();
        let mut members = self.members(dependencies, &values);
        let main = main.filter(|&main| !self.only_runs_program(main, dependencies, &members));
        let levels = levels(dependencies, &members, closure, main);
        members.iter_mut().for_each(|member| member.level = levels[&member.item]);

        let starts = self.starts(&members, &levels, main);
        let mut stages: Vec<GlobalId> = Vec::new();
        let callers = || members.iter().flat_map(|member| &member.callers);
        let involved =
            members.iter().map(|it| it.item).chain(callers().copied()).chain(main.map(Item::Global));
        for level in 0..involved.map(|item| levels[&item] + 1).max().unwrap_or(0) {
            let is_root =
                |&global: &GlobalId| Some(global) == main || callers().any(|&it| it == Item::Global(global));
            let roots =
                values.iter().copied().filter(is_root).filter(|&it| levels[&Item::Global(it)] == level);
            let first: Vec<GlobalId> = stages.last().copied().into_iter().chain(roots).collect();
            let calls = starts.iter().filter(|(member, ..)| member.level == level);
            let calls = calls.map(|(_, steps, call)| for_each(steps, call.clone())).collect();
            let name = format!("solve {}", self.typed.analyses[self.analysis].name);
            let stage = self.new_global(name, Type::UNIT, Op::Batch.of([Expr::Loop(calls)]));
            self.evaluate_first(stage, first);
            stages.push(stage);
        }
        for member in &members {
            // A value that calls an equation after reading it only adds to what later values see.
            let solvers = member
                .callers
                .iter()
                .filter(|it| matches!(it, Item::Equation(_)) || Some(**it) == main.map(Item::Global));
            let level = solvers.map(|caller| levels[caller]).fold(member.level, usize::max);
            let lowered = self.user_equation(member.id);
            self.program.equations[lowered].solved_by = Some(stages[level]);
        }
        self.warn_of_unstarted(dependencies, &members, &starts);

        if let Some(closure) = closure {
            let is_constraints = |&main: &GlobalId| self.program.globals[main].ty == Type::Constraints;
            let from_main =
                main.filter(is_constraints).map(|main| Step::Do(Op::State.of([Expr::Global(main)])));
            let yielding = starts.iter().filter(|(member, ..)| member.yields_constraints && main.is_none());
            let stated = yielding.map(|(_, steps, call)| for_each(steps, Op::State.of([call.clone()])));
            self.finish_closure(closure, from_main.into_iter().chain(stated).collect());
        }
        stages.last().copied().into_iter().chain(closure).collect()
    }

    /// Such a `main` is for `rabbit run`. Were it the start of solving, a report could run the program.
    fn only_runs_program(&self, main: GlobalId, dependencies: &Dependencies, members: &[Member]) -> bool {
        let needed = dependencies.closure(Item::Global(main));
        self.program.globals[main].ty != Type::Constraints
            && needed.iter().any(|&item| dependencies.needs(item).is_semantics)
            && members.iter().all(|member| !needed.contains(&member.item))
    }

    fn members(&mut self, dependencies: &Dependencies, values: &[GlobalId]) -> Vec<Member> {
        let own = self.typed.equations.iter().filter(|(_, equation)| equation.analysis == self.analysis);
        let own: Vec<_> =
            own.map(|(id, _)| (id, Item::Equation(self.equations[&EquationOrigin::Declared(id)]))).collect();
        let candidates = own.iter().map(|&(_, item)| item).chain(values.iter().copied().map(Item::Global));
        let called: Vec<_> = candidates
            .map(|it| (it, dependencies.reach([it], |it| !matches!(it, Item::Global(_)))))
            .collect();
        let member = |&(id, item): &(typed::EquationId, Item)| {
            let split = self.split(id);
            let is_settled = split.pre.is_empty() && split.key.is_empty();
            let callers = called.iter().filter(|(_, callees)| !is_settled && callees.contains(&item));
            let yields_constraints = self.typed.result_of(id).constraints_of().is_some();
            Member {
                id,
                item,
                level: 0,
                callers: callers.map(|(caller, _)| *caller).collect(),
                yields_constraints,
            }
        };
        own.iter().map(member).collect()
    }

    /// The calls that solving starts from: each is made for every way in which its steps succeed.
    fn starts<'m>(
        &mut self,
        members: &'m [Member],
        levels: &BTreeMap<Item, usize>,
        main: Option<GlobalId>,
    ) -> Vec<Start<'m>> {
        let has_main = |member: &Member| main.is_some_and(|main| levels[&Item::Global(main)] == member.level);
        let is_helper = |member: &Member| {
            member.callers.iter().any(|it| matches!(it, Item::Equation(_)) && levels[it] > member.level)
        };
        let mut rooted: Vec<&Member> = members.iter().filter(|it| self.starts_at_root(it.id)).collect();
        let has_rooted = !rooted.is_empty();
        rooted.retain(|member| !has_main(member));
        let last_of_level: BTreeMap<usize, &Member> =
            rooted.iter().filter(|it| !is_helper(it)).map(|it| (it.level, *it)).collect();
        let mut chosen: Vec<&Member> = last_of_level.into_values().collect();
        // Constraints are collected even if a helper is declared after the equation that collects them.
        if chosen.iter().all(|member| !member.yields_constraints) {
            chosen.extend(rooted.iter().rfind(|member| member.yields_constraints));
        }
        let mut starts = Vec::new();
        for member in members {
            let key = self.split(member.id).key_type();
            let is_over_tree = key.mentions(&|head| matches!(head, Head::Node(_)));
            let at_root = chosen.iter().any(|it| it.id == member.id);
            let everywhere = is_finite(&key)
                && !(is_over_tree && has_rooted)
                && (!has_main(member) || key.head() == Some(Head::Unit));
            if at_root || everywhere {
                let span = self.typed.functions[self.typed.equations[member.id].function].span;
                let (steps, call) =
                    self.within(self.analysis, span, |lowerer| lowerer.start(member.id, at_root));
                starts.push((member, steps, call));
            }
        }
        starts
    }

    fn holds_root(&self, ty: &Ty) -> Option<Ty> {
        let root = Head::Node(self.schema?.root).ty();
        cast_path(&root, ty).map(|_| root)
    }

    fn starts_at_root(&self, id: typed::EquationId) -> bool {
        let key = self.split(id).key;
        let can_start = |ty: &Ty| {
            is_empty_at_start(ty) || (is_finite(ty) && !ty.mentions(&|it| matches!(it, Head::Node(_))))
        };
        key.iter().any(|(_, ty)| self.holds_root(ty).is_some())
            && key.iter().all(|(_, ty)| self.holds_root(ty).is_some() || can_start(ty))
    }

    fn start(&mut self, id: typed::EquationId, at_root: bool) -> (Vec<Step>, Expr) {
        let (split, mut steps) = (self.split(id), Vec::new());
        let component = |(_, ty): (_, Ty)| match self.holds_root(&ty).filter(|_| at_root) {
            Some(root) => (self.cast(Op::Root.of([]), &root, &ty), ty),
            None if at_root && is_empty_at_start(&ty) => (self.bottom(&ty), ty),
            None => (self.each_value(&ty, &mut steps), ty),
        };
        let key = split.key.clone().into_iter().map(component).collect();
        let (key, pre) = (self.tuple(key), self.bottom(&split.pre_type()));
        (steps, Op::Solve(self.user_equation(id)).of([key, pre]))
    }

    fn finish_closure(&mut self, closure: GlobalId, mut steps: Vec<Step>) {
        let unconditional = std::mem::replace(&mut self.program.globals[closure].value, Expr::UNIT);
        if steps.is_empty() && unconditional == Expr::UNIT {
            let system = self.typed.systems.values().find(|system| system.analysis == self.analysis);
            let warning = Diagnostic::warning(
                "no-constraints",
                "nothing yields constraints, so every variable stays empty",
            );
            let warning =
                warning.help("collect them in an equation over the tree, or give them as `main = {...}`");
            self.diagnostics.extend(system.map(|system| warning.at(system.span)));
        }
        steps.extend([Step::Do(unconditional), Step::Do(Op::Close.of([]))]);
        self.program.globals[closure].value = Expr::Loop(steps);
    }

    fn warn_of_unstarted(&mut self, dependencies: &Dependencies, members: &[Member], starts: &[Start]) {
        for member in
            members.iter().filter(|member| starts.iter().all(|(started, ..)| started.id != member.id))
        {
            let own = dependencies.closure(member.item);
            let is_called = dependencies
                .iter()
                .any(|(it, needs)| needs.uses.contains(&member.item) && !own.contains(&it))
                || starts.iter().any(|(started, ..)| member.callers.contains(&started.item))
                || member.callers.iter().any(|caller| matches!(caller, Item::Global(_)));
            if !is_called && dependencies.iter().any(|(_, needs)| needs.reads.contains(&member.item)) {
                let function = &self.typed.functions[self.typed.equations[member.id].function];
                let message = format!("the solution of `{}` is read, but nothing starts it", function.name);
                let warning = Diagnostic::warning("unsolved-equation", message).at(function.span);
                self.diagnostics
                    .push(warning.help("call it from `main`, or make it the last equation over the tree"));
            }
        }
    }

    /// Refuses cycles through globals, and has each global evaluate first those that drive a solver.
    fn order_globals(&mut self) {
        let dependencies = Dependencies::of(&self.program);
        let is_global = |item: &Item| matches!(item, Item::Global(_));
        for cycle in dependencies.cycles().into_iter().filter(|cycle| cycle.iter().any(is_global)) {
            self.refuse_cycle(&dependencies, &cycle);
        }
        let solving = self.program.globals.ids().map(Item::Global).filter(|&global| {
            dependencies.closure(global).into_iter().any(|item| dependencies.needs(item).solves)
        });
        let solving: BTreeSet<Item> = solving.collect();
        for global in self.program.globals.ids() {
            let met = dependencies.reach([Item::Global(global)], |item| !is_global(&item));
            let first = met.intersection(&solving).filter_map(|item| match item {
                Item::Global(needed) => Some(*needed),
                _ => None,
            });
            self.evaluate_first(global, first.collect());
        }
    }

    fn evaluate_first(&mut self, global: GlobalId, needed: Vec<GlobalId>) {
        let value = &mut self.program.globals[global].value;
        let steps = needed.into_iter().map(|needed| Step::Do(Expr::Global(needed))).collect();
        *value = Expr::after(steps, std::mem::replace(value, Expr::UNIT));
    }

    /// Points at a read that is part of the cycle.
    fn refuse_cycle(&mut self, dependencies: &Dependencies, cycle: &[Item]) {
        let is_inside = |read: &&Read| {
            let solver = match read.solution {
                Item::Equation(equation) => self.program.equations[equation].solved_by.map(Item::Global),
                closure => Some(closure),
            };
            let is_reader = |item: &Item| dependencies.needs(*item).reads.contains(&read.solution);
            solver.is_some_and(|solver| cycle.contains(&solver))
                && cycle.iter().any(is_reader)
                && read.reader.is_none_or(|reader| cycle.contains(&reader))
        };
        let span = self.reads.iter().filter(is_inside).map(|read| read.span).min();
        let error = Diagnostic::error("circular-solution", "this solution is needed to compute itself");
        let error = error.help("inside an equation, call an equation instead; inside a rule, use a premise");
        self.within(self.analysis, span.unwrap_or(self.span), |lowerer| lowerer.refuse(error));
    }

    pub fn note_read(&mut self, solution: Item) {
        self.reads.push(Read { solution, reader: self.item, span: self.span });
    }
}

/// A `pre` or a `post` in the spec.
pub struct Read {
    solution: Item,
    /// `None` in a rule that nothing triggers.
    reader: Option<Item>,
    span: Span,
}

type Start<'m> = (&'m Member, Vec<Step>, Expr);

fn for_each(steps: &[Step], action: Expr) -> Step {
    Step::Do(Expr::Loop([steps, &[Step::Do(action)]].concat()))
}

/// A context, such as a call string, starts empty.
fn is_empty_at_start(ty: &Ty) -> bool {
    ty.head() == Some(Head::List) || ty.is_lattice() == Some(true)
}

/// How many solutions of one analysis have to be finished, one after another, before each item can run.
/// In a cycle the numbers mean nothing, and the cycle is refused later.
fn levels(
    dependencies: &Dependencies,
    members: &[Member],
    closure: Option<GlobalId>,
    main: Option<GlobalId>,
) -> BTreeMap<Item, usize> {
    let main = main.map(Item::Global);
    let mut producers: BTreeMap<Item, Vec<Item>> = BTreeMap::new();
    for member in members {
        let solvers =
            member.callers.iter().copied().filter(|&it| matches!(it, Item::Equation(_)) || Some(it) == main);
        producers.insert(member.item, solvers.chain([member.item]).collect());
    }
    if let Some(closure) = closure.map(Item::Global) {
        let yielding = members.iter().filter(|member| member.yields_constraints).map(|member| member.item);
        producers.insert(closure, yielding.chain([closure]).collect());
    }
    let mut levels: BTreeMap<Item, usize> = dependencies.iter().map(|(item, _)| (item, 0)).collect();
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for (item, needs) in dependencies.iter() {
            let read =
                needs.reads.iter().filter_map(|read| producers.get(read)).flatten().map(|it| levels[it] + 1);
            let level = needs
                .uses
                .iter()
                .map(|used| levels[used])
                .chain(read)
                .max()
                .unwrap_or(0)
                .min(producers.len());
            changed |= levels.insert(item, level) != Some(level);
        }
    }
    levels
}
