//! Looking up names and paths.

use rabbit_runtime::Symbol;
use rabbit_runtime::limits::with_stack;
use rabbit_runtime::tree::Node;

use super::Lowerer;
use super::env::{Entry, Env, Exception, Key, Module, Owner, Space, Structure, Unknown, Value};
use super::structure::Type;
use crate::ocaml::draft::At;
use crate::ocaml::syntax::{Cst, Rule, capitalize};

/// Files may use each other's types in a cycle, so a file's code is lowered only if it is needed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Need {
    Interface,
    Code,
}

impl Space {
    pub fn need(self) -> Need {
        match self {
            Space::Variant | Space::Type | Space::ModuleType | Space::ClassType => Need::Interface,
            Space::Value | Space::Exception | Space::Module | Space::Class => Need::Code,
        }
    }
}

impl<'a> Lowerer<'a> {
    /// What a path, or a bare name, is declared to be.
    pub(super) fn declared(&mut self, path: Cst<'a>, space: Space, env: &Env) -> Option<Entry> {
        let key = (space, path.name());
        match path.qualifier() {
            Some(qualifier) => {
                let module = self.module_path(qualifier, space.need(), env);
                self.declared_member(module, key, space.need())
            }
            None => self.declared_name(key, space.need(), env),
        }
    }

    /// The same, with a stand-in for what is declared nowhere in sight.
    pub(super) fn resolve(&mut self, path: Cst<'a>, space: Space, env: &Env) -> Entry {
        let key = (space, path.name());
        match path.qualifier() {
            Some(qualifier) => {
                let module = self.module_path(qualifier, space.need(), env);
                self.member(module, key, space.need())
            }
            None => self.resolve_name(key, env),
        }
    }

    pub(super) fn value(&mut self, path: Cst<'a>, env: &Env) -> Value {
        self.resolve(path, Space::Value, env).value()
    }

    /// The declared value, or the whole module, that a path from unparsed text leads to.
    pub(super) fn dotted_name(&mut self, path: &[Symbol], env: &Env, at: At) -> Option<Node> {
        let mut module = None;
        for &name in path {
            let space =
                if name.as_str().starts_with(char::is_uppercase) { Space::Module } else { Space::Value };
            let entry = match (module, space) {
                (Some(outer), _) => self.declared_member(outer, (space, name), Need::Code)?,
                (None, Space::Module) => Entry::Module(self.module_name(name, Need::Code, env, at)),
                (None, _) => self.declared_name((space, name), Need::Code, env)?,
            };
            match entry {
                Entry::Module(inner) => module = Some(inner),
                _ => return Some(self.mention(entry.value(), at)),
            }
        }
        module.filter(|module| !matches!(module, Module::Unknown(_))).map(|module| self.pack(module, at))
    }

    /// An expression that yields `value`.
    pub(super) fn mention(&mut self, value: Value, at: At) -> Node {
        match value {
            Value::Var(binder) => {
                self.note_use(binder, at);
                at.var(binder)
            }
            Value::Read(expression) => at.copy(expression),
            Value::Unknown(unknown) => self.unknown(unknown, Vec::new(), at),
            Value::Several(_) => {
                at.any_of(self.values_of(value).into_iter().map(|it| self.mention(it, at)).collect())
            }
        }
    }

    pub(super) fn note_use(&mut self, binder: Node, at: At) {
        self.demand(binder);
        if let Some(&subject) = self.unseen.get(&binder) {
            self.assume(at.span, public_name(subject));
        }
    }

    pub(super) fn unknown(&mut self, unknown: Unknown, mut operands: Vec<Node>, at: At) -> Node {
        let subject = public_name(unknown.path);
        if !unknown.is_doubt {
            self.assume(at.span, subject);
        }
        operands.extend(unknown.holds.map(|binder| at.var(binder)));
        at.unknown(subject, operands)
    }

    pub(super) fn module_path(&mut self, path: Cst<'a>, need: Need, env: &Env) -> Module {
        let Some(qualifier) = path.qualifier() else {
            return self.module_name(path.name(), need, env, self.at(path));
        };
        let outer = with_stack(|| self.module_path(qualifier, need, env));
        if path.last().rule() == Rule::ModuleName {
            return self.member(outer, (Space::Module, path.name()), need).module();
        }
        // `F(X)` in a type, which runs no code.
        let argument = with_stack(|| self.module_path(path.last(), need, env));
        self.apply_functor(outer, argument, env.path, self.at(path), &mut Vec::new())
    }

    pub(super) fn declared_member(&mut self, module: Module, key: Key, need: Need) -> Option<Entry> {
        match self.contents(module, Some(key), need) {
            Module::Structure(index) => self.structures[index].members.get(&key).copied(),
            several @ Module::Several(_) => {
                let is_declared = self
                    .modules_of(several)
                    .into_iter()
                    .any(|it| self.declared_member(it, key, need).is_some());
                is_declared.then(|| self.member(several, key, need))
            }
            Module::Root(_) if key.0 == Space::Module => Some(self.member(module, key, need)),
            _ => None,
        }
    }

