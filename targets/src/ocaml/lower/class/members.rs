//! Class types, which matter only for the private methods and the instance variables that they hide.

use std::collections::BTreeSet;
use std::rc::Rc;

use rabbit_runtime::Symbol;
use rabbit_runtime::limits::with_stack;

use super::{ClassBody, method_field};
use crate::ocaml::lower::Lowerer;
use crate::ocaml::lower::env::{Entry, Env, Scope, Space};
use crate::ocaml::lower::lookup::Presence;
use crate::ocaml::lower::names::Need;
use crate::ocaml::syntax::{Cst, Role, Rule};

/// The fields that a class shows to its heirs.
#[derive(Default)]
pub struct Members {
    pub names: BTreeSet<Symbol>,
    /// Whether it may show others too.
    is_open: bool,
}

impl Members {
    pub fn unseen() -> Rc<Self> {
        Rc::new(Members { names: BTreeSet::new(), is_open: true })
    }

    pub fn presence(&self, name: Symbol) -> Presence {
        match self.names.contains(&name) {
            true => Presence::Sure,
            false if self.is_open => Presence::Possible,
            false => Presence::Absent,
        }
    }
}

impl<'a> Lowerer<'a> {
    /// A `class type`, or a `class` in a signature, which is also a class type.
    pub fn class_type_definition(&mut self, item: Cst<'a>, scope: &mut Scope) {
        let name_of = |binding: Cst<'a>| binding.parts().take_while(|&it| it != binding.last()).last();
        let bindings: Vec<_> = item.parts().filter_map(|it| Some((it, name_of(it)?.name()))).collect();
        for &(_, name) in &bindings {
            scope.define((Space::ClassType, name), Entry::ClassType(None));
        }
        for (binding, name) in bindings {
            let members = self.class_members(binding.last(), &scope.env);
            let index = self.add_class(ClassBody { code: None, members, is_constrained: true });
            scope.define((Space::ClassType, name), Entry::ClassType(Some(index)));
            if item.rule() == Rule::ClassDefinition {
                let maker = scope.unknown(name);
                scope.define((Space::Class, name), Entry::Class(maker, Some(index)));
            }
        }
    }

    /// The class, with only the members that its specification shows. Without one, any may be hidden.
    pub fn restrict_class(&mut self, class: Entry, specified: Option<usize>) -> Entry {
        let Entry::Class(maker, body) = class else { return class };
        let members = specified.map_or_else(Members::unseen, |it| self.classes[it].members.clone());
        let code = body.and_then(|index| self.classes[index].code.clone());
        Entry::Class(maker, Some(self.add_class(ClassBody { code, members, is_constrained: true })))
    }

    /// The members of a class expression or a class type, which are written alike.
    pub fn class_members(&mut self, node: Cst<'a>, env: &Env) -> Rc<Members> {
        let mut members = Members::default();
        self.add_members(node, env, &mut members);
        Rc::new(members)
    }

    fn add_members(&mut self, node: Cst<'a>, env: &Env, members: &mut Members) {
        if let Some(name) = defined_by(node) {
            members.names.insert(name);
            return;
        }
        let mut env = env.clone();
        let parts: Vec<Cst> = match node.rule() {
            Rule::ClassPath => return self.add_named_members(node, Space::Class, &env, members),
            Rule::ClassApplication => vec![node.first()],
            Rule::InheritanceDefinition => vec![node.part(Role::Class)],
            _ if keyword(node) == "object" => node.parts().filter(|&it| has_members(it)).collect(),
            _ if is_extension(node) || node.last() == node => {
                members.is_open = true;
                return;
            }
            _ if is_name(node.last()) => {
                return self.add_named_members(node, Space::ClassType, &env, members);
            }
            // Whatever else there is ends with the class or the class type that matters.
            _ => vec![node.last()],
        };
        if let Some(open) = node.find(Rule::OpenModule) {
            let module = self.module_path(open.part(Role::Module), Need::Interface, &env);
            env.open(module);
        }
        for part in parts {
            with_stack(|| self.add_members(part, &env, members));
        }
    }

    fn add_named_members(&mut self, path: Cst<'a>, space: Space, env: &Env, members: &mut Members) {
        let key = (space, path.last().name());
        let found = match path.qualifier() {
            Some(qualifier) => {
                let module = self.module_path(qualifier, space.need(), env);
                self.declared_member(module, key, space.need())
            }
            None => self.declared_name(key, space.need(), env),
        };
        let Some(Entry::Class(_, Some(index)) | Entry::ClassType(Some(index))) = found else {
            members.is_open = true;
            return;
        };
        members.names.extend(&self.classes[index].members.names);
        members.is_open |= self.classes[index].members.is_open;
    }

    pub fn add_class(&mut self, class: ClassBody<'a>) -> usize {
        self.classes.push(class);
        self.classes.len() - 1
    }
}

/// The class type that a class is declared to have.
pub fn constraint_of(binding: Cst) -> Option<Cst> {
    let after_name = binding.children().skip_while(|it| it.rule() != Rule::ClassName).skip(1);
    after_name.filter(|it| it.rule() != Rule::Parameter).find(|&it| Some(it) != binding.get(Role::Body))
}

/// Whether a part of an `object` is a method, a variable or a parent, or may become one.
fn has_members(part: Cst) -> bool {
    matches!(keyword(part), "method" | "val" | "inherit") || is_extension(part)
}

/// The field of a method or of an instance variable.
fn defined_by(part: Cst) -> Option<Symbol> {
    let variable = || part.find(Rule::InstanceVariableName).map(Cst::name);
    part.find(Rule::MethodName).map(method_field).or_else(variable)
}

fn is_extension(node: Cst) -> bool {
    matches!(
        node.rule(),
        Rule::Extension | Rule::QuotedExtension | Rule::ItemExtension | Rule::QuotedItemExtension
    )
}

/// Whether it is the name that a class type's path ends with.
fn is_name(node: Cst) -> bool {
    node.children().next().is_none() && node.text().starts_with(|it: char| it.is_lowercase() || it == '_')
}

fn keyword(node: Cst<'_>) -> &str {
    node.text().split(|it: char| !it.is_alphanumeric() && !"_'".contains(it)).next().unwrap_or_default()
}
