//! Type definitions. Nothing is inferred: these only say what a type's name means where it is written.

use std::sync::Arc;

use rabbit_runtime::Symbol;
use rabbit_runtime::limits::with_stack;
use rabbit_runtime::tree::Node;
use rustc_hash::FxHashSet;

use crate::ocaml::coverage::{Constructor, constructor};
use crate::ocaml::lower::Lowerer;
use crate::ocaml::lower::env::{Entry, Env, Owner, Scope, Space};
use crate::ocaml::lower::typing::Parent;
use crate::ocaml::syntax::{Cst, Role, Rule, Token};

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Type {
    /// Two types with one identity are the same. Two with different ones may be too.
    identity: Option<Identity>,
    /// The tags of a polymorphic variant type, as an index of `tag_sets`.
    tags: Option<usize>,
    /// Whether it is surely no other type under a new name.
    is_new: bool,
    /// An index of the `definitions` in `typing`.
    pub definition: Option<usize>,
}

impl Type {
    pub fn without_definition(self) -> Self {
        Type { definition: None, ..self }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Identity {
    /// A predefined type, or one that is known only by its path.
    Named(Symbol),
    /// The node is made just to be unique, and is no part of the tree.
    Declared(Node),
}

/// A type expression whose names are resolved.
#[derive(Clone, PartialEq, Eq)]
pub enum Form {
    Variable(Symbol),
    Applied(Identity, Vec<Form>),
    Tuple(Vec<Form>),
    Arrow(Vec<Form>),
}

impl Form {
    pub fn named(name: &str, arguments: Vec<Form>) -> Self {
        Form::Applied(Identity::Named(name.into()), arguments)
    }

    pub fn may_show_functions(&self) -> bool {
        match self {
            Form::Variable(_) | Form::Arrow(_) => true,
            Form::Applied(_, parts) | Form::Tuple(parts) => parts.iter().any(Form::may_show_functions),
        }
    }
}

impl<'a> Lowerer<'a> {
    /// There are no `items` in a signature.
    pub fn type_definition(&mut self, item: Cst<'a>, scope: &mut Scope, items: Option<&mut Vec<Node>>) {
        if item.first().has(Token::PlusEqual) {
            return self.type_extension(item.first(), scope, items);
        }
        let key = |binding: Cst| (Space::Type, binding.part(Role::Name).name());
        let bindings: Vec<Cst> = item.all(Rule::TypeBinding).filter(|it| !it.has(Token::PlusEqual)).collect();
        let (outer, mut env) = (scope.env.clone(), scope.env.clone());
        if bindings.len() > 1 {
            // They may name each other, in any order.
            for &binding in &bindings {
                env.bind(key(binding), Entry::Type(self.opaque_type(binding)));
            }
        }
        let (first, mut names) = (self.typing.definitions.len(), FxHashSet::default());
        for (definition, &binding) in (first..).zip(&bindings) {
            for name in members_in(binding).map(|member| member.first().name()) {
                // Of two in one definition, OCaml does not take the later.
                let parent = names.insert(name).then_some(Parent { definition, is_only: true });
                scope.define((Space::Variant, name), Entry::Variant(parent));
            }
            // Resolving its names may load a file, whose definitions must come after all of these.
            self.typing.definitions.push((binding, outer.clone()));
        }
        for (definition, &binding) in (first..).zip(&bindings) {
            let mut declared = Type { definition: Some(definition), ..self.declared_type(binding, &env) };
            // A signature may stand for any type that fits it.
            declared.is_new &= items.is_some();
            scope.define(key(binding), Entry::Type(declared));
        }
        if !item.has(Token::Nonrec) && !item.first().has(Token::ColonEqual) {
            let definitions = &mut self.typing.definitions[first..first + bindings.len()];
            definitions.iter_mut().for_each(|(_, env)| *env = scope.env.clone());
        }
    }

    /// The tags of a polymorphic variant type, if they can all be found.
    pub fn tags_of(&mut self, ty: Cst<'a>, env: &Env) -> Option<Vec<Constructor>> {
        with_stack(|| match ty.rule() {
            Rule::TagSpecification => Some(vec![constructor(ty)]),
            Rule::ConstructedType | Rule::ParenthesizedType => self.tags_of(ty.last(), env),
            Rule::PolymorphicVariantType => {
                let parts = ty.children().filter(|part| part.rule() != Rule::Tag);
                Some(parts.map(|part| self.tags_of(part, env)).collect::<Option<Vec<_>>>()?.concat())
            }
            Rule::TypeConstructorPath => {
                let index = self.type_named(ty, env)?.tags?;
                Some(self.tag_sets[index].iter().map(|(&tag, &arity)| (tag, arity)).collect())
            }
            _ => None,
        })
    }

    /// Only the forms of one declaration can be compared, since what is not resolved goes by its text.
    pub fn form(&mut self, ty: Cst<'a>, env: &Env) -> Form {
        let mut forms = |parts: Vec<Cst<'a>>| -> Vec<Form> {
            parts.into_iter().map(|part| with_stack(|| self.form(part, env))).collect()
        };
        let mut parts: Vec<Cst> = ty.children().collect();
        match ty.rule() {
            Rule::ParenthesizedType => with_stack(|| self.form(ty.first(), env)),
            Rule::TupleType => Form::Tuple(forms(parts)),
            Rule::FunctionType => Form::Arrow(forms(vec![ty.first(), ty.last()])),
            Rule::ConstructedType => {
                parts.pop();
                let arguments = forms(parts);
                Form::Applied(self.identity(ty.last(), env), arguments)
            }
            Rule::TypeConstructorPath => Form::Applied(self.identity(ty, env), Vec::new()),
            _ if ty.text() == "_" => Form::Variable(Symbol::new(&format!("_{}", self.at(ty).temporary().0))),
            _ if ty.text().starts_with('\'') => Form::Variable(ty.text().into()),
            _ => Form::named(ty.text(), Vec::new()),
        }
    }

    fn type_extension(&mut self, binding: Cst<'a>, scope: &mut Scope, mut items: Option<&mut Vec<Node>>) {
        let path = binding.part(Role::Name);
        let owner = match self.type_named(path, &scope.env) {
            Some(extended) if extended.is_new => Owner::Other,
            None if path.text() == "exn" => Owner::Exn,
            _ => Owner::Unsure,
        };
        for declaration in constructors_in(binding) {
            self.exception_declaration(declaration, owner, scope, items.as_deref_mut());
        }
    }

    fn declared_type(&mut self, binding: Cst<'a>, env: &Env) -> Type {
        let (mut declared, body) = (self.opaque_type(binding), binding.get(Role::Body));
        if binding.is_model() && env.path.module.as_str().is_empty() {
            declared.identity = Some(Identity::Named(binding.part(Role::Name).name()));
        }
        declared.is_new = body.is_none_or(|it| it.text() == "..") && binding.get(Role::Synonym).is_none();
        if let Some(tags) = body.and_then(|body| self.tags_of(body, env)) {
            self.tag_sets.push(Arc::new(tags.into_iter().collect()));
            declared.tags = Some(self.tag_sets.len() - 1);
        }
        let original = binding.get(Role::Synonym).or(body).and_then(|ty| renamed_by(binding, ty));
        match original.map(|path| (path, self.type_named(path, env))) {
            Some((_, Some(same))) => Type { is_new: false, ..same },
            Some((path, None)) if is_predefined(path) => {
                Type { identity: Some(self.identity(path, env)), ..declared }
            }
            _ => declared,
        }
    }

    fn opaque_type(&self, binding: Cst) -> Type {
        Type { identity: Some(Identity::Declared(self.at(binding).temporary())), ..Type::default() }
    }

    fn identity(&mut self, path: Cst<'a>, env: &Env) -> Identity {
        match self.type_named(path, env) {
            Some(found) => found.identity.unwrap_or_else(|| Identity::Declared(self.at(path).temporary())),
            // The core has a character as its code.
            None if path.text() == "char" => Identity::Named("int".into()),
            None => Identity::Named(path.text().into()),
        }
    }

    fn type_named(&mut self, path: Cst<'a>, env: &Env) -> Option<Type> {
        // This saves loading a model, or applying a functor, for an abbreviation such as `type t = Buffer.t`.
        if path.qualifier().is_some_and(|it| it.text().contains('(') || path.is_model()) {
            return None;
        }
        let Entry::Type(found) = self.declared(path, Space::Type, env)? else { return None };
        Some(found)
    }
}

/// The declarations of a type's constructors or fields.
pub fn members_in(binding: Cst) -> impl Iterator<Item = Cst> {
    let parts = binding.each(Role::Body).flat_map(Cst::children);
    parts.filter(|it| matches!(it.rule(), Rule::ConstructorDeclaration | Rule::FieldDeclaration))
}

fn constructors_in(binding: Cst) -> impl Iterator<Item = Cst> {
    binding.each(Role::Body).flat_map(|body| body.all(Rule::ConstructorDeclaration))
}

/// The path of the type that a definition only gives another name, as `type 'a t = 'a list` does.
fn renamed_by<'a>(binding: Cst<'a>, ty: Cst<'a>) -> Option<Cst<'a>> {
    if ty.rule() != Rule::ConstructedType {
        return (ty.rule() == Rule::TypeConstructorPath).then_some(ty);
    }
    let parameters = binding.children().take_while(|&it| it != binding.part(Role::Name));
    let arguments = ty.children().take_while(|&it| it != ty.last());
    parameters.map(Cst::text).eq(arguments.map(Cst::text)).then(|| ty.last())
}

fn is_predefined(path: Cst) -> bool {
    matches!(
        path.text(),
        "int" | "char" | "bool" | "unit" | "string" | "bytes" | "float" | "exn" | "list" | "array"
    )
}
