//! `type` declarations: names for types, and data whose constructors may hold functions and the data itself.

use rabbit_runtime::source::Span;

use super::Checker;
use super::infer::{Goal, Need};
use super::pattern::Names;
use super::scope::Value;
use crate::syntax::ast::{self, Name, Term, TypeDefinition, TypeKind};
use crate::typed::ty::function;
use crate::typed::{Callee, Class, Data, DataId, Head, PatternKind, Ty};

impl Checker<'_> {
    /// All data of a group is visible throughout it. Another name is visible to the data, and from where it is given.
    pub fn types(&mut self, group: &[(Name, TypeDefinition)]) {
        let written = group.iter().flat_map(|(_, definition)| match definition {
            TypeDefinition::Alias(ty) => vec![ty],
            TypeDefinition::Variants(variants) => variants.iter().flat_map(|(_, payload)| payload).collect(),
        });
        let has_function = written.collect::<Vec<_>>().into_iter().any(|ty| self.mentions_function(ty));
        let mut pending = Vec::new();
        for (name, definition) in group {
            if let TypeDefinition::Variants(variants) = definition {
                let id = self.program.data.add(Data { name: name.text, has_function, variants: Vec::new() });
                self.name_domain(*name, Class::Set, Head::Data { id, has_function }.ty());
                pending.push((id, variants));
            }
        }
        for (name, definition) in group {
            if let TypeDefinition::Alias(ty) = definition {
                let ty = self.ty(ty);
                self.name_domain(*name, Class::Set, ty);
            }
        }
        for (id, variants) in pending {
            for (position, (name, payload)) in variants.iter().enumerate() {
                let payload = payload.as_ref().map(|ty| self.ty(ty));
                self.program.data[id].variants.push((name.text, payload));
                self.declare_new_value(*name, Value::Callee(Callee::Variant(id, position)));
            }
        }
    }

    fn mentions_function(&mut self, ty: &ast::Type) -> bool {
        match &ty.kind {
            TypeKind::Arrow(..) => true,
            TypeKind::Named(path) => {
                self.find_domain(*path).is_some_and(|domain| self.program.domains[domain].ty.has_function())
            }
            TypeKind::List(inner)
            | TypeKind::Power(inner)
            | TypeKind::Flat(inner)
            | TypeKind::Kinded(inner, _) => self.mentions_function(inner),
            TypeKind::Product(items) | TypeKind::Sum(items) => {
                items.iter().any(|it| self.mentions_function(it))
            }
            _ => false,
        }
    }

    /// Refuses a domain that would have to compare functions: as elements of a set, or as keys of a map.
    pub fn refuse_compared_functions(&mut self, ty: &Ty, span: Span) {
        match ty.shape() {
            Some((Head::Power | Head::Flat | Head::Order(_) | Head::Map, [compared, ..]))
                if compared.has_function() =>
            {
                self.require(Goal::Has(compared.clone(), Need::Equality), span)
            }
            _ => ty.arguments().iter().for_each(|part| self.refuse_compared_functions(part, span)),
        }
    }

    pub fn variant_type(&self, id: DataId, position: usize) -> Ty {
        function(self.program.data[id].variants[position].1.as_slice(), self.data_type(id))
    }

    pub fn variant_pattern(
        &mut self,
        (id, position): (DataId, usize),
        argument: Option<&Term>,
        ty: &Ty,
        names: Names,
        span: Span,
    ) -> PatternKind {
        self.equate(&self.data_type(id), ty, span);
        let (name, payload) = self.program.data[id].variants[position].clone();
        if payload.is_some() != argument.is_some() {
            let count = if payload.is_some() { "an" } else { "no" };
            self.error("wrong-arity", span, format!("`{name}` takes {count} argument"));
        }
        let payload = payload.unwrap_or_else(|| self.fresh());
        PatternKind::Variant(position, argument.map(|it| self.boxed_pattern(it, &payload, names)))
    }

    fn data_type(&self, id: DataId) -> Ty {
        Head::Data { id, has_function: self.program.data[id].has_function }.ty()
    }
}
