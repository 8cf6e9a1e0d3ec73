//! Expressions and guards.

use rabbit_runtime::Symbol;
use rabbit_runtime::diagnostic::Diagnostic;
use rabbit_runtime::limits::NESTING;
use rabbit_runtime::source::Span;

use super::Checker;
use super::declarations::bind;
use super::infer::{Goal, Need};
use super::scope::Value;
use crate::syntax::ast::{self, Path, Prefix, Term, TermKind};
use crate::typed::ty::tuple;
use crate::typed::{Callee, Class, Expr, ExprKind, Head, Literal, Operator, Side, Ty};

/// For each level of [`NESTING`]. Generated Rust nests as deeply as the spec does, and rustc has limits of its own.
const OPERATORS_PER_LEVEL: usize = 2;

impl Checker<'_> {
    /// Checks a term where `expected` is wanted, and casts it if need be.
    pub fn expr(&mut self, term: &Term, expected: &Ty) -> Expr {
        let takes_any_type =
            matches!(term.kind, TermKind::Top | TermKind::Bottom | TermKind::Let(..) | TermKind::Escape(_));
        if takes_any_type || !self.may_be_cast_into(expected) {
            return self.exactly(term, expected);
        }
        let inner = self.infer(term);
        self.require(
            Goal::Cast { from: inner.ty.clone(), to: expected.clone(), in_pattern: false },
            term.span,
        );
        Expr { kind: ExprKind::Cast(Box::new(inner)), ty: expected.clone(), span: term.span }
    }

    pub fn infer(&mut self, term: &Term) -> Expr {
        let ty = self.fresh();
        self.exactly(term, &ty)
    }

    pub fn may_be_cast_into(&self, ty: &Ty) -> bool {
        self.expose(ty).head().map_or(!self.cast_targets().is_empty(), Head::is_cast_target)
    }

    pub fn boxed(&mut self, term: &Term, expected: &Ty) -> Box<Expr> {
        Box::new(self.expr(term, expected))
    }

    pub fn guard(&mut self, term: &Term) -> Expr {
        self.expr(term, &Head::Bool.ty())
    }

    fn exactly(&mut self, term: &Term, ty: &Ty) -> Expr {
        self.depth += 1;
        let limit = OPERATORS_PER_LEVEL * NESTING.get();
        let kind = if self.depth as usize > limit {
            let error = Diagnostic::error("limit", format!("this expression nests more than {limit} deep"));
            let help = NESTING.help_after("name its parts with `val`, or fold a set with `+{...}`");
            self.complain(error.at(term.span).help(help));
            ExprKind::Missing
        } else {
            self.indexical(term, ty).unwrap_or_else(|| self.expr_kind(term, ty))
        };
        self.depth -= 1;
        Expr { kind, ty: ty.clone(), span: term.span }
    }

    fn expr_kind(&mut self, term: &Term, ty: &Ty) -> ExprKind {
        let span = term.span;
        match &term.kind {
            TermKind::Int(value) => self.literal(Literal::Int(*value), Head::Int, ty, span),
            TermKind::Real(value) => self.literal(Literal::Real(*value), Head::Real, ty, span),
            TermKind::Text(value) => self.literal(Literal::Text(*value), Head::Text, ty, span),
            TermKind::Bool(value) => self.literal(Literal::Bool(*value), Head::Bool, ty, span),
            TermKind::Top => self.needing(Need::Lattice, ty, span, ExprKind::Top),
            TermKind::Bottom => self.needing(Need::Lattice, ty, span, ExprKind::Bottom),
            TermKind::Name(path) => self.name(*path, ty),
            TermKind::Escape(inner) => self.escaped(|checker| checker.expr(inner, ty)).kind,
            TermKind::Tuple(items) => self.tuple(items, ty, span),
            TermKind::Binary(operator, left, right) => self.binary(*operator, left, right, ty, span),
            TermKind::Indexical(word, left, right) => self.infix_operator(*word, left, right, ty),
            TermKind::Prefix(prefix, operand) => self.prefix(*prefix, operand, ty, span),
            TermKind::Apply(callee, argument) => self.apply(callee, argument, ty, span),
            TermKind::Project(pair, position) => self.half(pair, *position, ty, span),
            TermKind::ProjectDomain(tuple, domain) => self.component(tuple, *domain, ty, span),
            TermKind::Annotated(inner, annotation) => {
                let annotated = self.ty(annotation);
                let inner = self.boxed(inner, &annotated);
                self.equate(&annotated, ty, span);
                // This cast changes nothing, but keeps the annotation's own name on the inner term.
                ExprKind::Cast(inner)
            }
            TermKind::Let(declarations, body) => self.scoped(|checker| {
                let bindings: Vec<_> = declarations.iter().flat_map(|it| checker.local_values(it)).collect();
                let body = checker.expr(body, ty);
                bindings.into_iter().rfold(body, |body, (pattern, value)| bind(pattern, value, body)).kind
            }),
            TermKind::Fn(rules) => self.lambda(rules, ty, span),
            TermKind::Case(scrutinee, rules) => self.case(scrutinee, rules, ty, span),
            TermKind::If(test, then, otherwise) => {
                ExprKind::If(Box::new(self.guard(test)), self.boxed(then, ty), self.boxed(otherwise, ty))
            }
            TermKind::Solution { side, of, key } => self.solution(*side, *of, key.as_deref(), ty, span),
            TermKind::At(family, index) => self.indexed_variable(*family, Some(index), ty, span),
            TermKind::Constraint(variable, right) => self.constraint(variable, right, ty, span),
            TermKind::Temporal(operator, operands) => self.temporal(*operator, operands, ty, span),
            TermKind::Wildcard | TermKind::As(..) | TermKind::With(..) => self.only_in_patterns(span),
            TermKind::Set { .. }
            | TermKind::Range(..)
            | TermKind::SetComprehension(..)
            | TermKind::Map { .. }
            | TermKind::MapComprehension(..)
            | TermKind::List(_)
            | TermKind::ListComprehension(..)
            | TermKind::Update(..)
            | TermKind::Mp(_)
            | TermKind::Quantified { .. } => self.collection(term, ty),
        }
    }

    pub fn escaped<T>(&mut self, check: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.in_escape, true);
        let result = check(self);
        self.in_escape = outer;
        result
    }

    pub fn only_in_patterns(&mut self, span: Span) -> ExprKind {
        self.error("not-an-expression", span, "this is a pattern, but an expression is expected");
        ExprKind::Missing
    }

    fn literal(&mut self, literal: Literal, head: Head, ty: &Ty, span: Span) -> ExprKind {
        self.equate(&head.ty(), ty, span);
        ExprKind::Literal(literal)
    }

    pub fn needing(&mut self, need: Need, ty: &Ty, span: Span, kind: ExprKind) -> ExprKind {
        self.require(Goal::Has(ty.clone(), need), span);
        kind
    }

    fn name(&mut self, path: Path, ty: &Ty) -> ExprKind {
        let span = path.span();
        if let Some(value) = self.find_value(path) {
            return self.value(value, path, ty);
        }
        if let Some(domain) = self.find_domain(path) {
            let set = self.program.domains[domain].ty.clone();
            if set.name().is_some_and(|(_, class)| class == Class::Lattice) {
                self.error(
                    "not-an-expression",
                    span,
                    format!("`{path}` is a lattice; only a set can stand for its elements"),
                );
                return ExprKind::Missing;
            }
            self.equate(&Head::Power.of([set.clone()]), ty, span);
            return ExprKind::Universe(set);
        }
        if let Some(value) = self.find_builtin(path) {
            return self.value(value, path, ty);
        }
        if let Some(sort) = self.find_sort(path) {
            self.equate(&Head::Power.of([sort.clone()]), ty, span);
            return ExprKind::Universe(sort);
        }
        // `S.Dom`, where `S` is a value and not an analysis.
        let qualifier = path.qualifier.filter(|it| !self.scope.analyses.contains_key(&it.text));
        let tuple =
            qualifier.map(|name| Path { qualifier: None, name }).filter(|it| self.find_value(*it).is_some());
        if let Some(tuple) = tuple {
            let tuple = Term { kind: TermKind::Name(tuple), span: tuple.span() };
            return self.component(&tuple, Path { qualifier: None, name: path.name }, ty, span);
        }
        if let ([b'A' | b'E', b'X' | b'F' | b'G' | b'U' | b'W'], None) =
            (path.name.text.as_str().as_bytes(), path.qualifier)
        {
            let message = format!(
                "no value is named `{path}`; it is a temporal operator only in a `query` or an `invariant`"
            );
            self.error("unknown-name", span, message);
        } else {
            self.unknown_value(path, "value");
        }
        ExprKind::Missing
    }

    fn value(&mut self, value: Value, path: Path, ty: &Ty) -> ExprKind {
        let span = path.span();
        let kind = match value {
            Value::Local(local) => ExprKind::Local(local),
            Value::Global(global) => ExprKind::Global(global),
            Value::Callee(callee) => ExprKind::Callee(callee),
            Value::Element(_, position) => ExprKind::Literal(Literal::Element(position)),
            Value::Family(_) => return self.indexed_variable(path, None, ty, span),
            Value::Attribute(_) => unreachable!("an attribute is read before its name is looked up"),
            Value::Query(_) => {
                self.error(
                    "misused-query",
                    span,
                    format!("`{path}` is a query: apply it to a binder, inside a query"),
                );
                return ExprKind::Missing;
            }
        };
        if let Some(found) = self.value_type(value, span) {
            self.equate(&found, ty, span);
        }
        kind
    }

    /// `None` for a name that is not an ordinary value.
    pub fn value_type(&mut self, value: Value, span: Span) -> Option<Ty> {
        match value {
            Value::Local(local) => Some(self.program.locals[local].ty.clone()),
            Value::Global(global) => Some(self.program.globals[global].value.ty.clone()),
            Value::Callee(callee) => Some(self.callee_type(callee, span)),
            Value::Element(enumeration, _) => Some(Head::Enum(enumeration).ty()),
            Value::Family(_) | Value::Query(_) | Value::Attribute(_) => None,
        }
    }

    fn tuple(&mut self, items: &[Term], ty: &Ty, span: Span) -> ExprKind {
        let types: Vec<Ty> = items.iter().map(|_| self.fresh()).collect();
        self.equate(&tuple(&types), ty, span);
        let items: Vec<Expr> = items.iter().zip(&types).map(|(item, ty)| self.expr(item, ty)).collect();
        let pairs = items.into_iter().enumerate().rev().reduce(|(_, rest), (position, first)| {
            let span = first.span;
            (
                position,
                Expr {
                    kind: ExprKind::Pair(Box::new(first), Box::new(rest)),
                    ty: tuple(&types[position..]),
                    span,
                },
            )
        });
        pairs.map_or(ExprKind::Literal(Literal::Unit), |(_, pairs)| pairs.kind)
    }

    fn binary(&mut self, operator: Operator, left: &Term, right: &Term, ty: &Ty, span: Span) -> ExprKind {
        use Operator::*;
        let need = match operator {
            Plus => Some(Need::Plus),
            Times => Some(Need::Times),
            Minus => Some(Need::Minus),
            Div | Mod => Some(Need::Number),
            Equal | Unequal | In => Some(Need::Equality),
            Less | LessOrEqual | Greater | GreaterOrEqual => Some(Need::Order),
            Cons | And | Or | Implies | Iff => None,
        };
        let operand = match operator {
            Plus | Times | Minus | Div | Mod => ty.clone(),
            And | Or | Implies | Iff => Head::Bool.ty(),
            _ => self.fresh(),
        };
        let (left, right) = match operator {
            Cons => {
                self.equate(&Head::List.of([operand.clone()]), ty, span);
                (self.boxed(left, &operand), self.boxed(right, ty))
            }
            In => {
                let collection = self.collection_of(right, &operand);
                (self.boxed(left, &operand), Box::new(collection))
            }
            _ => (self.boxed(left, &operand), self.boxed(right, &operand)),
        };
        if !matches!(operator, Plus | Times | Minus | Div | Mod | Cons) {
            self.equate(&Head::Bool.ty(), ty, span);
        }
        if let Some(need) = need {
            self.require(Goal::Has(operand, need), span);
        }
        ExprKind::Binary(operator, left, right)
    }

    fn prefix(&mut self, prefix: Prefix, operand: &Term, ty: &Ty, span: Span) -> ExprKind {
        let (operator, need) = match prefix {
            Prefix::FoldJoin => (Operator::Plus, Need::Plus),
            Prefix::FoldMeet => (Operator::Times, Need::Times),
            Prefix::Negate => {
                let negated = ExprKind::Negate(self.boxed(operand, ty));
                return self.needing(Need::Number, ty, span, negated);
            }
            Prefix::Not => {
                self.equate(&Head::Bool.ty(), ty, span);
                return ExprKind::Not(Box::new(self.guard(operand)));
            }
        };
        let fold = ExprKind::Fold(operator, Box::new(self.collection_of(operand, ty)));
        self.needing(need, ty, span, fold)
    }

    fn apply(&mut self, callee: &Term, argument: &Term, ty: &Ty, span: Span) -> ExprKind {
        if let Some(holds) = self.query_application(callee, argument, ty) {
            return holds;
        }
        if let TermKind::Name(path) = callee.kind
            && let Some(kind) = self.find_kind(path)
        {
            return self.rebuilt_node(kind, argument, ty, span);
        }
        let callee = self.infer(callee);
        let (parameter, result) = (self.fresh(), self.fresh());
        let goal =
            Goal::Apply { callee: callee.ty.clone(), argument: parameter.clone(), result: result.clone() };
        self.require(goal, callee.span);
        let argument = self.boxed(argument, &parameter);
        self.equate(&result, ty, span);
        ExprKind::Apply(Box::new(callee), argument)
    }

    fn half(&mut self, pair: &Term, position: i64, ty: &Ty, span: Span) -> ExprKind {
        if !(1..=2).contains(&position) {
            let error = Diagnostic::error("bad-projection", "a tuple has only `.1` and `.2`").at(span);
            self.complain(error.help("`(a, b, c)` is `(a, (b, c))`, so `c` is `.2.2`; a pattern is clearer"));
            return ExprKind::Missing;
        }
        let halves = [self.fresh(), self.fresh()];
        let pair = self.boxed(pair, &Head::Pair.of(halves.clone()));
        let index = position as usize - 1;
        self.equate(&halves[index], ty, span);
        ExprKind::Half(pair, index)
    }

    fn component(&mut self, tuple: &Term, domain: Path, ty: &Ty, span: Span) -> ExprKind {
        let tuple = self.infer(tuple);
        let Some(domain) = self.domain(domain, "set or lattice") else { return ExprKind::Missing };
        let domain = self.program.domains[domain].ty.clone();
        self.require(Goal::Component { tuple: tuple.ty.clone(), domain: domain.clone() }, span);
        self.equate(&domain, ty, span);
        ExprKind::Component(Box::new(tuple), domain)
    }

    fn lambda(&mut self, rules: &[ast::Rule], ty: &Ty, span: Span) -> ExprKind {
        let (parameter, result) = (self.fresh(), self.fresh());
        self.equate(&Head::Function.of([parameter.clone(), result.clone()]), ty, span);
        let function = self.function_of_rules(Symbol::new("lambda"), rules, parameter, result, span);
        self.expect_complete_function(function);
        ExprKind::Callee(Callee::Function(function))
    }

    fn case(&mut self, scrutinee: &Term, rules: &[ast::Rule], ty: &Ty, span: Span) -> ExprKind {
        let matched = [self.fresh()];
        let scrutinee = self.boxed(scrutinee, &matched[0]);
        let clause =
            |rule: &ast::Rule| self.clause(std::slice::from_ref(&rule.pattern), &matched, &rule.body, ty);
        let clauses: Vec<_> = rules.iter().map(clause).collect();
        self.expect_complete(span, clauses.iter().map(|clause| clause.patterns.clone()).collect());
        ExprKind::Match(scrutinee, clauses)
    }

    fn solution(&mut self, side: Side, of: Path, key: Option<&Term>, ty: &Ty, span: Span) -> ExprKind {
        match self.find_value(of) {
            Some(Value::Callee(Callee::Equation(equation))) => {
                let (key_type, state) = (self.fresh(), self.fresh());
                let key = key.map(|key| self.boxed(key, &key_type));
                let key_type = key.is_some().then_some(key_type);
                self.require(Goal::Solution { equation, side, key: key_type, state: state.clone() }, span);
                self.equate(&state, ty, span);
                return ExprKind::Solution { side, equation, key };
            }
            Some(Value::Family(family)) if side == Side::Post => {
                let system = self.program.families[family].system;
                let variable_type = Head::Var(system).ty();
                let kind = self.indexed_variable(of, key, &variable_type, span);
                self.equate(&Head::Power.of([self.program.systems[system].solution.clone()]), ty, span);
                return ExprKind::Image(Box::new(Expr { kind, ty: variable_type, span }));
            }
            Some(Value::Local(_) | Value::Global(_)) if side == Side::Post && key.is_none() => {
                return self.image_of_variable(&Term { kind: TermKind::Name(of), span: of.span() }, ty);
            }
            Some(Value::Family(_)) => {
                self.error("no-pre-state", span, "a constraint variable has only a `post`")
            }
            Some(_) => self.error(
                "not-an-equation",
                of.span(),
                format!("`{of}` is not an equation or a constraint variable"),
            ),
            None => self.unknown_value(of, "equation or constraint variable"),
        }
        ExprKind::Missing
    }
}
