//! Closure rules, as chains of continuations.
//!
//! The first premise triggers a rule. Each later one watches the variable that the premises before it
//! determine, so every combination of terms is met once. Where they determine none, the matching constraints
//! are filed under the values that the premises share, in a variable of their own, and that one is watched.

use rabbit_runtime::diagnostic::Diagnostic;

use super::Lowerer;
use crate::ir::{self, Collection, Expr, Op, RuleId, Source, Step, Trigger, Type};
use crate::typed::ty::tuple;
use crate::typed::{
    self, ClosureRule, ExprKind, Head, LocalId, Operator, Pattern, PatternKind, Premise, SystemId, Ty,
};

#[derive(Clone, Copy)]
struct Rule<'r> {
    id: RuleId,
    /// What is left of it.
    premises: &'r [Premise],
    conclusions: &'r [typed::Expr],
}

impl Lowerer<'_> {
    pub fn closure_rule(&mut self, rule: &ClosureRule) {
        let site = self.site();
        let file = site.file.rsplit(['/', '\\']).next().unwrap_or_default();
        let id = self.program.rules.add(format!("{file}:{}", site.line));
        let whole = Rule { id, premises: &rule.premises, conclusions: &rule.conclusions };
        match rule.premises.split_first() {
            Some((Premise::Constraint(variable, source), premises)) if self.is_own(variable) => {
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
        let sources = match self.is_variable(&source.ty) {
            true => self.families_of(source).into_iter().map(Source::Variable).collect(),
            false => vec![Source::Term(constructor_of(source).map(|id| self.constructor(id)))],
        };
        let closure = self.closure(self.analysis);
        for family in self.families_of(variable) {
            self.program.triggers.extend(sources.iter().map(|&source| Trigger {
                rule,
                family,
                source,
                function,
                closure,
            }));
        }
    }

    fn rule_name(&self) -> String {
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
    fn match_selected(&mut self, pattern: &Pattern, value: Expr, steps: &mut Vec<Step>) {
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
    fn continue_rule(&mut self, rule: Rule, mut steps: Vec<Step>) -> Expr {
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
        let function =
            self.function(None, self.rule_name(), (vec![Type::Term], Type::UNIT), |lowerer, term| {
                let mut steps = Vec::new();
                lowerer.match_selected(source, term[0].clone(), &mut steps);
                lowerer.continue_rule(rest, steps)
            });
        let once = match &source.kind {
            PatternKind::Term(_, argument) => argument.as_deref().is_none_or(is_wildcard),
            _ => is_wildcard(source),
        };
        let constructor = constructor_of(source).map(|id| self.constructor(id));
        Op::Watch { rule: rest.id, constructor, once, function }.of([watched])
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
        Op::Watch { rule: rest.id, constructor: Some(constructor), once: false, function }.of([file])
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
fn essence(pattern: &Pattern) -> &Pattern {
    match &pattern.kind {
        PatternKind::Cast(inner) | PatternKind::Guarded(inner, _) => essence(inner),
        PatternKind::Both(left, right) if matches!(essence(left).kind, PatternKind::Bind(_)) => {
            essence(right)
        }
        PatternKind::Both(left, _) => essence(left),
        _ => pattern,
    }
}

fn constructor_of(source: &Pattern) -> Option<typed::ConstructorId> {
    match essence(source).kind {
        PatternKind::Term(constructor, _) => Some(constructor),
        _ => None,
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
