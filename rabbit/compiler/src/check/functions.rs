//! Functions and their clauses.

use rabbit_runtime::Symbol;
use rabbit_runtime::source::Span;

use super::Checker;
use super::scope::Value;
use crate::syntax::ast::{self, Definition, Name, Term};
use crate::typed::ty::function;
use crate::typed::{Callee, Clause, Function, FunctionId, Head, Ty};

/// A clause, however it was written: with `fun`, or as a rule of `fn`.
pub struct ClauseSyntax<'t> {
    pub parameters: &'t [Term],
    pub result: Option<&'t ast::Type>,
    pub body: &'t Term,
}

/// A function whose name is known, and whose clauses are still to be checked.
pub struct Pending<'t> {
    pub name: Name,
    pub function: FunctionId,
    pub clauses: Vec<ClauseSyntax<'t>>,
}

impl Checker<'_> {
    pub fn recursive_functions(&mut self, group: Vec<Pending>) {
        self.refuse_repeats(group.iter().map(|pending| pending.name));
        for pending in &group {
            self.bind_function(pending.name, pending.function);
        }
        for pending in group {
            self.add_clauses(pending.function, &pending.clauses);
            self.expect_complete_function(pending.function);
        }
    }

    /// A law is a boolean function that nothing can call.
    pub fn law(&mut self, definition: &Definition) {
        let Pending { name, function, clauses } =
            self.start_function(definition.name, clauses_of(definition));
        let result = self.program.functions[function].result.clone();
        self.equate(&Head::Bool.ty(), &result, name.span);
        self.add_clauses(function, &clauses);
        self.expect_complete_function(function);
        self.program.analyses[self.analysis].laws.push(function);
    }

    pub fn start_function<'t>(&mut self, name: Name, clauses: Vec<ClauseSyntax<'t>>) -> Pending<'t> {
        let parameters = clauses[0].parameters.iter().map(|_| self.fresh()).collect();
        let result = self.fresh();
        Pending { name, function: self.new_function(name.text, parameters, result, name.span), clauses }
    }

    pub fn new_function(&mut self, name: Symbol, parameters: Vec<Ty>, result: Ty, span: Span) -> FunctionId {
        let analysis = self.analysis;
        self.program.functions.add(Function { name, analysis, parameters, result, clauses: Vec::new(), span })
    }

    pub fn bind_function(&mut self, name: Name, function: FunctionId) {
        self.program.functions[function].name = name.text;
        self.bind_locally(name, Value::Callee(Callee::Function(function)));
        self.declared.push((name, "function"));
    }

    pub fn function_of_rules(
        &mut self,
        name: Symbol,
        rules: &[ast::Rule],
        parameter: Ty,
        result: Ty,
        span: Span,
    ) -> FunctionId {
        let function = self.new_function(name, vec![parameter], result, span);
        self.add_clauses(function, &clauses_of_rules(rules));
        function
    }

    pub fn add_clauses(&mut self, function: FunctionId, clauses: &[ClauseSyntax]) {
        let Function { parameters, result, .. } = &self.program.functions[function];
        let (parameters, result) = (parameters.clone(), result.clone());
        for annotation in clauses.iter().filter_map(|clause| clause.result) {
            let annotated = self.ty(annotation);
            self.equate(&annotated, &result, annotation.span);
        }
        for clause in clauses {
            let clause = self.clause(clause.parameters, &parameters, clause.body, &result);
            self.program.functions[function].clauses.push(clause);
        }
    }

    pub fn clause(&mut self, patterns: &[Term], types: &[Ty], body: &Term, result: &Ty) -> Clause {
        self.scoped(|checker| {
            let start = checker.locals.len();
            let patterns =
                patterns.iter().zip(types).map(|(it, ty)| checker.pattern_from(start, it, ty)).collect();
            Clause { patterns, body: checker.expr(body, result) }
        })
    }

    pub fn function_type(&self, id: FunctionId) -> Ty {
        function(&self.program.functions[id].parameters, self.program.functions[id].result.clone())
    }
}

pub fn clauses_of(definition: &Definition) -> Vec<ClauseSyntax<'_>> {
    let clauses = definition.clauses.iter();
    clauses
        .map(|it| ClauseSyntax { parameters: &it.parameters, result: it.result.as_ref(), body: &it.body })
        .collect()
}

pub fn clauses_of_rules(rules: &[ast::Rule]) -> Vec<ClauseSyntax<'_>> {
    let rules = rules.iter();
    rules
        .map(|it| ClauseSyntax {
            parameters: std::slice::from_ref(&it.pattern),
            result: None,
            body: &it.body,
        })
        .collect()
}
