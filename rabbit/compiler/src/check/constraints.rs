//! Constraint sets, constraints, closure rules and images.

use rabbit_runtime::Symbol;
use rabbit_runtime::diagnostic::Diagnostic;
use rabbit_runtime::source::Span;

use super::Checker;
use super::infer::{Goal, Need};
use super::pattern::Names;
use super::scope::Value;
use crate::syntax::ast::{self, Path, Term, TermKind};
use crate::typed::ty::untagged;
use crate::typed::{
    Callee, ClosureRule, Constructor, ConstructorId, DomainId, ExprKind, Family, FamilyId, Head, Operator,
    PatternKind, Premise, System, SystemId, Ty, Type,
};

impl Checker<'_> {
    pub fn constraint_set(&mut self, domain: DomainId, syntax: &ast::ConstraintSet, span: Span) {
        let element = self.fresh();
        let (name, declared) = (self.program.domains[domain].name, self.program.domains[domain].ty.clone());
        if !self.unify(&Head::Power.of([element.clone()]), &declared) {
            self.error(
                "not-a-power-set",
                span,
                "constraints range over a power set: write `power S constraint ...`",
            );
        }
        let element = self.program.resolve(&element);
        let system = self.program.systems.next_id();
        let solution = self.solution_element(system, &element, syntax);
        self.program.systems.add(System { name, analysis: self.analysis, solution, span });
        self.systems.insert(domain, system);
        self.latest_systems.insert(self.analysis, system);
        self.add_to_system(system, syntax);
    }

    pub fn add_to_system(&mut self, system: SystemId, syntax: &ast::ConstraintSet) {
        for (names, index) in &syntax.families {
            let index = index.as_ref().map(|index| self.existing_set(index, "an index"));
            for name in names {
                let family =
                    self.program.families.add(Family { name: name.text, system, index: index.clone() });
                self.declare_new_value(*name, Value::Family(family));
            }
        }
        for inclusion in &syntax.inclusions {
            self.ty(inclusion);
        }
        for ast::Constructor { name, argument, atomic } in &syntax.constructors {
            let argument = argument.as_ref().map(|it| self.existing_set(it, "a constructor's argument"));
            let constructor = Constructor { name: name.text, system, argument, atomic: *atomic, image: None };
            let constructor = self.program.constructors.add(constructor);
            self.declare_new_value(*name, Value::Callee(Callee::Constructor(constructor)));
        }
    }

    /// An atomic term with no image stands for itself.
    fn solution_element(&mut self, system: SystemId, element: &Ty, syntax: &ast::ConstraintSet) -> Ty {
        let atomic = syntax.constructors.iter().filter(|constructor| constructor.atomic);
        let (imaged, bare): (Vec<_>, Vec<_>) = atomic.partition(|it| self.imaged.contains(&it.name.text));
        match (imaged.is_empty(), bare.is_empty()) {
            (_, true) => element.clone(),
            (true, false) => Head::Term(system).ty(),
            (false, false) => {
                let either = Head::Sum.of([element.clone(), Head::Term(system).ty()]);
                self.allow_casts_into(&either);
                either
            }
        }
    }

    fn existing_set(&mut self, set: &ast::Type, role: &str) -> Ty {
        let enumerations = self.module.count_of_values();
        let ty = self.set(set);
        if self.module.count_of_values() > enumerations {
            self.error(
                "not-a-type",
                set.span,
                format!("{role} cannot make new elements: declare the set first"),
            );
        }
        self.allow_casts_into(&ty);
        ty
    }

    /// The family that `path` names, and the type of its index if the use has one just when it should.
    fn family(&mut self, path: Path, indexed: bool, ty: &Ty, span: Span) -> Option<(FamilyId, Option<Ty>)> {
        let family = match self.find_value(path) {
            Some(Value::Family(family)) => family,
            Some(_) => {
                self.error("not-a-variable", path.span(), format!("`{path}` is not a constraint variable"));
                return None;
            }
            None => {
                self.unknown_value(path, "constraint variable");
                return None;
            }
        };
        let Family { system, index, .. } = &self.program.families[family];
        let (system, index) = (*system, index.clone());
        self.equate(&Head::Var(system).ty(), ty, span);
        match (&index, indexed) {
            (Some(_), false) => {
                self.error("wrong-index", span, format!("`{path}` needs an index: write `{path}@i`"))
            }
            (None, true) => self.error("wrong-index", span, format!("`{path}` is declared with no index")),
            _ => return Some((family, index)),
        }
        None
    }

    pub fn indexed_variable(&mut self, path: Path, index: Option<&Term>, ty: &Ty, span: Span) -> ExprKind {
        let Some((family, index_type)) = self.family(path, index.is_some(), ty, span) else {
            return ExprKind::Missing;
        };
        ExprKind::Variable(family, index.zip(index_type).map(|(index, ty)| self.boxed(index, &ty)))
    }

    pub fn variable_of_family(
        &mut self,
        path: Path,
        index: Option<&Term>,
        ty: &Ty,
        names: Names,
        span: Span,
    ) -> PatternKind {
        let found = self.family(path, index.is_some(), ty, span);
        let index_type = found.as_ref().and_then(|(_, index)| index.clone()).unwrap_or_else(|| self.fresh());
        let index = index.map(|index| self.boxed_pattern(index, &index_type, names));
        found.map_or(PatternKind::Any, |(family, _)| PatternKind::Variable(family, index))
    }

    pub fn term_pattern(
        &mut self,
        id: ConstructorId,
        argument: Option<&Term>,
        ty: &Ty,
        names: Names,
        span: Span,
    ) -> PatternKind {
        let system = self.program.constructors[id].system;
        self.equate(&Head::Term(system).ty(), ty, span);
        let declared = self.expect_argument(id, argument.is_some(), span);
        PatternKind::Term(id, argument.map(|argument| self.boxed_pattern(argument, &declared, names)))
    }

    /// The type of a constructor's argument, after checking that it is given one just if it takes one.
    fn expect_argument(&mut self, id: ConstructorId, given: bool, span: Span) -> Ty {
        let Constructor { name, argument, .. } = &self.program.constructors[id];
        let (name, argument) = (*name, argument.clone());
        match (&argument, given) {
            (Some(_), false) => self.error("wrong-arity", span, format!("`{name}` takes an argument")),
            (None, true) => self.error("wrong-arity", span, format!("`{name}` takes no argument")),
            _ => {}
        }
        argument.unwrap_or_else(|| self.fresh())
    }

    pub fn constraint(&mut self, variable: &Term, right: &Term, ty: &Ty, span: Span) -> ExprKind {
        let variable = self.infer(variable);
        let Some(system) =
            self.system_of_variable(&variable.ty, variable.span, matches!(variable.kind, ExprKind::Missing))
        else {
            return ExprKind::Missing;
        };
        self.equate(&Head::Constraint(system).ty(), ty, span);
        if self.program.systems[system].analysis != self.analysis {
            let message =
                "this variable belongs to another analysis, which is solved first and can only be read";
            self.error("foreign-constraint", variable.span, message);
        }
        let mut sources = Vec::new();
        for source in summands(right) {
            let source = self.infer(source);
            self.require_source(&source.ty, system, source.span);
            sources.push(source);
        }
        ExprKind::Constraint(Box::new(variable), sources)
    }

    /// `post v`, where `v` is a value that holds a variable.
    pub fn image_of_variable(&mut self, term: &Term, ty: &Ty) -> ExprKind {
        let variable = self.infer(term);
        let Some(system) = self.system_of_variable(&variable.ty, term.span, false) else {
            return ExprKind::Missing;
        };
        self.equate(&Head::Power.of([self.program.systems[system].solution.clone()]), ty, term.span);
        ExprKind::Image(Box::new(variable))
    }

    /// A variable whose type is not known yet belongs to the latest constraint set.
    fn system_of_variable(&mut self, ty: &Ty, span: Span, already_refused: bool) -> Option<SystemId> {
        let system = match self.expose(ty).head() {
            Some(Head::Var(system)) => Some(system),
            Some(_) => None,
            None => self.program.systems.ids().next_back().filter(|&it| self.unify(ty, &Head::Var(it).ty())),
        };
        if system.is_none() && !already_refused {
            self.error("not-a-variable", span, "expected a constraint variable");
        }
        system
    }

    fn require_source(&mut self, ty: &Ty, system: SystemId, span: Span) {
        let candidates = vec![Head::Term(system).ty(), Head::Var(system).ty()];
        let wanted = "a variable or a term of the same constraint set";
        self.require(Goal::OneOf { ty: ty.clone(), candidates, wanted }, span);
    }

    pub fn closure_rule(&mut self, rule: &ast::ClosureRule) {
        let rule = self.scoped(|checker| {
            let names = Names::Joined { start: checker.locals.len() };
            let mut written: Vec<&ast::Qualifier> = rule.premises.iter().collect();
            if let Some(trigger) = checker.best_trigger(&rule.premises) {
                written[..=trigger].rotate_right(1);
            }
            let premises = written.into_iter().flat_map(|premise| checker.premises(premise, names)).collect();
            let mut conclusions = Vec::new();
            for term in &rule.conclusions {
                let conclusion = checker.infer(term);
                checker.require(Goal::Has(conclusion.ty.clone(), Need::Constraints), term.span);
                conclusions.push(conclusion);
            }
            ClosureRule { premises, conclusions, span: rule.span }
        });
        self.program.analyses[self.analysis].rules.push(rule);
    }

    /// A rule fires from its first premise. Non-atomic terms are far fewer than atomic ones, since they do not
    /// propagate, so a premise that has one goes first, if nothing in it has to be computed from the others.
    fn best_trigger(&self, premises: &[ast::Qualifier]) -> Option<usize> {
        let constraints = premises.iter().map_while(|premise| match premise {
            ast::Qualifier::Guard(Term { kind: TermKind::Constraint(variable, source), .. }) => {
                Some((variable, source))
            }
            _ => None,
        });
        let non_atomic = |source: &Term| self.applied_constructor(source).is_some_and(|it| !it.atomic);
        let (position, (variable, source)) =
            constraints.enumerate().find(|(_, (_, source))| non_atomic(source))?;
        (self.is_structural(variable) && self.is_structural(source)).then_some(position)
    }

    fn applied_constructor(&self, term: &Term) -> Option<&Constructor> {
        match &term.kind {
            TermKind::Apply(head, _) => self.applied_constructor(head),
            TermKind::Name(Path { qualifier: None, name }) => match self.peek_value(name.text)? {
                Value::Callee(Callee::Constructor(id)) => Some(&self.program.constructors[id]),
                _ => None,
            },
            _ => None,
        }
    }

    fn is_structural(&self, term: &Term) -> bool {
        match &term.kind {
            TermKind::Name(_) | TermKind::Wildcard | TermKind::Int(_) | TermKind::Text(_) => true,
            TermKind::Escape(inner) | TermKind::At(_, inner) | TermKind::Annotated(inner, _) => {
                self.is_structural(inner)
            }
            TermKind::Tuple(items) => items.iter().all(|item| self.is_structural(item)),
            TermKind::As(left, right) => self.is_structural(left) && self.is_structural(right),
            TermKind::Apply(head, argument) => {
                let is_node = matches!(head.kind, TermKind::Name(path) if self.find_kind(path).is_some());
                (is_node || self.applied_constructor(head).is_some()) && self.is_structural(argument)
            }
            _ => false,
        }
    }

    fn premises(&mut self, premise: &ast::Qualifier, names: Names) -> Vec<Premise> {
        let ast::Qualifier::Guard(guard) = premise else {
            return vec![Premise::Qualifier(self.qualifier(premise, names))];
        };
        match &guard.kind {
            TermKind::Constraint(variable, right) => summands(right)
                .into_iter()
                .filter_map(|source| self.constraint_premise(variable, source, names))
                .collect(),
            // A membership test with new names on its left binds them.
            TermKind::Binary(Operator::In, pattern, collection) if self.is_open(pattern, 0) => {
                vec![Premise::Qualifier(self.generator(pattern, collection, names))]
            }
            _ => vec![Premise::Qualifier(self.qualifier(premise, names))],
        }
    }

    fn constraint_premise(&mut self, variable: &Term, source: &Term, names: Names) -> Option<Premise> {
        let errors = self.error_count();
        let (variable_type, source_type) = (self.fresh(), self.fresh());
        let variable = self.exact_pattern(variable, &variable_type, names);
        let source = self.exact_pattern(source, &source_type, names);
        let system = self.system_of_variable(&variable_type, variable.span, self.error_count() > errors)?;
        self.require_source(&source_type, system, source.span);
        Some(Premise::Constraint(variable, source))
    }

    pub fn image(&mut self, image: &ast::Image) {
        let path = image.constructor;
        let id = match self.find_value(path) {
            Some(Value::Callee(Callee::Constructor(id))) => id,
            Some(_) => {
                return self.error(
                    "not-a-constructor",
                    path.span(),
                    format!("`{path}` is not a constructor"),
                );
            }
            None => return self.unknown_value(path, "constructor"),
        };
        let Constructor { system, atomic, image: function, .. } = self.program.constructors[id];
        if self.program.systems[system].analysis != self.analysis {
            return self.error(
                "foreign-image",
                path.span(),
                format!("the image of `{path}` belongs in its own analysis"),
            );
        }
        if !atomic {
            let warning = Diagnostic::warning(
                "unused-image",
                format!("`{path}` is not atomic, so no solution holds it"),
            );
            self.complain(warning.at(path.span()).help("mark the constructor `: atomic`"));
        }
        let argument = self.expect_argument(id, image.pattern.is_some(), path.span());
        let parameters: Vec<Ty> = image.pattern.iter().map(|_| self.with_solutions(&argument)).collect();
        let result = Head::Power.of([self.program.systems[system].solution.clone()]);
        let name = Symbol::new(&format!("image_of_{}", path.name.text));
        let function = function
            .unwrap_or_else(|| self.new_function(name, parameters.clone(), result.clone(), path.span()));
        self.program.constructors[id].image = Some(function);
        let clause = self.clause(image.pattern.as_slice(), &parameters, &image.body, &result);
        self.program.functions[function].clauses.push(clause);
    }

    /// A constructor's argument as an image sees it: each variable has become its solution.
    fn with_solutions(&self, ty: &Ty) -> Ty {
        match &**ty {
            Type::Known(Head::Var(system), _) => {
                Head::Power.of([self.program.systems[*system].solution.clone()])
            }
            Type::Known(Head::Pair, halves) => {
                Head::Pair.of(halves.iter().map(|half| self.with_solutions(half)))
            }
            Type::Tagged(..) if ty.mentions(&|head| matches!(head, Head::Var(_))) => {
                self.with_solutions(&untagged(ty))
            }
            _ => ty.clone(),
        }
    }
}

/// The right sides in the sugar `X <- a + b`.
fn summands(term: &Term) -> Vec<&Term> {
    match &term.kind {
        TermKind::Binary(Operator::Plus, left, right) => [summands(left), summands(right)].concat(),
        _ => vec![term],
    }
}
