//! Expressions.

use super::types::{half, part};
use super::{Lowerer, native};
use crate::check::find_component;
use crate::ir::{Arithmetic, Arm, Collection, Comparison, Const, Expr, Op, Step, Variant};
use crate::typed::{self, Clause, ExprKind, Head, Literal, Operator, Ty};

impl Lowerer<'_> {
    pub fn expr(&mut self, expr: &typed::Expr) -> Expr {
        let ty = self.resolve(&expr.ty);
        self.within(self.analysis, expr.span, |lowerer| lowerer.expr_kind(expr, &ty))
    }

    fn expr_kind(&mut self, expr: &typed::Expr, ty: &Ty) -> Expr {
        match &expr.kind {
            ExprKind::Literal(literal) => self.literal(*literal, ty),
            ExprKind::Top => self.top(ty),
            ExprKind::Bottom => self.bottom(ty),
            ExprKind::Empty => self.empty(ty),
            ExprKind::Universe(element) => self.universe(element),
            ExprKind::Local(local) => Expr::Local(self.local(*local)),
            ExprKind::Global(global) => Expr::Global(self.user_global(*global)),
            ExprKind::Callee(_) | ExprKind::Apply(..) => self.application(expr),
            ExprKind::Cast(inner) => {
                let value = self.expr(inner);
                self.cast(value, &self.resolve(&inner.ty), ty)
            }
            ExprKind::Pair(first, rest) => {
                let values = [self.expr(first), self.expr(rest)];
                let [first, rest_value] = values;
                self.pair(first, rest_value, &rest.ty)
            }
            ExprKind::Half(pair, index) => self.with_value(pair, |_, value, ty| half(&value, ty, *index)),
            ExprKind::Component(tuple, domain) => self.with_value(tuple, |_, value, ty| {
                part(&value, ty, &find_component(ty, domain).unwrap_or_default())
            }),
            ExprKind::Binary(operator, left, right) => self.binary(*operator, left, right),
            ExprKind::Not(operand) => self.expr(operand).negated(),
            ExprKind::Negate(operand) => {
                let (zero, operand) = (self.identity(Operator::Plus, ty), self.expr(operand));
                self.operation(Operator::Minus, ty, zero, operand)
            }
            ExprKind::Fold(operator, collection) => self.reduce(*operator, collection, ty),
            ExprKind::Range(low, high) => Op::Range.of([self.expr(low), self.expr(high)]),
            ExprKind::Collect(items, qualifiers) => self.comprehension(items, qualifiers, ty),
            ExprKind::MapRules { base, rules, qualifiers } => {
                self.map_rules(base.as_deref(), rules, qualifiers, ty)
            }
            ExprKind::Match(scrutinee, clauses) => self.with_value(scrutinee, |lowerer, value, matched| {
                lowerer.clauses_or_fail("this match", clauses, &[(value, matched.clone())], ty)
            }),
            ExprKind::If(test, then, otherwise) => {
                Expr::choose(self.expr(test), self.expr(then), self.expr(otherwise))
            }
            ExprKind::Quantified { all, qualifiers, body } => {
                let mut steps = self.qualifiers(qualifiers);
                let body = self.expr(body);
                steps.push(Step::Test(if *all { body.negated() } else { body }));
                Expr::either(steps, Expr::bool(!all), Expr::bool(*all))
            }
            ExprKind::Solution { side, equation, key } => self.solution(*side, *equation, key.as_deref(), ty),
            ExprKind::Image(variable) => {
                self.with_value(variable, |lowerer, value, ty| lowerer.image(value, ty))
            }
            ExprKind::Variable(family, index) => {
                let index = index.as_ref().map_or(Expr::UNIT, |index| self.expr(index));
                Op::Variable(self.family(*family)).of([index])
            }
            ExprKind::Constraint(variable, sources) => self.constraint(variable, sources),
            ExprKind::Temporal(operator, operands) => self.temporal(*operator, operands),
            ExprKind::Holds(query, binder) => self.holds(*query, *binder),
            ExprKind::Indexical(context, operation) => self.indexical(*context, operation, ty),
            ExprKind::Missing => {
                unreachable!("only the expressions of a checked, concrete analysis are lowered")
            }
        }
    }

    /// `body` of a cheap expression for the value, and of its resolved type.
    pub fn with_value(
        &mut self,
        expr: &typed::Expr,
        body: impl FnOnce(&mut Self, Expr, &Ty) -> Expr,
    ) -> Expr {
        let (value, ty) = (self.expr(expr), self.resolve(&expr.ty));
        self.sharing(value, &ty, |lowerer, value| body(lowerer, value, &ty))
    }

    fn literal(&mut self, literal: Literal, ty: &Ty) -> Expr {
        match literal {
            Literal::Unit => Expr::UNIT,
            Literal::Bool(value) => Expr::bool(value),
            Literal::Int(value) => Expr::int(value),
            Literal::Real(value) => Expr::Const(Const::Real(value)),
            Literal::Text(text) => Expr::Const(Const::Text(text)),
            Literal::Element(position) => Variant::Data(self.data_type(ty), position as usize).of([]),
        }
    }

    /// One arm for each clause, matched against cheap values.
    pub fn arms(&mut self, clauses: &[Clause], values: &[(Expr, Ty)]) -> Vec<Arm> {
        let arm = |clause: &Clause| {
            let mut steps = Vec::new();
            for (pattern, (value, _)) in clause.patterns.iter().zip(values) {
                self.pattern(pattern, value.clone(), &mut steps);
            }
            Arm { steps, body: self.expr(&clause.body) }
        };
        clauses.iter().map(arm).collect()
    }

    pub fn clauses_or_fail(
        &mut self,
        what: &str,
        clauses: &[Clause],
        values: &[(Expr, Ty)],
        result: &Ty,
    ) -> Expr {
        let mut arms = self.arms(clauses, values);
        if let Some(last) = arms.pop_if(|last| !last.steps.iter().any(Step::can_fail)) {
            return Expr::first(arms, last);
        }
        let mut message = vec![Expr::text(&format!("no clause of {what} matches"))];
        for (value, ty) in values {
            message.push(Expr::text(" "));
            message.push(if ty.has_function() { Expr::text("_") } else { self.render(value.clone(), ty) });
        }
        Expr::first(arms, self.failure(message, result).into())
    }

    fn binary(&mut self, operator: Operator, left: &typed::Expr, right: &typed::Expr) -> Expr {
        let (ty, other) = (self.resolve(&left.ty), self.resolve(&right.ty));
        let (left, right) = (self.expr(left), self.expr(right));
        match operator {
            Operator::In if other.head() == Some(Head::List) => self.sharing(left, &ty, |lowerer, wanted| {
                let (element, mut steps) = (lowerer.ty(&ty), Vec::new());
                let element = lowerer.each(right, Collection::List, element, &mut steps);
                steps.push(Step::Test(lowerer.equal(&ty, element, wanted)));
                Expr::succeeds(steps)
            }),
            Operator::In if other.constraints_of().is_some() => Op::Covers.of([right, left]),
            Operator::In => Op::Contains.of([right, left]),
            _ => self.operation(operator, &ty, left, right),
        }
    }

    /// `left operator right`, where `ty` is the type of `left`.
    pub fn operation(&mut self, operator: Operator, ty: &Ty, left: Expr, right: Expr) -> Expr {
        use Operator::*;
        match (operator, ty.head()) {
            (Plus | Minus | Times | Div | Mod, Some(Head::Int | Head::Real)) => {
                self.arithmetic(operator, ty, left, right)
            }
            (Plus, Some(Head::Text)) => native("String.append", [left, right]),
            (Plus, Some(Head::List)) => Op::Append.of([left, right]),
            (Plus, _) => self.join(ty, left, right),
            (Times, _) => self.meet(ty, left, right),
            (Minus, _) if ty.constraints_of().is_some() => self.constraints_are_opaque(),
            (Minus | Div | Mod, _) => Op::Difference.of([left, right]),
            (Cons, _) => Op::Cons.of([left, right]),
            (In, _) => Op::Contains.of([right, left]),
            (Equal | Iff, _) => self.equal(ty, left, right),
            (Unequal, _) => self.equal(ty, left, right).negated(),
            (Greater, _) => self.operation(Less, ty, right, left),
            (GreaterOrEqual, _) => self.operation(LessOrEqual, ty, right, left),
            (LessOrEqual, _) if ty.is_lattice() == Some(true) => self.leq(ty, left, right),
            (Less, _) if ty.is_lattice() == Some(true) => {
                self.with_both(ty, left, right, |lowerer, left, right| {
                    let differ = lowerer.equal(ty, left.clone(), right.clone()).negated();
                    Op::And.of([differ, lowerer.leq(ty, left, right)])
                })
            }
            (Less, _) => Op::Compare(Comparison::Less).of([left, right]),
            (LessOrEqual, _) => Op::Compare(Comparison::LessOrEqual).of([left, right]),
            (And, _) => Op::And.of([left, right]),
            (Or, _) => Op::Or.of([left, right]),
            (Implies, _) => Op::Or.of([left.negated(), right]),
        }
    }

    fn arithmetic(&mut self, operator: Operator, ty: &Ty, left: Expr, right: Expr) -> Expr {
        let (operation, on_reals) = match operator {
            Operator::Plus => (Arithmetic::Add, "Real.add"),
            Operator::Minus => (Arithmetic::Subtract, "Real.subtract"),
            Operator::Times => (Arithmetic::Multiply, "Real.multiply"),
            Operator::Div => (Arithmetic::Divide, "Real.divide"),
            _ => (Arithmetic::Remainder, "Real.remainder"),
        };
        if ty.head() == Some(Head::Int) {
            return Op::Arithmetic(operation, self.site()).of([left, right]);
        }
        if !matches!(operation, Arithmetic::Divide | Arithmetic::Remainder) {
            return native(on_reals, [left, right]);
        }
        self.with_both(ty, left, right, |lowerer, left, right| {
            let by_zero = right.clone().equals(Expr::Const(Const::Real(0.0)));
            Expr::choose(
                by_zero,
                lowerer.failure([Expr::text("division by zero")], ty),
                native(on_reals, [left, right]),
            )
        })
    }

    /// Constraints are handles, and equal handles are only one way to hold the same constraints.
    pub fn equal(&mut self, ty: &Ty, left: Expr, right: Expr) -> Expr {
        if ty.constraints_of().is_none() {
            return left.equals(right);
        }
        self.with_both(ty, left, right, |_, left, right| {
            Op::And.of([Op::Covers.of([left.clone(), right.clone()]), Op::Covers.of([right, left])])
        })
    }

    pub fn with_both(
        &mut self,
        ty: &Ty,
        left: Expr,
        right: Expr,
        body: impl FnOnce(&mut Self, Expr, Expr) -> Expr,
    ) -> Expr {
        self.sharing(left, ty, |lowerer, left| {
            lowerer.sharing(right, ty, |lowerer, right| body(lowerer, left, right))
        })
    }

    /// What a fold by `+` or `*` gives for no elements.
    pub fn identity(&mut self, operator: Operator, ty: &Ty) -> Expr {
        let is_sum = operator == Operator::Plus;
        match ty.head() {
            Some(Head::Int) => Expr::int(i64::from(!is_sum)),
            Some(Head::Real) => Expr::Const(Const::Real(if is_sum { 0.0 } else { 1.0 })),
            Some(Head::Text) => Expr::text(""),
            Some(Head::List) => self.empty(ty),
            _ if is_sum => self.bottom(ty),
            _ => self.top(ty),
        }
    }
}
