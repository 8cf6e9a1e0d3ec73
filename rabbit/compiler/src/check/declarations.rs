//! Declarations of values, functions and equations, at the top of an analysis and under `let`.

use rabbit_runtime::Symbol;
use rabbit_runtime::source::Span;

use super::Checker;
use super::infer::{Goal, Need};
use super::scope::Value;
use crate::syntax::ast::{self, Declaration, Definition, Name, Term, TermKind, TypeKind, ValueDeclaration};
use crate::typed::ty::function;
use crate::typed::{
    Callee, Class, Clause, Equation, Expr, ExprKind, Function, FunctionId, Global, GlobalId, Pattern,
    PatternKind, Place, Ty,
};

const MAIN: &str = "main";

/// A clause, however it was written: with `fun`, or as a rule of `fn`.
struct ClauseSyntax<'t> {
    parameters: &'t [Term],
    result: Option<&'t ast::Type>,
    body: &'t Term,
}

/// A function whose name is known, and whose clauses are still to be checked.
struct Pending<'t> {
    name: Name,
    function: FunctionId,
    clauses: Vec<ClauseSyntax<'t>>,
}

impl Checker<'_> {
    pub fn declaration(&mut self, declaration: &Declaration) {
        match declaration {
            Declaration::Domain { class, name, definition, constraints } => {
                let class = Class::from(*class);
                let ty = self.domain_expression(definition, class);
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
            Declaration::Equations(definitions) => self.equations(definitions),
            Declaration::Closure(rules) => rules.iter().for_each(|rule| self.closure_rule(rule)),
            Declaration::Images(images) => images.iter().for_each(|image| self.image(image)),
            Declaration::Queries(queries) => self.queries(queries),
            Declaration::Flow(path, successors) => self.flow(*path, successors),
            Declaration::Main(term) => {
                let value = self.infer(term);
                self.add_global(Name { text: Symbol::new(MAIN), span: term.span }, value);
            }
            Declaration::Open(name) => self.open(*name),
            Declaration::Report(report) => self.report(report),
        }
    }

    /// Checks a declaration as if under `let`, and then makes a global of each name that it bound.
    fn global_values(&mut self, declaration: &ValueDeclaration) {
        let bindings = self.local_values(declaration);
        let bound = std::mem::take(&mut self.locals);
        for (pattern, value) in bindings {
            let name_of = |local| {
                let (text, binding) =
                    bound.iter().find(|(_, binding)| binding.meaning == Value::Local(local))?;
                Some(Name { text: *text, span: binding.declared_at })
            };
            let names: Vec<_> =
                pattern.locals().into_iter().filter_map(|it| Some((it, name_of(it)?))).collect();
            self.mentioned.extend(names.iter().map(|(_, name)| name.span));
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
        for (text, binding) in bound.into_iter().filter(|(_, it)| matches!(it.meaning, Value::Callee(_))) {
            self.declare_value(Name { text, span: binding.declared_at }, binding.meaning);
        }
    }

    fn add_global(&mut self, name: Name, value: Expr) {
        let global = self.program.globals.add(Global { name: name.text, analysis: self.analysis, value });
        self.declare_value(name, Value::Global(global));
        self.note_main(name, global);
    }

    fn note_main(&mut self, name: Name, global: GlobalId) {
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
                self.recursive_functions(group);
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
            return None;
        };
        let pending = self.start_function(name, clauses_of_rules(rules));
        if let Some(annotation) = annotation {
            let expected = self.ty(annotation);
            self.equate(&self.function_type(pending.function), &expected, name.span);
        }
        Some(pending)
    }

    fn start_function<'t>(&mut self, name: Name, clauses: Vec<ClauseSyntax<'t>>) -> Pending<'t> {
        let parameters = clauses[0].parameters.iter().map(|_| self.fresh()).collect();
        let result = self.fresh();
        Pending { name, function: self.new_function(name.text, parameters, result, name.span), clauses }
    }

    pub fn new_function(&mut self, name: Symbol, parameters: Vec<Ty>, result: Ty, span: Span) -> FunctionId {
        let analysis = self.analysis;
        self.program.functions.add(Function { name, analysis, parameters, result, clauses: Vec::new(), span })
    }

    fn bind_function(&mut self, name: Name, function: FunctionId) {
        self.program.functions[function].name = name.text;
        self.bind_locally(name, Value::Callee(Callee::Function(function)));
        self.declared.push((name, "function"));
    }

    fn recursive_functions(&mut self, group: Vec<Pending>) {
        self.refuse_repeats(group.iter().map(|pending| pending.name));
        for pending in &group {
            self.bind_function(pending.name, pending.function);
        }
        for pending in group {
            self.add_clauses(pending.function, &pending.clauses);
            self.expect_complete_function(pending.function);
        }
    }

    fn equations(&mut self, definitions: &[Definition]) {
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

    fn add_clauses(&mut self, function: FunctionId, clauses: &[ClauseSyntax]) {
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

fn clauses_of(definition: &Definition) -> Vec<ClauseSyntax<'_>> {
    let clauses = definition.clauses.iter();
    clauses
        .map(|it| ClauseSyntax { parameters: &it.parameters, result: it.result.as_ref(), body: &it.body })
        .collect()
}

fn clauses_of_rules(rules: &[ast::Rule]) -> Vec<ClauseSyntax<'_>> {
    let rules = rules.iter();
    rules
        .map(|it| ClauseSyntax {
            parameters: std::slice::from_ref(&it.pattern),
            result: None,
            body: &it.body,
        })
        .collect()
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