    pub(super) fn member(&mut self, module: Module, key: Key, need: Need) -> Entry {
        match self.contents(module, Some(key), need) {
            Module::Structure(index) => {
                let Structure { path, members, rest, .. } = &self.structures[index];
                let fallback = rest.unwrap_or(Module::unknown(*path));
                members.get(&key).copied().unwrap_or_else(|| self.member(fallback, key, need))
            }
            Module::Packed(record) => self.packed_member(record, key),
            Module::Forward(index) => self.forward_member(index, key),
            Module::Unknown(unknown) => Entry::unknown(key.0, unknown.member(key.1)),
            Module::Root(unit) if key.0 == Space::Module => Entry::Module(self.root_member(unit, key.1)),
            several @ Module::Several(_) => self
                .member_of_several(several, key, need)
                .unwrap_or_else(|| self.member(self.modules_of(several)[0], key, need)),
            _ => Entry::unknown(key.0, Unknown::named(key.1)),
        }
    }

    /// The members in a fixed order, and the module that has those that cannot be listed.
    pub(super) fn members(&mut self, module: Module, need: Need) -> (Vec<(Key, Entry)>, Option<Module>) {
        match self.contents(module, None, need) {
            Module::Structure(index) => {
                let structure = &self.structures[index];
                let mut members: Vec<_> = structure.members.iter().map(|(&key, &it)| (key, it)).collect();
                members.sort_by_key(|&(key, _)| key);
                self.members_made += members.len();
                (members, structure.rest)
            }
            several @ Module::Several(_) => self.members_of_several(several, need),
            other => (Vec::new(), Some(other)),
        }
    }

    /// The module that stands for whatever `module` has and does not declare.
    pub(super) fn unlisted(&mut self, module: Module) -> Option<Module> {
        match self.contents(module, None, Need::Interface) {
            Module::Structure(index) => self.structures[index].rest,
            several @ Module::Several(_) => {
                let rests: Vec<Module> =
                    self.modules_of(several).into_iter().filter_map(|it| self.unlisted(it)).collect();
                (!rests.is_empty()).then(|| self.one_of_modules(&rests))
            }
            Module::Root(_) => None,
            other => Some(other),
        }
    }

    /// Whether a member that `module` declares may be hidden all the same.
    pub(super) fn may_hide(&mut self, module: Module, key: Key, need: Need) -> bool {
        match self.contents(module, Some(key), need) {
            Module::Structure(index) => self.structures[index].unsure.contains(&key),
            several @ Module::Several(_) => {
                self.modules_of(several).into_iter().any(|it| self.may_hide(it, key, need))
            }
            _ => false,
        }
    }

    pub(super) fn add_structure(&mut self, structure: Structure) -> Module {
        self.structures.push(structure);
        Module::Structure(self.structures.len() - 1)
    }

    /// Whether `key` is a model's helper, which the user's code must not capture.
    pub(super) fn is_private(&self, key: Key, entry: Entry) -> bool {
        let name = key.1.as_str();
        let Entry::Value(Value::Var(binder)) = entry else { return false };
        name.starts_with('_') && !name.starts_with("__") && self.is_in_model(binder)
    }
}

/// A library's model may keep `Base.List` in the helper `Model_base_list`, which users have never heard of.
fn public_name(path: Symbol) -> Symbol {
    let Some(rest) = path.as_str().strip_prefix("Model_") else { return path };
    let (helper, member) = rest.split_at(rest.find('.').unwrap_or(rest.len()));
    let modules: Vec<String> = helper.splitn(2, '_').map(capitalize).collect();
    Symbol::new(&(modules.join(".") + member))
}

impl Entry {
    pub fn unknown(space: Space, unknown: Unknown) -> Self {
        match space {
            Space::Value => Entry::Value(Value::Unknown(unknown)),
            Space::Exception => Entry::Exception(Exception::Foreign(unknown.path), Owner::Unsure),
            Space::Variant => Entry::Variant(None),
            Space::Type => Entry::Type(Type::default()),
            Space::ClassType => Entry::ClassType(None),
            Space::Module | Space::ModuleType => Entry::Module(Module::Unknown(unknown)),
            Space::Class => Entry::Class(Value::Unknown(unknown), None),
        }
    }

    pub fn value(self) -> Value {
        let (Entry::Value(value) | Entry::Class(value, _)) = self else { unreachable!("not a value") };
        value
    }

    pub fn exception(self) -> Exception {
        let Entry::Exception(exception, _) = self else { unreachable!("not an exception") };
        exception
    }

    pub fn module(self) -> Module {
        let Entry::Module(module) = self else { unreachable!("not a module") };
        module
    }
}
