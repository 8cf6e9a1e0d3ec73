//! Closure rules, as chains of continuations.
//!
//! The first premise triggers a rule. Each later one watches the variable that the premises before it
//! determine, so every combination of terms is met once. Where they determine none, the matching constraints
//! are filed under the values that the premises share, in a variable of their own, and that one is watched.

use rabbit_runtime::diagnostic::Diagnostic;

use super::Lowerer;
use crate::ir::{self, Collection, Event, Expr, Firing, Op, RuleId, Step, Trigger, Type};
use crate::typed::ty::tuple;
use crate::typed::{
    self, ClosureRule, ExprKind, Head, LocalId, Operator, Pattern, PatternKind, Premise, SystemId, Ty,
};

#[derive(Clone, Copy)]
pub(super) struct Rule<'r> {
    pub id: RuleId,
    /// What is left of it.
    pub premises: &'r [Premise],
    pub conclusions: &'r [typed::Expr],
}

impl Lowerer<'_> {
    pub fn closure_rule(&mut self, rule: &ClosureRule) {
        let site = self.site();
        let file = site.file.rsplit(['/', '\\']).next().unwrap_or_default();
        let id = self.program.rules.add(format!("{file}:{}", site.line));
        let whole = Rule { id, premises: &rule.premises, conclusions: &rule.conclusions };
        match rule.premises.split_first() {
            Some((Premise::Constraint(variable, source), premises)) if self.is_own(variable) => {
                if self.trigger_on_use(variable, source, Rule { premises, ..whole }) {
                    return;
                }
                self.trigger(id, variable, source, |lowerer, values| {
                    let steps = lowerer.match_constraint([variable, source], values);
                    lowerer.continue_rule(Rule { premises, ..whole }, steps)
                });
            }
            // Nothing triggers it, so it starts when the closure does.
            _ => {
                let closure = self.closure(self.analysis);
                let start = self.continue_rule(whole, Vec::new());
                let earlier = std::mem::replace(&mut self.program.globals[closure].value, Expr::UNIT);
                self.program.globals[closure].value = Expr::after(vec![Step::Do(earlier)], start);
            }
        }
    }

    fn system_of(&self, variable: &Pattern) -> SystemId {
        match self.resolve(&variable.ty).head() {
            Some(Head::Var(system)) => system,
            _ => unreachable!("the checker requires a variable"),
        }
    }

    fn is_own(&self, variable: &Pattern) -> bool {
        self.typed.systems[self.system_of(variable)].analysis == self.analysis
    }

    /// The families that a pattern over variables can match.
    fn families_of(&mut self, variable: &Pattern) -> Vec<ir::FamilyId> {
        if let PatternKind::Variable(family, _) = essence(variable).kind {
            return vec![self.family(family)];
        }
        let system = self.system_of(variable);
        let families = self.typed.families.iter().filter(|(_, family)| family.system == system);
        families.map(|(id, _)| self.family(id)).collect()
    }

    /// Has `body` called with the two sides of each constraint that could match the patterns.
    fn trigger(
        &mut self,
        rule: RuleId,
        variable: &Pattern,
        source: &Pattern,
        body: impl FnOnce(&mut Self, [Expr; 2]) -> Expr,
    ) {
        let signature = (vec![Type::Var, self.ty(&source.ty)], Type::UNIT);
        let function = self.function(None, self.rule_name(), signature, |it, sides| {
            body(it, [sides[0].clone(), sides[1].clone()])
        });
        let closure = self.closure(self.analysis);
        for into in self.families_of(variable) {
            let events = match self.is_variable(&source.ty) {
                true => self.families_of(source).into_iter().map(|from| Event::Edge { into, from }).collect(),
                false => vec![Event::Term(into, constructor_of(source).map(|id| self.constructor(id)))],
            };
            self.program.triggers.extend(events.into_iter().map(|event| Trigger {
                rule,
                event,
                function,
                closure,
            }));
        }
    }

    /// A rule that starts `v <- use(...), v <- term` needs no continuation, and these are most of the rules that wait.
    /// Returns whether this is one.
    fn trigger_on_use(&mut self, variable: &Pattern, using: &Pattern, rest: Rule) -> bool {
        let Some((Premise::Constraint(again, source), premises)) = rest.premises.split_first() else {
            return false;
        };
        let is_same = match (&variable.kind, &again.kind) {
            (PatternKind::Bind(first), PatternKind::Equal(second)) => {
                matches!(second.kind, ExprKind::Local(it) if it == *first)
            }
            _ => false,
        };
        let constructor = constructor_of(using).filter(|&id| !self.typed.constructors[id].atomic);
        let (Some(constructor), true) = (constructor, is_same && self.is_atomic(source)) else {
            return false;
        };
        let rest = Rule { premises, ..rest };
        let takes_sets = super::sieves::is_worth_sifting(source, rest);
        if !takes_sets && needs_only_one(source) {
            return false;
        }
        let met = if takes_sets { Type::Term.set() } else { Type::Term };
        let signature = (vec![Type::Var, Type::Term, met], Type::UNIT);
        let function = self.function(None, self.rule_name(), signature, |lowerer, given| {
            let mut steps = lowerer.match_constraint([variable, using], [given[0].clone(), given[1].clone()]);
            if takes_sets {
                steps.push(Step::Do(lowerer.fire_for_set(given[2].clone(), source, rest)));
                return Expr::Loop(steps);
            }
            lowerer.match_selected(source, given[2].clone(), &mut steps);
            lowerer.continue_rule(rest, steps)
        });
        let (using, constructor) =
            (self.constructor(constructor), constructor_of(source).map(|id| self.constructor(id)));
        let (event, closure) = (Event::Use { using, constructor, takes_sets }, self.closure(self.analysis));
        self.program.triggers.push(Trigger { rule: rest.id, event, function, closure });
        true
    }

    pub(super) fn rule_name(&self) -> String {
        format!("rule at line {}", self.site().line)
    }

    fn match_constraint(&mut self, patterns: [&Pattern; 2], values: [Expr; 2]) -> Vec<Step> {
        let mut steps = Vec::new();
        for (pattern, value) in patterns.into_iter().zip(values) {
            self.match_selected(pattern, value, &mut steps);
        }
        steps
    }

    /// Matches a variable or a term whose family or constructor the solver has already selected.
    pub(super) fn match_selected(&mut self, pattern: &Pattern, value: Expr, steps: &mut Vec<Step>) {
        let start = steps.len();
        self.pattern(pattern, value, steps);
        let is_selected = matches!(pattern.kind, PatternKind::Term(..) | PatternKind::Variable(..));
        if is_selected
            && matches!(steps.get(start), Some(Step::Test(Expr::Op(Op::IsTerm(_) | Op::IsVariable(_), _))))
        {
            steps.remove(start);
        }
    }

    /// Runs `steps`, and then the rest of a rule.
    pub(super) fn continue_rule(&mut self, rule: Rule, mut steps: Vec<Step>) -> Expr {
        for (position, premise) in rule.premises.iter().enumerate() {
            match premise {
                Premise::Qualifier(qualifier) => self.qualifier(qualifier, &mut steps),
                Premise::Constraint(variable, source) if self.is_own(variable) => {
                    let rest = Rule { premises: &rule.premises[position + 1..], ..rule };
                    steps.push(Step::Do(self.await_constraint(variable, source, rest)));
                    return Expr::Loop(steps);
                }
                Premise::Constraint(variable, source) => self.solved_constraint(variable, source, &mut steps),
            }
        }
        rule.conclusions.iter().for_each(|conclusion| self.state(conclusion, &mut steps));
        Expr::Loop(steps)
    }

    fn is_atomic(&self, source: &Pattern) -> bool {
        !self.is_variable(&source.ty)
            && constructor_of(source).is_none_or(|id| self.typed.constructors[id].atomic)
    }

    fn await_constraint(&mut self, variable: &Pattern, source: &Pattern, rest: Rule) -> Expr {
        let Some(watched) = self.only_match(variable).filter(|_| self.is_atomic(source)) else {
            return self.await_filed(variable, source, rest);
        };
        if super::sieves::is_worth_sifting(source, rest) {
            return self.await_sets(watched, source, rest);
        }
        let function =
            self.function(None, self.rule_name(), (vec![Type::Term], Type::UNIT), |lowerer, term| {
                let mut steps = Vec::new();
                lowerer.match_selected(source, term[0].clone(), &mut steps);
                lowerer.continue_rule(rest, steps)
            });
        let constructor = constructor_of(source).map(|id| self.constructor(id));
        let firing = if needs_only_one(source) { Firing::FirstTerm } else { Firing::EachTerm };
        Op::Watch { rule: rest.id, constructor, firing, function }.of([watched])
    }

    fn await_filed(&mut self, variable: &Pattern, source: &Pattern, rest: Rule) -> Expr {
        let mut shared = Shared { own: [variable.locals(), source.locals()].concat(), keys: Vec::new() };
        let loosened = [variable, source].map(|pattern| shared.loosen(pattern));
        let types: Vec<Ty> =
            shared.keys.iter().map(|&local| self.resolve(&self.typed.locals[local].ty)).collect();
        let values = shared
            .keys
            .iter()
            .zip(&types)
            .map(|(&local, ty)| (Expr::Local(self.local(local)), ty.clone()))
            .collect();
        let (key, index) = (self.tuple(values), self.ty(&tuple(&types)));
        let argument = Type::Tuple(vec![Type::Var, self.ty(&source.ty)]);
        let name = format!("filed at line {}", self.site().line);
        let file =
            Op::Variable(self.program.families.add(ir::Family { name: name.clone(), index })).of([key]);
        let constructor = self.program.constructors.add(ir::Constructor { name, argument, atomic: true });

        self.trigger(rest.id, variable, source, |lowerer, sides| {
            let mut steps = lowerer.match_constraint([&loosened[0], &loosened[1]], sides.clone());
            steps.push(Step::Do(
                Op::StateMember.of([file.clone(), Op::Term(constructor).of([Op::Tuple.of(sides)])]),
            ));
            Expr::Loop(steps)
        });
        let function =
            self.function(None, self.rule_name(), (vec![Type::Term], Type::UNIT), |lowerer, term| {
                let sides = Op::ArgumentOf(constructor).of([term[0].clone()]);
                let mut steps = Vec::new();
                lowerer.pattern(variable, sides.field(0), &mut steps);
                lowerer.pattern(source, sides.field(1), &mut steps);
                lowerer.continue_rule(rest, steps)
            });
        Op::Watch { rule: rest.id, constructor: Some(constructor), firing: Firing::EachTerm, function }
            .of([file])
    }

    /// A premise about another analysis, whose solution is already there to walk through.
    fn solved_constraint(&mut self, variable: &Pattern, source: &Pattern, steps: &mut Vec<Step>) {
        if !self.is_atomic(source) {
            let error = Diagnostic::error(
                "foreign-constraint",
                "only the atomic terms of another analysis can be read",
            );
            self.within(self.analysis, source.span, |lowerer| lowerer.refuse(error));
            return;
        }
        let closure = self.closure(self.typed.systems[self.system_of(variable)].analysis);
        let holder = self.only_match(variable).unwrap_or_else(|| {
            let lists =
                self.families_of(variable).into_iter().map(|family| Op::Variables(family, closure).of([]));
            let all = lists.reduce(|all, more| Op::Append.of([all, more])).unwrap_or(Expr::UNIT);
            let holder = self.each(all, Collection::List, Type::Var, steps);
            self.pattern(variable, holder.clone(), steps);
            holder
        });
        let term = self.each(Op::Terms(closure).of([holder]), Collection::Set, Type::Term, steps);
        self.pattern(source, term, steps);
    }

    /// States constraints directly, where they are written out, and does not collect them first.
    fn state(&mut self, conclusion: &typed::Expr, steps: &mut Vec<Step>) {
        match &self.uncast_expr(conclusion).kind {
            ExprKind::Constraint(variable, sources) => {
                steps.extend(
                    self.flows(variable, sources, [Op::StateEdge, Op::StateMember]).into_iter().map(Step::Do),
                );
            }
            ExprKind::Collect(items, qualifiers) => {
                let mut inner = self.qualifiers(qualifiers);
                items.iter().for_each(|item| self.state(item, &mut inner));
                steps.push(Step::Do(Expr::Loop(inner)));
            }
            ExprKind::Binary(Operator::Plus, left, right) => {
                [left, right].iter().for_each(|it| self.state(it, steps))
            }
            _ => steps.push(Step::Do(Op::State.of([self.expr(conclusion)]))),
        }
    }
}

