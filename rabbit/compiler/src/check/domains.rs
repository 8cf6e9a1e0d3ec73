//! Set expressions, lattice expressions and types.

use rabbit_runtime::Symbol;
use rabbit_runtime::diagnostic::Diagnostic;
use rabbit_runtime::source::Span;

use super::Checker;
use super::infer::{Goal, Need};
use super::scope::{TARGET, Value, did_you_mean};
use super::signatures::{has_kind, kind_name};
use crate::suggest;
use crate::syntax::ast::{self, Name, Path, TermKind, TypeKind};
use crate::typed::ty::tuple;
use crate::typed::{Adjustment, Class, Domain, DomainId, EnumId, Head, Order, Range, SystemId, Tag, Ty};

impl From<ast::Class> for Class {
    fn from(class: ast::Class) -> Self {
        match class {
            ast::Class::Set => Class::Set,
            ast::Class::Lattice => Class::Lattice,
        }
    }
}

impl Checker<'_> {
    pub fn name_domain(&mut self, name: Name, class: Class, ty: Ty) -> DomainId {
        let ty = Tag::Named(self.program.domains.next_id(), class).on(ty);
        self.allow_casts_into(&ty);
        let domain = self.program.domains.add(Domain {
            name: name.text,
            span: name.span,
            analysis: self.analysis,
            ty,
        });
        self.declare_domain(name, domain);
        domain
    }

    pub fn domain_expression(&mut self, ty: &ast::Type, class: Class) -> Ty {
        match class {
            Class::Set => self.set(ty),
            Class::Lattice => self.lattice(ty),
        }
    }

    /// The values of a lattice are a set too.
    pub fn set(&mut self, ty: &ast::Type) -> Ty {
        match &ty.kind {
            TypeKind::Interval(low, high) => {
                let [low, high] = [low, high].map(|bound| self.expr(bound, &Head::Int.ty()));
                Tag::Range(self.program.ranges.add(Range { low, high })).on(Head::Int.ty())
            }
            TypeKind::Enumeration(names) => self.enumeration(names),
            TypeKind::Power(element) => Head::Power.of([self.set(element)]),
            TypeKind::List(element) => Head::List.of([self.set(element)]),
            TypeKind::Product(items) => tuple(&items.iter().map(|item| self.set(item)).collect::<Vec<_>>()),
            TypeKind::Sum(items) => Head::Sum.of(items.iter().map(|item| self.set(item)).collect::<Vec<_>>()),
            TypeKind::Arrow(key, value) => Head::Map.of([self.set(key), self.set(value)]),
            TypeKind::Flat(_) | TypeKind::Order { .. } => {
                self.error("not-a-set", ty.span, "this makes a lattice: declare it with `lattice`");
                self.lattice(ty)
            }
            TypeKind::Kinded(inner, _) => self.set(inner),
            _ => self.ty(ty),
        }
    }

    fn lattice(&mut self, ty: &ast::Type) -> Ty {
        match &ty.kind {
            TypeKind::Flat(base) => Head::Flat.of([self.set(base)]),
            TypeKind::Power(element) => Head::Power.of([self.set(element)]),
            TypeKind::Product(items) => {
                tuple(&items.iter().map(|item| self.lattice(item)).collect::<Vec<_>>())
            }
            TypeKind::Sum(items) => {
                Head::Coalesced.of(items.iter().map(|item| self.lattice(item)).collect::<Vec<_>>())
            }
            TypeKind::Arrow(key, value) if self.is_written_as_lattice(key) => {
                Head::Map.of([self.lattice(key), self.lattice(value)])
            }
            TypeKind::Arrow(key, value) => Head::Map.of([self.set(key), self.lattice(value)]),
            TypeKind::Order { base, join, meet } => self.order(base, [join, meet], ty.span),
            _ => {
                let found = self.set(ty);
                if found.is_lattice() == Some(false)
                    || found.name().is_some_and(|(_, class)| class == Class::Set)
                {
                    let name = self.program.describe(&found);
                    let error =
                        Diagnostic::error("not-a-lattice", format!("`{name}` is a set, not a lattice"));
                    self.complain(
                        error.at(ty.span).help(format!("`flat {name}` and `power {name}` are lattices")),
                    );
                    return self.fresh();
                }
                found
            }
        }
    }

    fn is_written_as_lattice(&self, ty: &ast::Type) -> bool {
        match &ty.kind {
            TypeKind::Flat(_) | TypeKind::Order { .. } => true,
            TypeKind::Product(items) | TypeKind::Sum(items) => {
                items.iter().any(|it| self.is_written_as_lattice(it))
            }
            TypeKind::Arrow(_, value) => self.is_written_as_lattice(value),
            _ => false,
        }
    }

    /// Enumerations with the same elements are one type, as the report's structural types ask.
    fn enumeration(&mut self, names: &[Name]) -> Ty {
        let elements: Vec<Symbol> = names.iter().map(|name| name.text).collect();
        let id = self.intern_enumeration(elements);
        for name in names {
            let position = self.program.enums[id].iter().position(|&element| element == name.text);
            self.declare_new_value(*name, Value::Element(id, position.unwrap_or_default() as u32));
        }
        Head::Enum(id).ty()
    }

    pub fn intern_enumeration(&mut self, elements: Vec<Symbol>) -> EnumId {
        let sorted =
            |elements: &[Symbol]| elements.iter().copied().collect::<std::collections::BTreeSet<_>>();
        let known =
            self.program.enums.iter().find(|(_, known)| sorted(known) == sorted(&elements)).map(|(id, _)| id);
        known.unwrap_or_else(|| self.program.enums.add(elements))
    }

    fn order(&mut self, base: &ast::Type, operations: [&Option<Vec<ast::Rule>>; 2], span: Span) -> Ty {
        let base = self.set(base);
        self.allow_casts_into(&base);
        // Where the base set has ends of its own, the words mean those.
        let has_ends = base.is_lattice() == Some(true);
        let yielded = operations.map(|rules| {
            let results = rules.iter().flatten().flat_map(|rule| results(&rule.body));
            results
                .filter(|it| !has_ends && matches!(it, TermKind::Top | TermKind::Bottom))
                .collect::<Vec<_>>()
        });
        let order = self.program.orders.add(Order {
            analysis: self.analysis,
            base: base.clone(),
            join: None,
            meet: None,
            names_top: yielded.iter().flatten().any(|end| matches!(end, TermKind::Top)),
            names_bottom: yielded.iter().flatten().any(|end| matches!(end, TermKind::Bottom)),
            span,
        });
        let (lattice, pair) = (Head::Order(order).of([base.clone()]), tuple(&[base.clone(), base.clone()]));
        let [join, meet] = [("user_join", 0), ("user_meet", 1)].map(|(name, position)| {
            let rules = operations[position].as_ref()?;
            let result = if yielded[position].is_empty() { base.clone() } else { lattice.clone() };
            self.allow_casts_into(&result);
            let function = self.function_of_rules(Symbol::new(name), rules, pair.clone(), result, span);
            self.expect_complete_function(function);
            Some(function)
        });
        (self.program.orders[order].join, self.program.orders[order].meet) = (join, meet);
        lattice
    }

    /// `widen L with ...` or `narrow L with ...`.
    pub fn adjustment(&mut self, keyword: &str, path: Path, rules: &[ast::Rule]) -> Option<Adjustment> {
        let lattice = self.domain(path, "lattice")?;
        let ty = self.program.domains[lattice].ty.clone();
        if ty.name().is_some_and(|(_, class)| class == Class::Set) {
            self.error("not-a-lattice", path.span(), format!("`{path}` is a set, not a lattice"));
            return None;
        }
        let pair = tuple(&[ty.clone(), ty.clone()]);
        let takes_pair = rules.iter().any(|rule| is_pair_pattern(&rule.pattern));
        // Where the lattice's own values can be pairs, only the rest of the types can tell the arities apart.
        let candidates = match (takes_pair, ty.mentions(&|head| head == Head::Pair)) {
            (true, false) => vec![pair],
            (true, true) => vec![pair, ty.clone()],
            (false, _) => vec![ty.clone(), pair],
        };
        let parameter = self.fresh();
        let wanted = "a value of the lattice, or a pair of them";
        self.require(Goal::OneOf { ty: parameter.clone(), candidates, wanted }, rules[0].pattern.span);
        let name = Symbol::new(&format!("user_{keyword}_{}", path.name.text));
        Some(Adjustment {
            lattice,
            function: self.function_of_rules(name, rules, parameter, ty, path.span()),
        })
    }

    /// A type in an annotation or a signature.
    pub fn ty(&mut self, ty: &ast::Type) -> Ty {
        let found = match &ty.kind {
            TypeKind::Named(path) => self.named_type(*path),
            TypeKind::Escape(path) => self.escaped_type(*path),
            TypeKind::Power(element) => {
                let element = self.ty(element);
                self.require(Goal::Has(element.clone(), Need::Equality), ty.span);
                Some(Head::Power.of([element]))
            }
            TypeKind::List(element) => Some(Head::List.of([self.ty(element)])),
            TypeKind::Product(items) => {
                Some(tuple(&items.iter().map(|item| self.ty(item)).collect::<Vec<_>>()))
            }
            TypeKind::Arrow(from, to) => Some(Head::Function.of([self.ty(from), self.ty(to)])),
            TypeKind::Flat(base) => self.declared_target(&[Head::Flat], std::slice::from_ref(base), ty.span),
            TypeKind::Sum(items) => self.declared_target(&[Head::Sum, Head::Coalesced], items, ty.span),
            TypeKind::Term(path) => self.system(*path).map(|system| Head::Term(system).ty()),
            TypeKind::Constraints(path) => {
                self.system(*path).map(|it| Head::Power.of([Head::Constraint(it).ty()]))
            }
            TypeKind::Var(Some(path)) => self.system(*path).map(|system| Head::Var(system).ty()),
            TypeKind::Var(None) => self.current_system(ty.span).map(|system| Head::Var(system).ty()),
            TypeKind::Kinded(inner, kind) => {
                let found = self.ty(inner);
                // A lattice may be marked as a key: that is what the marks are for.
                if !has_kind(&found, *kind) && !matches!(kind, ast::Kind::Index | ast::Kind::Syntree) {
                    let message =
                        format!("`{}` is not of kind `{}`", self.program.describe(&found), kind_name(*kind));
                    self.error("wrong-kind", ty.span, message);
                }
                Some(found)
            }
            TypeKind::Interval(..) | TypeKind::Enumeration(_) | TypeKind::Order { .. } => {
                self.error(
                    "not-a-type",
                    ty.span,
                    "this makes a new domain: declare it, and use its name here",
                );
                None
            }
        };
        found.unwrap_or_else(|| self.fresh())
    }

    fn declared_target(&mut self, heads: &[Head], parts: &[ast::Type], span: Span) -> Option<Ty> {
        let parts: Vec<Ty> = parts.iter().map(|part| self.ty(part)).collect();
        let is_written = |target: &&Ty| heads.iter().any(|head| head.of(parts.clone()).same(target));
        let declared = self.cast_targets().iter().rev().find(is_written).cloned();
        if declared.is_none() {
            let name = self.program.describe(&heads[0].of(parts));
            self.error("undeclared-domain", span, format!("no set or lattice is declared as `{name}`"));
        }
        declared
    }

    fn named_type(&mut self, path: Path) -> Option<Ty> {
        match self.find_domain(path) {
            Some(domain) => Some(self.program.domains[domain].ty.clone()),
            None if path.qualifier.is_some_and(|it| it.text.as_str() == TARGET) => self.escaped_type(path),
            None => primitive(path).or_else(|| self.domain(path, "set or lattice").map(|_| Head::Unit.ty())),
        }
    }

    /// `Ast.exp` as an expression, which stands for all the nodes of that sort.
    pub fn find_sort(&mut self, path: Path) -> Option<Ty> {
        path.qualifier.filter(|it| it.text.as_str() == TARGET)?;
        let (schema, name) = (self.tree_schema(path.span())?, path.name.text.as_str());
        let is_known = schema.find_sort(name).is_some() || schema.find_supertype(name).is_some();
        is_known.then(|| self.escaped_type(path))?
    }

    fn escaped_type(&mut self, path: Path) -> Option<Ty> {
        match (path.qualifier, path.name.text.as_str()) {
            (None, "Interval") => return Some(Head::Interval.ty()),
            (None, "Zone") => return Some(Head::Zone.ty()),
            _ => {}
        }
        if let Some(primitive) = primitive(path) {
            return Some(primitive);
        }
        let schema = self.tree_schema(path.span())?;
        let is_target = path.qualifier.is_none_or(|it| it.text.as_str() == TARGET);
        let sort = schema.find_sort(path.name.text.as_str()).filter(|_| is_target);
        if sort.is_none() {
            if let Some((number, supertype)) =
                schema.find_supertype(path.name.text.as_str()).filter(|_| is_target)
            {
                return Some(Tag::Supertype(number).on(Head::Node(supertype.sort).ty()));
            }
            let names = schema.sorts.iter().chain(schema.supertypes.iter().map(|it| &it.name));
            let sorts: Vec<String> = names.map(|sort| format!("{TARGET}.{sort}")).collect();
            let message = format!("the target `{}` has no type `{path}`", schema.target);
            let error = Diagnostic::error("unknown-name", message).at(path.span());
            let error = error.help(format!("its types are {}", sorts.join(", ")));
            self.complain(did_you_mean(
                error,
                suggest::closest(&format!("{TARGET}.{}", path.name.text), &sorts),
            ));
        }
        sort.map(|sort| Head::Node(sort).ty())
    }

    fn system(&mut self, path: Path) -> Option<SystemId> {
        let domain = self.domain(path, "constraint set")?;
        let system = self.systems.get(&domain).copied();
        if system.is_none() {
            self.error("not-a-constraint-set", path.span(), format!("`{path}` is not a constraint set"));
        }
        system
    }

    /// What a bare `var` refers to: the latest constraint set of this analysis.
    fn current_system(&mut self, span: Span) -> Option<SystemId> {
        let latest = self.latest_systems.get(&self.analysis).copied();
        if latest.is_none() {
            self.error(
                "not-a-constraint-set",
                span,
                "`var` needs a constraint set, and this analysis has none",
            );
        }
        latest
    }
}

fn primitive(path: Path) -> Option<Ty> {
    let head = match path.to_string().as_str() {
        "int" => Head::Int,
        "bool" => Head::Bool,
        "real" => Head::Real,
        "string" => Head::Text,
        "unit" => Head::Unit,
        _ => return None,
    };
    Some(head.ty())
}

/// The terms whose value `term` may take as its own.
fn results(term: &ast::Term) -> Vec<&TermKind> {
    match &term.kind {
        TermKind::If(_, yes, no) => [results(yes), results(no)].concat(),
        TermKind::Case(_, rules) => rules.iter().flat_map(|rule| results(&rule.body)).collect(),
        TermKind::Let(_, body) => results(body),
        other => vec![other],
    }
}

fn is_pair_pattern(pattern: &ast::Term) -> bool {
    match &pattern.kind {
        TermKind::Tuple(items) => items.len() >= 2,
        TermKind::With(inner, _) | TermKind::Annotated(inner, _) => is_pair_pattern(inner),
        TermKind::As(left, right) | TermKind::Binary(ast::Operator::Or, left, right) => {
            is_pair_pattern(left) || is_pair_pattern(right)
        }
        _ => false,
    }
}
