//! Signatures: the stand-in analysis that a template is checked against, and the matching of real ones.

use std::rc::Rc;

use rabbit_runtime::diagnostic::Diagnostic;
use rabbit_runtime::source::Span;

use super::Checker;
use super::equations::marks_in_type;
use super::scope::{Module, Signature, Value, did_you_mean};
use crate::suggest;
use crate::syntax::ast::{self, Description, Kind, Name, TypeKind};
use crate::typed::ty::components;
use crate::typed::{
    Callee, Class, Equation, Expr, ExprKind, Function, Global, Head, Place, Query, Split, Ty,
};

impl<'a> Checker<'a> {
    pub fn signature(&mut self, signature: &'a ast::Signature) -> Signature<'a> {
        let descriptions = match signature {
            ast::Signature::Body(descriptions) => descriptions.as_slice(),
            ast::Signature::Named(name) => {
                if let Some(signature) = self.scope.signatures.get(&name.text) {
                    return signature.clone();
                }
                let error =
                    Diagnostic::error("unknown-name", format!("no signature is named `{}`", name.text));
                let close = suggest::closest(name.text.as_str(), self.scope.signatures.keys());
                self.complain(did_you_mean(error.at(name.span), close));
                &[]
            }
        };
        Signature { descriptions, scope: Rc::new(self.scope.clone()) }
    }

    /// An analysis of which nothing is known but its signature.
    pub fn abstract_module(&mut self, name: Name, signature: &Signature<'a>) -> Rc<Module> {
        let analysis = self.new_analysis(name.text.to_string(), true);
        self.inside(analysis, (*signature.scope).clone(), |checker| {
            signature.descriptions.iter().for_each(|description| checker.assume(description));
        })
    }

    fn assume(&mut self, description: &Description) {
        let analysis = self.analysis;
        match description {
            Description::Domain { class, name, kind, definition, constraints } => {
                let class = Class::from(*class);
                let ty = match definition {
                    Some(definition) => self.domain_expression(definition, class),
                    None => self.abstract_domain(*name, class, *kind),
                };
                let domain = self.name_domain(*name, class, ty);
                if let Some(constraints) = constraints {
                    // Images cannot be described, so solutions are taken to be of the declared set.
                    let imaged = constraints.constructors.iter().map(|it| it.name.text).collect();
                    let outer = std::mem::replace(&mut self.imaged, imaged);
                    self.constraint_set(domain, constraints, name.span);
                    self.imaged = outer;
                }
            }
            Description::Val(name, ty) => {
                let value = Expr { kind: ExprKind::Missing, ty: self.ty(ty), span: name.span };
                let global = self.program.globals.add(Global { name: name.text, analysis, value });
                self.declare_value(*name, Value::Global(global));
            }
            Description::Eqn(name, ty) => {
                let (parameters, result, marked) = self.described_equation(ty);
                let function = Function {
                    name: name.text,
                    analysis,
                    parameters,
                    result,
                    clauses: Vec::new(),
                    span: name.span,
                };
                let function = self.program.functions.add(function);
                let equation =
                    self.program.equations.add(Equation { name: name.text, analysis, function, marked });
                self.declare_value(*name, Value::Callee(Callee::Equation(equation)));
            }
            Description::Query(name, ty) => {
                let ty = self.described_query(ty);
                let query = self.program.queries.add(Query { name: name.text, analysis, ty, formula: None });
                self.declare_value(*name, Value::Query(query));
            }
        }
    }

    fn abstract_domain(&mut self, name: Name, class: Class, kind: Option<(Kind, Span)>) -> Ty {
        let mut opaque = |class| Head::Abstract(self.program.abstracts.add(name.text), class).ty();
        match kind {
            Some((Kind::Syntree | Kind::Index | Kind::Integer, span)) if class == Class::Lattice => {
                let ty = opaque(class);
                self.error(
                    "wrong-kind",
                    span,
                    "a lattice cannot have this kind: only `power`, `sum`, `product` or `arrow`",
                );
                ty
            }
            Some((Kind::Integer, _)) => Head::Int.ty(),
            Some((Kind::Power, _)) => Head::Power.of([opaque(Class::Set)]),
            Some((Kind::Product, _)) => Head::Pair.of([opaque(class), opaque(class)]),
            Some((Kind::Arrow, _)) => Head::Map.of([opaque(Class::Set), opaque(class)]),
            _ => opaque(class),
        }
    }

    /// The parameters, the result and the marked components.
    fn described_equation(&mut self, ty: &ast::Type) -> (Vec<Ty>, Ty, Vec<Place>) {
        match &ty.kind {
            TypeKind::Arrow(argument, result) => {
                (vec![self.ty(argument)], self.ty(result), marks_in_type(argument))
            }
            _ => (Vec::new(), self.ty(ty), Vec::new()),
        }
    }

    /// The type of the query's binder.
    fn described_query(&mut self, ty: &ast::Type) -> Ty {
        let binder = self.fresh();
        let described = self.ty(ty);
        self.equate(&described, &Head::Function.of([binder.clone(), Head::Bool.ty()]), ty.span);
        binder
    }

    /// `actual` with only the names of `signature`, or `None` if it does not meet it.
    pub fn restrict(&mut self, actual: &Module, signature: &Signature<'a>, span: Span) -> Option<Rc<Module>> {
        if actual.is_broken {
            return None;
        }
        let mut unmet = None;
        let scratch = self.new_analysis("signature".to_owned(), true);
        let module = self.inside(scratch, (*signature.scope).clone(), |checker| {
            unmet =
                signature.descriptions.iter().find_map(|description| checker.meet(description, actual).err());
        });
        let Some((name, reason)) = unmet else {
            return Some(Rc::new(Module { analysis: actual.analysis, ..(*module).clone() }));
        };
        let error = Diagnostic::error(
            "unmet-signature",
            format!("this analysis does not meet its signature: {reason}"),
        );
        self.complain(error.at(span).label(name.span, "required here"));
        None
    }

    fn meet(&mut self, description: &Description, actual: &Module) -> Result<(), (Name, String)> {
        let (name, outcome) = match description {
            Description::Domain { class, name, kind, definition, constraints } => {
                let outcome = self.meet_domain(*name, (*class).into(), *kind, definition.as_ref(), actual);
                if let (Ok(()), Some(constraints)) = (&outcome, constraints) {
                    return self.meet_constraints(*name, constraints, actual);
                }
                (name, outcome)
            }
            Description::Val(name, ty) => {
                (name, self.meet_value(*name, actual, |this, value| this.meet_val(value, ty)))
            }
            Description::Eqn(name, ty) => {
                (name, self.meet_value(*name, actual, |this, value| this.meet_eqn(value, ty)))
            }
            Description::Query(name, ty) => {
                (name, self.meet_value(*name, actual, |this, value| this.meet_query(value, ty)))
            }
        };
        outcome.map_err(blame(*name))
    }

    fn meet_constraints(
        &mut self,
        set: Name,
        required: &ast::ConstraintSet,
        actual: &Module,
    ) -> Result<(), (Name, String)> {
        let system = actual.names.domains.get(&set.text).and_then(|domain| self.systems.get(&domain.meaning));
        let system = *system.ok_or_else(|| blame(set)("is not a constraint set".to_owned()))?;
        for (names, index) in &required.families {
            for name in names {
                let compare = |this: &mut Self, value| match value {
                    Value::Family(id) if this.program.families[id].system == system => {
                        this.same_part("index", this.program.families[id].index.clone(), index.as_ref())
                    }
                    _ => Err(format!("is not a variable of `{}`", set.text)),
                };
                self.meet_value(*name, actual, compare).map_err(blame(*name))?;
            }
        }
        // A bare `var` in an argument is a variable of this set.
        self.latest_systems.insert(self.analysis, system);
        for ast::Constructor { name, argument, .. } in &required.constructors {
            let compare = |this: &mut Self, value| match value {
                Value::Callee(Callee::Constructor(id)) if this.program.constructors[id].system == system => {
                    let found = this.program.constructors[id].argument.clone();
                    this.same_part("argument", found, argument.as_ref())
                }
                _ => Err(format!("is not a constructor of `{}`", set.text)),
            };
            self.meet_value(*name, actual, compare).map_err(blame(*name))?;
        }
        Ok(())
    }

    fn same_part(
        &mut self,
        part: &str,
        found: Option<Ty>,
        required: Option<&ast::Type>,
    ) -> Result<(), String> {
        match (found, required.map(|required| self.set(required))) {
            (None, None) => Ok(()),
            (Some(_), None) => Err(format!("must have no {part}")),
            (None, Some(_)) => Err(format!("must have an {part}")),
            (Some(found), Some(required)) => {
                self.same_type(&found, &required).map_err(|reason| format!("has an {part} that {reason}"))
            }
        }
    }

    fn meet_domain(
        &mut self,
        name: Name,
        class: Class,
        kind: Option<(Kind, Span)>,
        definition: Option<&ast::Type>,
        actual: &Module,
    ) -> Result<(), String> {
        let domain = self.mention(*actual.names.domains.get(&name.text).ok_or("is missing")?);
        let ty = self.program.domains[domain].ty.clone();
        if ty.name().is_some_and(|(_, declared)| declared != class) {
            return Err(if class == Class::Set {
                "is a lattice, not a set"
            } else {
                "is a set, not a lattice"
            }
            .to_owned());
        }
        if let Some((kind, _)) = kind.filter(|(kind, _)| !has_kind(&ty, *kind)) {
            return Err(format!("is not of kind `{}`", kind_name(kind)));
        }
        if let Some(definition) = definition {
            let required = self.domain_expression(definition, class);
            if !alike(&ty, &required) {
                return Err(format!("is not `{}`", self.program.describe(&required)));
            }
        }
        self.declare_domain(name, domain);
        Ok(())
    }

    fn meet_value(
        &mut self,
        name: Name,
        actual: &Module,
        compare: impl FnOnce(&mut Self, Value) -> Result<(), String>,
    ) -> Result<(), String> {
        let value = self.mention(*actual.names.values.get(&name.text).ok_or("is missing")?);
        compare(self, value)?;
        self.declare_value(name, value);
        Ok(())
    }

    fn meet_val(&mut self, value: Value, required: &ast::Type) -> Result<(), String> {
        let found = self.value_type(value, required.span).ok_or("is not a value")?;
        let required = self.ty(required);
        self.same_type(&found, &required)
    }

    fn meet_eqn(&mut self, value: Value, required: &ast::Type) -> Result<(), String> {
        let Value::Callee(Callee::Equation(equation)) = value else {
            return Err("is not an equation".to_owned());
        };
        self.meet_val(value, required)?;
        let (parameters, _, marked) = self.described_equation(required);
        let required =
            parameters.first().and_then(|argument| Split::of(argument, &marked)).unwrap_or_default();
        let found = self.program.split(equation).unwrap_or_default();
        if components(&found.key_type()).len() == components(&required.key_type()).len() {
            return self.same_type(&found.key_type(), &required.key_type());
        }
        let [found, required] = [found, required].map(|split| self.program.describe(&split.key_type()));
        Err(format!("is keyed by `{found}`, not by `{required}`"))
    }

    fn meet_query(&mut self, value: Value, required: &ast::Type) -> Result<(), String> {
        let Value::Query(query) = value else { return Err("is not a query".to_owned()) };
        let required = self.described_query(required);
        self.same_type(&self.program.queries[query].ty.clone(), &required)
    }

    fn same_type(&mut self, found: &Ty, required: &Ty) -> Result<(), String> {
        if self.unify(found, required) {
            return Ok(());
        }
        Err(format!("is `{}`, not `{}`", self.program.describe(found), self.program.describe(required)))
    }
}

fn blame(name: Name) -> impl Fn(String) -> (Name, String) {
    move |reason| (name, format!("`{}` {reason}", name.text))
}

pub fn has_kind(ty: &Ty, kind: Kind) -> bool {
    let Some(head) = ty.head() else { return true };
    match kind {
        Kind::Syntree | Kind::Index => {
            !ty.has_function() && ty.name().is_none_or(|(_, class)| class == Class::Set)
        }
        Kind::Integer => head == Head::Int,
        Kind::Power => head == Head::Power,
        Kind::Sum => matches!(head, Head::Sum | Head::Coalesced | Head::Abstract(..)),
        Kind::Product => head == Head::Pair,
        Kind::Arrow => matches!(head, Head::Map | Head::Function),
    }
}

pub fn kind_name(kind: Kind) -> String {
    format!("{kind:?}").to_lowercase()
}

/// Equal, but for the joins of ordered lattices, which cannot be compared.
fn alike(one: &Ty, other: &Ty) -> bool {
    let same_head = one.head() == other.head()
        || matches!((one.head(), other.head()), (Some(Head::Order(_)), Some(Head::Order(_))));
    same_head
        && one.arguments().len() == other.arguments().len()
        && one.arguments().iter().zip(other.arguments()).all(|(one, other)| alike(one, other))
}