/// Finds the values that a premise shares with the premises before it.
struct Shared {
    /// The locals that the premise binds itself.
    own: Vec<LocalId>,
    keys: Vec<LocalId>,
}

impl Shared {
    /// A pattern that needs no earlier premise, matches at least as much, and binds the shared locals.
    fn loosen(&mut self, pattern: &Pattern) -> Pattern {
        let mut inner = |pattern: &Pattern| Box::new(self.loosen(pattern));
        let kind = match &pattern.kind {
            PatternKind::Cast(part) => PatternKind::Cast(inner(part)),
            PatternKind::Pair(first, rest) => PatternKind::Pair(inner(first), inner(rest)),
            PatternKind::Both(left, right) => PatternKind::Both(inner(left), inner(right)),
            PatternKind::Guarded(part, _) => inner(part).kind,
            PatternKind::Term(id, argument) => PatternKind::Term(*id, argument.as_deref().map(inner)),
            PatternKind::Variable(id, index) => PatternKind::Variable(*id, index.as_deref().map(inner)),
            PatternKind::Node(kind, fields) => {
                PatternKind::Node(*kind, fields.iter().map(|it| *inner(it)).collect())
            }
            PatternKind::Equal(typed::Expr { kind: ExprKind::Local(local), .. })
                if !self.own.contains(local) && !self.keys.contains(local) =>
            {
                self.keys.push(*local);
                PatternKind::Bind(*local)
            }
            _ => PatternKind::Any,
        };
        Pattern { kind, ty: pattern.ty.clone(), span: pattern.span }
    }
}

/// The part of a pattern that says what form its value has.
pub(super) fn essence(pattern: &Pattern) -> &Pattern {
    match &pattern.kind {
        PatternKind::Cast(inner) | PatternKind::Guarded(inner, _) => essence(inner),
        PatternKind::Both(left, right) if matches!(essence(left).kind, PatternKind::Bind(_)) => {
            essence(right)
        }
        PatternKind::Both(left, _) => essence(left),
        _ => pattern,
    }
}

pub(super) fn constructor_of(source: &Pattern) -> Option<typed::ConstructorId> {
    match essence(source).kind {
        PatternKind::Term(constructor, _) => Some(constructor),
        _ => None,
    }
}

/// Whether a rule does the same for each term that matches.
fn needs_only_one(source: &Pattern) -> bool {
    match &source.kind {
        PatternKind::Term(_, argument) => argument.as_deref().is_none_or(is_wildcard),
        _ => is_wildcard(source),
    }
}

/// Whether it matches everything and binds nothing.
fn is_wildcard(pattern: &Pattern) -> bool {
    match &pattern.kind {
        PatternKind::Any => true,
        PatternKind::Pair(first, rest) => is_wildcard(first) && is_wildcard(rest),
        _ => false,
    }
}
