//! Declarations, and the values that they bind at the top of an analysis and under `let`.

use rabbit_runtime::Symbol;

use super::Checker;
use super::functions::{Pending, clauses_of, clauses_of_rules};
use super::scope::Value;
use crate::syntax::ast::{self, Declaration, Name, Term, TermKind, TypeKind, ValueDeclaration};
use crate::typed::{
    Callee, Class, Clause, Expr, ExprKind, FunctionId, Global, GlobalId, Pattern, PatternKind,
};

pub const MAIN: &str = "main";

impl Checker<'_> {
    pub fn declaration(&mut self, declaration: &Declaration) {
        match declaration {
            Declaration::Domain { class, name, definition, constraints } => {
                let class = Class::from(*class);
                let ty = self.domain_expression(definition, class);
                self.refuse_compared_functions(&ty, definition.span);
                let domain = self.name_domain(*name, class, ty);
                match constraints {
                    Some(constraints) => self.constraint_set(domain, constraints, definition.span),
                    // A lattice, a sum or an enumeration is of use without ever being named.
                    None if class == Class::Set
                        && matches!(definition.kind, TypeKind::Escape(_) | TypeKind::Interval(..)) =>
                    {
                        self.declared.push((*name, "set"));
                    }
                    None => {}
                }
            }
            Declaration::Widen(path, rules) => {
                let widening = self.adjustment("widen", *path, rules);
                self.program.analyses[self.analysis].widenings.extend(widening);
            }
            Declaration::Narrow(path, rules) => {
                let narrowing = self.adjustment("narrow", *path, rules);
                self.program.analyses[self.analysis].narrowings.extend(narrowing);
            }
            Declaration::Value(declaration) => self.global_values(declaration),
            Declaration::Equations(definitions) => {
                self.suspecting_conjunctions(definitions, |checker| checker.equations(definitions));
            }
            Declaration::Attributes(group) => self.attributes(group),
            Declaration::Types(group) => self.types(group),
            Declaration::Closure(rules) => rules.iter().for_each(|rule| self.closure_rule(rule)),
            Declaration::Images(images) => images.iter().for_each(|image| self.image(image)),
            Declaration::Queries(queries) => self.queries(queries),
            Declaration::Flow(path, successors) => self.flow(*path, successors),
            Declaration::Explain(path, steps) => self.explanation(*path, steps),
            Declaration::Invariant(rule, formula, fields) => self.invariant(*rule, formula, fields),
            Declaration::Main(term) => {
                let value = self.infer(term);
                self.add_global(Name { text: Symbol::new(MAIN), span: term.span }, value);
            }
            Declaration::Laws(laws) => laws.iter().for_each(|law| self.law(law)),
            Declaration::Open(name) => self.open(*name),
            Declaration::Report(report) => self.report(report),
        }
    }

    /// Checks a declaration as if under `let`, and then makes a global of each name that it bound.
    fn global_values(&mut self, declaration: &ValueDeclaration) {
        let bindings = self.local_values(declaration);
        let bound = std::mem::take(&mut self.locals);
        let mut made_global = Vec::new();
        for (pattern, value) in bindings {
            let name_of = |local| {
                let (text, binding) =
                    bound.iter().find(|(_, binding)| binding.meaning == Value::Local(local))?;
                Some(Name { text: *text, span: binding.declared_at })
            };
            let names: Vec<_> =
                pattern.locals().into_iter().filter_map(|it| Some((it, name_of(it)?))).collect();
            made_global.extend(names.iter().map(|(_, name)| name.span));
            if let (PatternKind::Bind(_), [(_, name)]) = (&pattern.kind, names.as_slice()) {
                self.add_global(*name, value);
                continue;
            }
            let (ty, span) = (value.ty.clone(), value.span);
            let whole = self.program.globals.add(Global {
                name: Symbol::new("matched"),
                analysis: self.analysis,
                value,
            });
            for (local, name) in names {
                let whole = Expr { kind: ExprKind::Global(whole), ty: ty.clone(), span };
                let part = Expr {
                    kind: ExprKind::Local(local),
                    ty: self.program.locals[local].ty.clone(),
                    span: name.span,
                };
                self.add_global(name, bind(pattern.clone(), whole, part));
            }
        }
        self.mentioned.extend(&made_global);
        // Functions remain, and so do the names of a declaration that was refused.
        for (text, binding) in bound.into_iter().filter(|(_, it)| !made_global.contains(&it.declared_at)) {
            self.declare_value(Name { text, span: binding.declared_at }, binding.meaning);
        }
    }

    fn add_global(&mut self, name: Name, value: Expr) {
        let global = self.program.globals.add(Global { name: name.text, analysis: self.analysis, value });
        self.declare_value(name, Value::Global(global));
        self.note_main(name, global);
    }

    pub fn note_main(&mut self, name: Name, global: GlobalId) {
        if name.text.as_str() == MAIN && self.program.analyses[self.analysis].main.replace(global).is_some() {
            self.error("duplicate-name", name.span, "an analysis has only one `main`");
        }
    }

    /// Binds the names of a declaration as locals. Returns the matches that give them their values.
    pub fn local_values(&mut self, declaration: &ValueDeclaration) -> Vec<(Pattern, Expr)> {
        match declaration {
            ValueDeclaration::Fun(definitions) => {
                let group =
                    definitions.iter().map(|it| self.start_function(it.name, clauses_of(it))).collect();
                self.suspecting_conjunctions(definitions, |checker| checker.recursive_functions(group));
                Vec::new()
            }
            ValueDeclaration::Val { recursive: true, bindings } => {
                let group = bindings
                    .iter()
                    .filter_map(|(pattern, value)| self.start_recursive_val(pattern, value))
                    .collect();
                self.recursive_functions(group);
                Vec::new()
            }
            ValueDeclaration::Val { recursive: false, bindings } => self.plain_values(bindings),
            ValueDeclaration::Map(definitions) => {
                self.refuse_repeats(definitions.iter().map(|definition| definition.name));
                let maps: Vec<Expr> =
                    definitions.iter().map(|definition| self.map_of_clauses(definition)).collect();
                let names = definitions.iter().map(|definition| definition.name);
                names
                    .zip(maps)
                    .map(|(name, map)| (self.variable_pattern(name, map.ty.clone()), map))
                    .collect()
            }
        }
    }

    fn plain_values(&mut self, bindings: &[(Term, Term)]) -> Vec<(Pattern, Expr)> {
        let values: Vec<Expr> =
            bindings.iter().map(|(pattern, value)| self.bound_value(pattern, value)).collect();
        let start = self.locals.len();
        let mut matches = Vec::new();
        for ((pattern, written), value) in bindings.iter().zip(values) {
            let variable = self.simple_variable(pattern).map(|(name, _)| name);
            if let Some(name) = variable {
                self.refuse_rebinding(name, start);
            }
            let function = defined_function(&value).filter(|_| matches!(written.kind, TermKind::Fn(_)));
            let pattern = match (variable, function) {
                (Some(name), Some(function)) => {
                    self.bind_function(name, function);
                    continue;
                }
                (Some(name), None) => self.variable_pattern(name, value.ty.clone()),
                (None, _) => self.pattern_from(start, pattern, &value.ty),
            };
            self.expect_complete(pattern.span, vec![vec![pattern.clone()]]);
            matches.push((pattern, value));
        }
        matches
    }

    fn bound_value(&mut self, pattern: &Term, value: &Term) -> Expr {
        let ty = match self.simple_variable(pattern) {
            Some((_, Some(annotation))) => self.ty(annotation),
            _ => self.fresh(),
        };
        self.expr(value, &ty)
    }

    /// A pattern that is only a variable, perhaps with a type.
    fn simple_variable<'t>(&self, pattern: &'t Term) -> Option<(Name, Option<&'t ast::Type>)> {
        match &pattern.kind {
            TermKind::Annotated(inner, ty) => self.simple_variable(inner).map(|(name, _)| (name, Some(ty))),
            _ => self.pattern_variable(pattern).map(|name| (name, None)),
        }
    }

    fn start_recursive_val<'t>(&mut self, pattern: &Term, value: &'t Term) -> Option<Pending<'t>> {
        let (Some((name, annotation)), TermKind::Fn(rules)) = (self.simple_variable(pattern), &value.kind)
        else {
            self.error(
                "not-a-function",
                pattern.span,
                "`val rec` binds a name to a `fn`; a recursive value is an `eqn`",
            );
            self.bind_names_in(pattern);
            return None;
        };
        let pending = self.start_function(name, clauses_of_rules(rules));
        if let Some(annotation) = annotation {
            let expected = self.ty(annotation);
            self.equate(&self.function_type(pending.function), &expected, name.span);
        }
        Some(pending)
    }
}

/// `let val pattern = value in body end`
pub fn bind(pattern: Pattern, value: Expr, body: Expr) -> Expr {
    let (ty, span) = (body.ty.clone(), pattern.span);
    Expr { kind: ExprKind::Match(Box::new(value), vec![Clause { patterns: vec![pattern], body }]), ty, span }
}

fn defined_function(value: &Expr) -> Option<FunctionId> {
    match &value.kind {
        ExprKind::Callee(Callee::Function(function)) => Some(*function),
        ExprKind::Cast(inner) => defined_function(inner),
        _ => None,
    }
}
