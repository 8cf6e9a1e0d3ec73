//! Looking up names and paths.

use rabbit_runtime::Symbol;
use rabbit_runtime::limits::with_stack;
use rabbit_runtime::tree::Node;

use super::Lowerer;
use super::env::{Entry, Env, Exception, Key, Module, Space, Structure, Unknown, Value};
use crate::ocaml::draft::At;
use crate::ocaml::syntax::{Cst, Rule};

/// Files may use each other's types in a cycle, so a file's code is lowered only if it is needed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Need {
    Interface,
    Code,
}

impl Space {
    fn need(self) -> Need {
        match self {
            Space::Variant | Space::Type | Space::ModuleType => Need::Interface,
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

    pub(super) fn resolve_name(&mut self, key: Key, env: &Env) -> Entry {
        self.declared_name(key, key.0.need(), env).unwrap_or_else(|| self.undeclared_name(key, env))
    }

    pub(super) fn value(&mut self, path: Cst<'a>, env: &Env) -> Value {
        self.resolve(path, Space::Value, env).value()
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
        }
    }

    pub(super) fn note_use(&mut self, binder: Node, at: At) {
        if let Some(&subject) = self.unseen.get(&binder) {
            self.assume(at.span, subject);
        }
    }

    pub(super) fn unknown(&mut self, unknown: Unknown, mut operands: Vec<Node>, at: At) -> Node {
        self.assume(at.span, unknown.path);
        operands.extend(unknown.holds.map(|binder| at.var(binder)));
        at.unknown(unknown.path, operands)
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

    /// The program's own files hide the models.
    pub(super) fn module_name(&mut self, name: Symbol, need: Need, env: &Env, at: At) -> Module {
        let key = (Space::Module, name);
        let local = self.local_name(key, need, env).map(Entry::module);
        let found = local.or_else(|| self.file_named(name, env, at));
        let found = found.or_else(|| self.prelude_name(key, env).map(Entry::module));
        found.unwrap_or_else(|| self.undeclared_name(key, env).module())
    }

    pub(super) fn declared_member(&mut self, module: Module, key: Key, need: Need) -> Option<Entry> {
        match self.contents(module, Some(key), need) {
            Module::Structure(index) => self.structures[index].members.get(&key).copied(),
            _ => None,
        }
    }

    pub(super) fn member(&mut self, module: Module, key: Key, need: Need) -> Entry {
        match self.contents(module, Some(key), need) {
            Module::Structure(index) => {
                let Structure { path, members, rest } = &self.structures[index];
                let fallback = rest.unwrap_or(Module::unknown(*path));
                members.get(&key).copied().unwrap_or_else(|| self.member(fallback, key, need))
            }
            Module::Packed(record) => self.packed_member(record, key),
            Module::Forward(index) => self.forward_member(index, key),
            Module::Unknown(unknown) => Entry::unknown(key.0, unknown.member(key.1)),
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
            other => (Vec::new(), Some(other)),
        }
    }

    /// The module that stands for whatever `module` has and does not declare.
    pub(super) fn unlisted(&mut self, module: Module) -> Option<Module> {
        match self.contents(module, None, Need::Interface) {
            Module::Structure(index) => self.structures[index].rest,
            other => Some(other),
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

    fn declared_name(&mut self, key: Key, need: Need, env: &Env) -> Option<Entry> {
        self.local_name(key, need, env).or_else(|| self.prelude_name(key, env))
    }

    fn local_name(&mut self, key: Key, need: Need, env: &Env) -> Option<Entry> {
        let (bound, mut opened) = env.find(key);
        opened.find_map(|module| self.opened_member(module, key, need, env)).or(bound)
    }

    fn prelude_name(&mut self, key: Key, env: &Env) -> Option<Entry> {
        let mut models = env.prelude.iter().map(|&name| Module::Model(Symbol::new(name)));
        models.find_map(|model| self.opened_member(model, key, Need::Code, env))
    }

    fn opened_member(&mut self, module: Module, key: Key, need: Need, env: &Env) -> Option<Entry> {
        let entry = self.declared_member(module, key, need)?;
        (env.unit.is_none() || !self.is_private(key, entry)).then_some(entry)
    }

    fn undeclared_name(&mut self, key: Key, env: &Env) -> Entry {
        let unlisted: Vec<Module> = env.opens().filter_map(|module| self.unlisted(module)).collect();
        let is_plain = |module: &Module| matches!(module, Module::Unknown(Unknown { holds: None, .. }));
        // A module may as well be another library, and with several open there is no telling which has it.
        let source = match unlisted[..] {
            [only] if key.0 != Space::Module => Some(only),
            _ => unlisted.into_iter().find(|module| !is_plain(module)),
        };
        match source {
            Some(module) => self.member(module, key, Need::Code),
            None => Entry::unknown(key.0, Unknown::named(key.1)),
        }
    }
}

impl Entry {
    pub fn unknown(space: Space, unknown: Unknown) -> Self {
        match space {
            Space::Value => Entry::Value(Value::Unknown(unknown)),
            Space::Exception => Entry::Exception(Exception::Foreign(unknown.path)),
            Space::Variant => Entry::Variant,
            Space::Type => Entry::Type(None),
            Space::Module | Space::ModuleType => Entry::Module(Module::Unknown(unknown)),
            Space::Class => Entry::Class(Value::Unknown(unknown), None),
        }
    }

    pub fn value(self) -> Value {
        let (Entry::Value(value) | Entry::Class(value, _)) = self else { unreachable!("not a value") };
        value
    }

    pub fn exception(self) -> Exception {
        let Entry::Exception(exception) = self else { unreachable!("not an exception") };
        exception
    }

    pub fn module(self) -> Module {
        let Entry::Module(module) = self else { unreachable!("not a module") };
        module
    }
}
