//! What a type expression, or the name of a constructor or a field, surely means.

use std::rc::Rc;

use super::{MOST_STEPS, Meanings, Parent, Ty};
use crate::ocaml::coverage::constructor;
use crate::ocaml::lower::Lowerer;
use crate::ocaml::lower::env::{Entry, Env, Key, Module, Space};
use crate::ocaml::lower::names::Need;
use crate::ocaml::lower::structure::{Type, members_in};
use crate::ocaml::syntax::{Cst, Role, Rule, Token};

/// What a module has under a name.
enum Presence {
    Sure(Entry),
    Possible,
    Absent,
}

impl<'a> Lowerer<'a> {
    /// The type that an annotation in an expression or a pattern gives.
    pub(super) fn annotation(&self, node: Cst<'a>, env: &Env) -> Ty<'a> {
        // No scope has the names of locally abstract types, and they hide others.
        let binders = [Rule::LetBinding, Rule::FunExpression, Rule::MethodDefinition, Rule::MatchCase];
        let holders = node.ancestors().into_iter().filter(|it| binders.contains(&it.rule()));
        let heads = holders.flat_map(|holder| holder.children().filter(move |&it| it != holder.last()));
        let abstracts = heads.flat_map(Cst::subtree).filter(|it| it.rule() == Rule::AbstractType);
        let mut env = env.clone();
        for name in abstracts.flat_map(Cst::children) {
            env.bind((Space::Type, name.name()), Entry::Type(Type::default()));
        }
        Ty::Written(node, Rc::new(Meanings { env, variables: Vec::new() }))
    }

    /// Resolves the outermost part of a type.
    pub(super) fn expand(&mut self, ty: Ty<'a>) -> Ty<'a> {
        self.expand_within(ty, &mut (MOST_STEPS * MOST_STEPS))
    }

    /// The type of what a function of this type yields once it has all of its arguments.
    pub(super) fn result_of(&mut self, function: Ty<'a>) -> Ty<'a> {
        let Ty::Written(mut node, meanings) = function else { return function };
        while matches!(node.rule(), Rule::FunctionType | Rule::PolymorphicType | Rule::ParenthesizedType) {
            node = node.last();
        }
        Ty::Written(node, meanings)
    }

    /// The type of a field, or of a constructor's argument, that `declaration` in a type's definition gives.
    pub(super) fn member_type(
        &self,
        definition: usize,
        arguments: &[Ty<'a>],
        declaration: Cst<'a>,
    ) -> Ty<'a> {
        let mut parts: Vec<Cst> = declaration.children().skip(1).collect();
        // The variables of a GADT's constructor are its own.
        let is_generalized = declaration.has(Token::Arrow);
        if is_generalized {
            parts.pop();
        }
        let meanings = self.meanings_in(definition, if is_generalized { &[] } else { arguments });
        match parts[..] {
            [only] => Ty::Written(only, meanings),
            _ if is_generalized || declaration.rule() == Rule::FieldDeclaration => Ty::Unsure,
            _ => Ty::Tuple(parts.into_iter().map(|part| Ty::Written(part, meanings.clone())).collect()),
        }
    }

    /// The declarations of a type's constructors or fields.
    pub(super) fn members_of_type(&self, definition: usize) -> impl Iterator<Item = Cst<'a>> + use<'a> {
        members_in(self.typing.definitions[definition].0)
    }

    /// The type of the latest constructor or field of this name.
    pub(super) fn parent_in_scope(
        &mut self,
        key: Key,
        qualifier: Option<Cst<'a>>,
        env: &Env,
    ) -> Option<Parent> {
        let Entry::Variant(parent) = self.sure_entry(key, qualifier, env)? else { return None };
        parent
    }

    /// A type whose arguments are all `argument`.
    pub(super) fn applied_to(&self, definition: usize, argument: Ty<'a>) -> Ty<'a> {
        let count = parameters(self.typing.definitions[definition].0).count();
        Ty::Declared(definition, vec![argument; count])
    }

    fn expand_within(&mut self, mut ty: Ty<'a>, steps: &mut usize) -> Ty<'a> {
        while let Ty::Written(node, meanings) = &ty {
            let Some(fewer) = steps.checked_sub(1) else { return Ty::Unsure };
            *steps = fewer;
            ty = self.expand_once(*node, meanings, steps).unwrap_or(Ty::Unsure);
        }
        ty
    }

    fn expand_once(
        &mut self,
        node: Cst<'a>,
        meanings: &Rc<Meanings<'a>>,
        steps: &mut usize,
    ) -> Option<Ty<'a>> {
        let written = |part| Ty::Written(part, meanings.clone());
        match node.rule() {
            Rule::ParenthesizedType => Some(written(node.first())),
            Rule::TupleType => Some(Ty::Tuple(node.children().map(written).collect())),
            Rule::TypeVariable => {
                meanings.variables.iter().find(|(name, _)| *name == node.text()).map(|(_, ty)| ty.clone())
            }
            Rule::TypeConstructorPath => self.applied(node, Vec::new(), &meanings.env),
            Rule::ConstructedType => {
                let arguments = node.children().filter(|&it| it != node.last()).map(written).collect();
                self.applied(node.last(), arguments, &meanings.env)
            }
            Rule::PolymorphicVariantType if !node.text().starts_with("[>") => {
                let mut tags = Vec::new();
                for part in node.children().filter(|part| part.rule() != Rule::Tag) {
                    if part.rule() == Rule::TagSpecification {
                        tags.push((constructor(part), part.children().nth(1).map_or(Ty::Unsure, written)));
                    } else {
                        let Ty::Tags(inherited) = self.expand_within(written(part), steps) else {
                            return None;
                        };
                        tags.extend(inherited);
                    }
                }
                Some(Ty::Tags(tags))
            }
            _ => None,
        }
    }

    fn applied(&mut self, path: Cst<'a>, arguments: Vec<Ty<'a>>, env: &Env) -> Option<Ty<'a>> {
        let entry = self.sure_entry((Space::Type, path.name()), path.qualifier(), env)?;
        let Entry::Type(Type { definition: Some(definition), .. }) = entry else { return None };
        if self.members_of_type(definition).next().is_some() {
            return Some(Ty::Declared(definition, arguments));
        }
        let body = self.typing.definitions[definition].0.get(Role::Body)?;
        Some(Ty::Written(body, self.meanings_in(definition, &arguments)))
    }

    fn meanings_in(&self, definition: usize, arguments: &[Ty<'a>]) -> Rc<Meanings<'a>> {
        let (binding, env) = &self.typing.definitions[definition];
        let bind = |(parameter, argument): (Cst<'a>, &Ty<'a>)| {
            // A variable in two places ties them together, and so may one that is passed on to another type.
            let uses =
                binding.each(Role::Body).flat_map(Cst::subtree).filter(|it| it.text() == parameter.text());
            let is_direct = |member: Cst| member.children().skip(1).any(|it| it.text() == parameter.text());
            let is_tied = || uses.count() > 1 || !members_in(*binding).any(is_direct);
            let is_lost =
                matches!(argument, Ty::Free) && (is_tied() || binding.find(Rule::TypeConstraint).is_some());
            (parameter.text(), if is_lost { Ty::Unsure } else { argument.clone() })
        };
        let variables = parameters(*binding).zip(arguments).map(bind).collect();
        Rc::new(Meanings { env: env.clone(), variables })
    }

    /// What a name means, unless something that cannot be seen may have declared it again.
    fn sure_entry(&mut self, key: Key, qualifier: Option<Cst<'a>>, env: &Env) -> Option<Entry> {
        if let Some(qualifier) = qualifier {
            // Resolving `F(X).t` would apply the functor.
            let is_plain = !qualifier.text().contains('(');
            let module = is_plain.then(|| self.module_path(qualifier, Need::Interface, env))?;
            let Presence::Sure(entry) = self.presence_in(module, key) else { return None };
            return Some(entry);
        }
        let (bound, opened) = env.find(key);
        let prelude = env.prelude.iter().filter(|_| bound.is_none()).map(|&name| Module::Model(name.into()));
        for module in opened.chain(prelude) {
            match self.presence_in(module, key) {
                Presence::Sure(entry) => return Some(entry),
                Presence::Possible => return None,
                Presence::Absent => {}
            }
        }
        bound
    }

    fn presence_in(&mut self, module: Module, key: Key) -> Presence {
        let Module::Structure(index) = self.contents(module, Some(key), Need::Interface) else {
            return Presence::Possible;
        };
        let structure = &self.structures[index];
        if structure.rest.is_some() || structure.unsure.contains(&key) {
            return Presence::Possible;
        }
        structure.members.get(&key).map_or(Presence::Absent, |&entry| Presence::Sure(entry))
    }
}

fn parameters(binding: Cst) -> impl Iterator<Item = Cst> {
    binding.children().take_while(move |&it| it != binding.part(Role::Name))
}
