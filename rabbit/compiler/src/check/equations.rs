//! Equations, and the marks that make a part of an argument their key.

use super::Checker;
use super::declarations::MAIN;
use super::functions::{Pending, clauses_of, clauses_of_rules};
use super::infer::{Goal, Need};
use super::scope::Value;
use crate::syntax::ast::{self, Definition, Term, TermKind, TypeKind};
use crate::typed::{Callee, Equation, Expr, ExprKind, Function, Global, Place};

impl Checker<'_> {
    pub fn equations(&mut self, definitions: &[Definition]) {
        self.refuse_repeats(definitions.iter().map(|definition| definition.name));
        let group: Vec<Pending> =
            definitions.iter().map(|definition| self.start_equation(definition)).collect();
        for Pending { name, function, clauses } in group {
            self.add_clauses(function, &clauses);
            self.expect_complete_function(function);
            let Function { parameters, result, .. } = &self.program.functions[function];
            for ty in parameters.iter().chain([result]).cloned().collect::<Vec<_>>() {
                self.require(Goal::Has(ty, Need::Equality), name.span);
            }
        }
    }

    fn start_equation<'t>(&mut self, definition: &'t Definition) -> Pending<'t> {
        let name = definition.name;
        let clauses = match definition.clauses.as_slice() {
            [ast::Clause { parameters, body: Term { kind: TermKind::Fn(rules), .. }, .. }]
                if parameters.is_empty() =>
            {
                clauses_of_rules(rules)
            }
            _ => clauses_of(definition),
        };
        if let Some(second) = clauses[0].parameters.get(1) {
            self.error(
                "curried-equation",
                second.span,
                "an equation takes one argument: make a tuple of these",
            );
        }
        let marked = clauses
            .iter()
            .filter_map(|clause| clause.parameters.first())
            .flat_map(marks_in_pattern)
            .collect();
        let is_plain = clauses[0].parameters.is_empty();
        let pending = self.start_function(name, clauses);
        let equation =
            Equation { name: name.text, analysis: self.analysis, function: pending.function, marked };
        let callee = Callee::Equation(self.program.equations.add(equation));
        self.declare_value(name, Value::Callee(callee));
        if is_plain && name.text.as_str() == MAIN {
            let value = Expr {
                kind: ExprKind::Callee(callee),
                ty: self.function_type(pending.function),
                span: name.span,
            };
            let global = self.program.globals.add(Global { name: name.text, analysis: self.analysis, value });
            self.note_main(name, global);
        }
        pending
    }
}

fn marks_in_pattern(pattern: &Term) -> Vec<Place> {
    match &pattern.kind {
        TermKind::Tuple(items) => marks_in_tuple(items.iter().map(marks_in_pattern)),
        TermKind::Annotated(inner, ty) => [marks_in_pattern(inner), marks_in_type(ty)].concat(),
        TermKind::Escape(inner) | TermKind::With(inner, _) => marks_in_pattern(inner),
        TermKind::As(left, right) | TermKind::Binary(ast::Operator::Or, left, right) => {
            [marks_in_pattern(left), marks_in_pattern(right)].concat()
        }
        _ => Vec::new(),
    }
}

/// The components that are marked `: index` or `: syntree`.
pub fn marks_in_type(ty: &ast::Type) -> Vec<Place> {
    match &ty.kind {
        TypeKind::Kinded(_, ast::Kind::Index | ast::Kind::Syntree) => vec![Place::new()],
        TypeKind::Kinded(inner, _) => marks_in_type(inner),
        TypeKind::Product(items) => marks_in_tuple(items.iter().map(marks_in_type)),
        _ => Vec::new(),
    }
}

fn marks_in_tuple(items: impl ExactSizeIterator<Item = Vec<Place>>) -> Vec<Place> {
    let count = items.len();
    let mut marks = Vec::new();
    for (position, inner) in items.enumerate() {
        let mut prefix = vec![1; position];
        prefix.extend((position + 1 < count).then_some(0));
        marks.extend(inner.into_iter().map(|place| [prefix.clone(), place].concat()));
    }
    marks
}
