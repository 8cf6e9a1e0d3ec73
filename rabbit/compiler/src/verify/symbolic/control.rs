//! Expressions, matches and loops.

use super::values::{BOTTOM, Members, Sym, TOP, VALUE};
use super::{Executor, Scope, Translated, Untranslatable};
use crate::ir::{Arm, Const, Expr, LocalId, Op, Step, Type, Variant};
use crate::natives;
use crate::verify::smt::Term;

/// One way in which some steps succeed: when it does, and what it binds.
type Way = (Term, Scope);

/// Whether the result could depend on the order in which a set is walked.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Order {
    Matters,
    Free,
}

pub fn tag_of(variant: &Variant) -> usize {
    match variant {
        Variant::Data(_, tag) => *tag,
        Variant::Bottom(_) => BOTTOM,
        Variant::Value(_) => VALUE,
        Variant::Top(_) => TOP,
    }
}

impl Executor<'_> {
    pub(super) fn expr(&mut self, expr: &Expr, scope: &Scope) -> Translated<Sym> {
        self.spend()?;
        match expr {
            _ if self.path == Term::FALSE => Ok(Sym::Nothing),
            Expr::Const(Const::Bool(value)) => Ok(Sym::Scalar(Term::Bool(*value))),
            Expr::Const(Const::Int(value)) => Ok(Sym::Scalar(Term::Int((*value).into()))),
            Expr::Const(_) => Err(Untranslatable("a string or a real")),
            Expr::Local(local) => Ok(scope[local].clone()),
            Expr::Global(global) => self.expr(&self.spec.program.globals[*global].value, &Scope::new()),
            Expr::Op(Op::Fail(..), _) => {
                self.fault_if(Term::TRUE);
                Ok(Sym::Nothing)
            }
            Expr::Op(op @ (Op::And | Op::Or), operands) => {
                let left = self.expr(&operands[0], scope)?.truth()?;
                let goes_on = if *op == Op::And { left } else { self.smt.not(left) };
                let right = self.under(goes_on, |it| it.expr(&operands[1], scope))?.truth()?;
                Ok(Sym::Scalar(self.smt.choose(goes_on, right, Term::Bool(*op == Op::Or))))
            }
            Expr::Op(op, operands) => {
                let operands: Vec<Sym> =
                    operands.iter().map(|it| self.expr(it, scope)).collect::<Translated<_>>()?;
                if operands.contains(&Sym::Nothing) {
                    Ok(Sym::Nothing)
                } else {
                    self.operation(op, &operands)
                }
            }
            Expr::Match(arms) => self.first_arm(arms, scope),
            Expr::Fold { accumulator, initial, steps, next } => {
                let mut so_far = self.expr(initial, scope)?;
                for (condition, mut scope) in self.ways(steps, scope, order_of_fold(*accumulator, next))? {
                    scope.insert(*accumulator, so_far.clone());
                    let next = self.under(condition, |it| it.expr(next, &scope))?;
                    so_far = self.merge(condition, &next, &so_far)?;
                }
                Ok(so_far)
            }
            Expr::Collect { ty, steps, items } => {
                let mut members = Members::new();
                for (condition, scope) in self.ways(steps, scope, Order::Free)? {
                    for item in items {
                        let item = self.under(condition, |it| it.expr(item, &scope))?;
                        self.include(&mut members, item, condition);
                    }
                }
                Ok(if matches!(ty, Type::Set(_)) { Sym::Set(members) } else { Sym::Bag(members) })
            }
            Expr::Loop(_) => Err(Untranslatable("a loop")),
        }
    }

    fn first_arm(&mut self, arms: &[Arm], scope: &Scope) -> Translated<Sym> {
        let (mut is_open, mut results) = (Term::TRUE, Vec::new());
        for arm in arms {
            let order = if matches!(arm.body, Expr::Const(_)) { Order::Free } else { Order::Matters };
            for (condition, scope) in self.under(is_open, |it| it.ways(&arm.steps, scope, order))? {
                let is_taken = self.smt.and(is_open, condition);
                results.push((condition, self.under(is_taken, |it| it.expr(&arm.body, &scope))?));
                is_open = self.smt.choose(condition, Term::FALSE, is_open);
            }
        }
        results.iter().try_rfold(Sym::Nothing, |otherwise, (condition, result)| {
            self.merge(*condition, result, &otherwise)
        })
    }

    fn ways(&mut self, steps: &[Step], scope: &Scope, order: Order) -> Translated<Vec<Way>> {
        let mut ways = vec![(Term::TRUE, scope.clone())];
        for step in steps {
            for (condition, scope) in std::mem::take(&mut ways) {
                let value = self.under(condition, |it| it.expr(step.expr(), &scope))?;
                for (bound, succeeds) in self.outcomes(step, value, order)? {
                    self.spend()?;
                    let (condition, mut scope) = (self.smt.and(condition, succeeds), scope.clone());
                    scope.extend(step.binds().map(|local| (local, bound)));
                    ways.extend((condition != Term::FALSE).then_some((condition, scope)));
                }
            }
        }
        Ok(ways)
    }

    /// What a step may bind, and when.
    fn outcomes(&mut self, step: &Step, value: Sym, order: Order) -> Translated<Members> {
        match (step, value) {
            (_, Sym::Nothing) => Ok(Members::new()),
            (Step::Let(..) | Step::Do(_), value) => Ok([(value, Term::TRUE)].into()),
            (Step::Test(_), value) => Ok([(Sym::Nothing, value.truth()?)].into()),
            (Step::Unwrap(_, variant, _), Sym::Tagged(tag, mut payloads)) => {
                let fits = self.has_tag(tag, tag_of(variant));
                Ok(payloads.remove(&tag_of(variant)).map(|payload| (payload, fits)).into_iter().collect())
            }
            (Step::Each(..), Sym::Set(set))
                if order == Order::Free || set.len() < 2 || set.keys().all(Sym::is_constant) =>
            {
                Ok(set)
            }
            (Step::Each(..), Sym::Map(table)) if table.entries.keys().all(Sym::is_constant) => {
                let entry = |(key, value): (&Sym, &Sym)| {
                    let is_absent = self.equal(value, &table.default)?;
                    Ok((Sym::Tuple(vec![key.clone(), value.clone()]), self.smt.not(is_absent)))
                };
                table.entries.iter().map(entry).collect()
            }
            _ => Err(Untranslatable("a walk in an unknown order")),
        }
    }
}

/// The built-in joins and meets care for neither order nor repeats.
fn order_of_fold(accumulator: LocalId, next: &Expr) -> Order {
    let Expr::Op(op, operands) = next else { return Order::Matters };
    let is_bound = match op {
        Op::Native(native) => matches!(natives::get(*native).name, "Interval.join" | "Interval.meet"),
        _ => matches!(op, Op::Union | Op::Intersection | Op::FlatJoin | Op::FlatMeet),
    };
    let (accumulator, mut reads) = (Expr::Local(accumulator), 0);
    next.walk(&mut |expr| reads += usize::from(*expr == accumulator));
    if is_bound && reads == 1 && operands.contains(&accumulator) { Order::Free } else { Order::Matters }
}
