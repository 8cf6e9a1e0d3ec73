//! Rules over whole sets.
//!
//! The pattern of a premise and the guards after it are a test of one term. The solver remembers its verdicts for
//! each value of what else it mentions, and so sifts a large set a word at a time. If the rule only passes the term
//! on, the terms that are left move together too.

use super::Lowerer;
use super::rules::{Rule, constructor_of, essence};
use crate::ir::{self, Collection, Comparison, Expr, Firing, Op, Type, free_locals};
use crate::typed::{ExprKind, LocalId, Pattern, PatternKind, Premise, Qualifier};

/// So many terms are quicker to test again than to look up.
const FEW_TERMS: i64 = 8;

pub(super) fn is_worth_sifting(source: &Pattern, rest: Rule) -> bool {
    let has_several_forms = constructor_of(source).is_none()
        && !matches!(essence(source).kind, PatternKind::Any | PatternKind::Bind(_));
    has_several_forms || guards_of(rest) > 0
}

impl Lowerer<'_> {
    pub(super) fn await_sets(&mut self, watched: Expr, source: &Pattern, rest: Rule) -> Expr {
        let signature = (vec![Type::Term.set()], Type::UNIT);
        let function = self.function(None, self.rule_name(), signature, |it, terms| {
            it.fire_for_set(terms[0].clone(), source, rest)
        });
        let constructor = constructor_of(source).map(|id| self.constructor(id));
        Op::Watch { rule: rest.id, constructor, firing: Firing::EachSet, function }.of([watched])
    }

    pub(super) fn fire_for_set(&mut self, terms: Expr, source: &Pattern, rest: Rule) -> Expr {
        let Some(sifted) = self.sifted(terms.clone(), source, rest) else {
            return self.fire_for_each(terms, source, rest);
        };
        let size = Op::Size(Collection::Set).of([terms.clone()]);
        let is_many = Op::Compare(Comparison::Less).of([Expr::int(FEW_TERMS), size]);
        match self.receiver(source, rest) {
            Some(into) => {
                let one_by_one = self.fire_for_each(terms, source, rest);
                Expr::choose(is_many, Op::StateMembers.of([into, sifted]), one_by_one)
            }
            None => self.fire_for_each(Expr::choose(is_many, sifted, terms), source, rest),
        }
    }

    fn fire_for_each(&mut self, terms: Expr, source: &Pattern, rest: Rule) -> Expr {
        let mut steps = Vec::new();
        let term = self.each(terms, Collection::Set, Type::Term, &mut steps);
        self.match_selected(source, term, &mut steps);
        self.continue_rule(rest, steps)
    }

    /// The terms that pass the test. Nothing if it mentions a value that cannot be compared.
    fn sifted(&mut self, terms: Expr, source: &Pattern, rest: Rule) -> Option<Expr> {
        let name = format!("test at line {}", self.site().line);
        let test = self.function(None, name.clone(), (vec![Type::Term], Type::Bool), |lowerer, term| {
            let mut steps = Vec::new();
            lowerer.match_selected(source, term[0].clone(), &mut steps);
            for premise in &rest.premises[..guards_of(rest)] {
                if let Premise::Qualifier(guard) = premise {
                    lowerer.qualifier(guard, &mut steps);
                }
            }
            Expr::succeeds(steps)
        });
        let mentioned = free_locals(&self.program, &Op::Call(test).of([]));
        let mut types: Vec<Type> =
            mentioned.iter().map(|&local| self.program.locals[local].ty.clone()).collect();
        if !types.iter().all(|ty| self.can_be_key(ty)) {
            return None;
        }
        let mut values: Vec<Expr> = mentioned.into_iter().map(Expr::Local).collect();
        let (key, index) = match values.len() {
            1 => (values.remove(0), types.remove(0)),
            _ => (Op::Tuple.of(values), Type::Tuple(types)),
        };
        let family = self.program.families.add(ir::Family { name, index });
        Some(Op::Sift(test).of([Op::Variable(family).of([key]), terms]))
    }

    fn can_be_key(&self, ty: &Type) -> bool {
        match ty {
            Type::Bool | Type::Int | Type::Text | Type::Node | Type::Var | Type::Term => true,
            Type::List(item) | Type::Set(item) => self.can_be_key(item),
            Type::Tuple(items) => items.iter().all(|item| self.can_be_key(item)),
            Type::Data(id) => self.program.data[*id].variants.iter().all(|(_, payload)| payload.is_none()),
            _ => false,
        }
    }

    /// The `X` of a rule that, after its guards, only says `X <- t` of the whole term `t`.
    fn receiver(&mut self, source: &Pattern, rest: Rule) -> Option<Expr> {
        let ([conclusion], true) = (rest.conclusions, guards_of(rest) == rest.premises.len()) else {
            return None;
        };
        let ExprKind::Constraint(variable, sources) = &self.uncast_expr(conclusion).kind else { return None };
        let [passed] = sources.as_slice() else { return None };
        if !matches!(self.uncast_expr(passed).kind, ExprKind::Local(local) if names_whole(source, local)) {
            return None;
        }
        let into = self.expr(variable);
        let mentioned = free_locals(&self.program, &into);
        source.locals().into_iter().all(|local| !mentioned.contains(&self.local(local))).then_some(into)
    }
}

/// How many of the rule's next premises are guards.
fn guards_of(rule: Rule) -> usize {
    rule.premises.iter().take_while(|it| matches!(it, Premise::Qualifier(Qualifier::Guard(_)))).count()
}

fn names_whole(pattern: &Pattern, local: LocalId) -> bool {
    match &pattern.kind {
        PatternKind::Bind(bound) => *bound == local,
        PatternKind::Guarded(inner, _) => names_whole(inner, local),
        PatternKind::Both(left, right) => names_whole(left, local) || names_whole(right, local),
        _ => false,
    }
}
