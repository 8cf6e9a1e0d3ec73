//! What a name with no module before it means.

use rabbit_runtime::Symbol;

use super::Lowerer;
use super::env::{Entry, Env, Key, Module, Space, Unknown, Value};
use super::names::Need;
use crate::ocaml::coverage::CONTROL;
use crate::ocaml::draft::At;

/// Whether a model's name is in the version of the library that the program is built with.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Presence {
    Sure,
    Possible,
    Absent,
}

/// The meanings that a name may have, the innermost first.
#[derive(Default)]
struct Meanings {
    entries: Vec<Entry>,
    /// Whether one of them is declared, and not only supposed.
    is_declared: bool,
    /// Whether the last surely hides all further ones.
    is_settled: bool,
}

impl Meanings {
    fn add(&mut self, entry: Option<Entry>, presence: Presence) {
        if let Some(entry) = entry.filter(|_| presence != Presence::Absent && !self.is_settled) {
            self.entries.push(entry);
            (self.is_declared, self.is_settled) = (true, presence == Presence::Sure);
        }
    }
}

impl Lowerer<'_> {
    pub(super) fn resolve_name(&mut self, key: Key, env: &Env) -> Entry {
        self.declared_name(key, key.0.need(), env).unwrap_or_else(|| self.undeclared_name(key, env))
    }

    pub(super) fn declared_name(&mut self, key: Key, need: Need, env: &Env) -> Option<Entry> {
        let mut meanings = self.local_meanings(key, need, env);
        self.add_prelude(key, env, &mut meanings);
        meanings.is_declared.then(|| self.one_of(&meanings.entries))
    }

    /// The program's own files hide the models.
    pub(super) fn module_name(&mut self, name: Symbol, need: Need, env: &Env, at: At) -> Module {
        let key = (Space::Module, name);
        let mut meanings = self.local_meanings(key, need, env);
        if !meanings.is_settled {
            meanings.add(self.file_named(name, env, at).map(Entry::Module), Presence::Sure);
        }
        self.add_prelude(key, env, &mut meanings);
        if meanings.is_declared { self.one_of(&meanings.entries) } else { self.undeclared_name(key, env) }
            .module()
    }

    pub(super) fn presence(&self, entry: Entry) -> Presence {
        match entry {
            Entry::Value(Value::Var(binder)) => {
                self.unsure_names.get(&binder).copied().unwrap_or(Presence::Sure)
            }
            Entry::Module(Module::Model(name)) => {
                let since = self.project.models.get(name).and_then(|model| model.since());
                since.map_or(Presence::Sure, |version| self.presence_since(version))
            }
            _ => Presence::Sure,
        }
    }

    /// What stands for a value or a module that `module` does not declare, if it may have one all the same.
    pub(super) fn possible_member(&mut self, module: Module, key: Key, need: Need) -> Option<Entry> {
        if !matches!(key.0, Space::Value | Space::Module | Space::Class) {
            return None;
        }
        match self.contents(module, Some(key), need) {
            Module::Structure(index) => self.structures[index].rest.map(|rest| self.member(rest, key, need)),
            several @ Module::Several(_) => self.member_of_several(several, key, need),
            Module::Functor(_) => None,
            other => Some(self.member(other, key, need)),
        }
    }

    /// What a module that is opened or included may put in the place of an earlier name.
    pub(super) fn doubt(&mut self, module: Module, key: Key, need: Need) -> Option<Entry> {
        let is_control = key.0 == Space::Value && CONTROL.contains(&key.1.as_str());
        if is_control || !matches!(key.0, Space::Value | Space::Module | Space::Class) {
            return self.packed_doubt(module, key);
        }
        let possible = self.possible_member(module, key, need)?;
        Some(self.with_doubt(possible, true))
    }

    /// Unseen libraries are taken to leave these names alone, but a first-class module may be the program's own.
    fn packed_doubt(&mut self, module: Module, key: Key) -> Option<Entry> {
        let is_possible = match key.0 {
            Space::Value => self.coverage.variants.is_own_control(key.1),
            Space::Exception => self.coverage.variants.is_own_extension(key.1),
            _ => key.0 != Space::Variant,
        };
        let rest = is_possible.then(|| self.unlisted(module)).flatten()?;
        let packed = self.modules_of(rest).into_iter().filter(|it| matches!(it, Module::Packed(_)));
        let entries: Vec<Entry> = packed.map(|it| self.member(it, key, Need::Code)).collect();
        (!entries.is_empty()).then(|| self.one_of(&entries))
    }

    fn local_meanings(&mut self, key: Key, need: Need, env: &Env) -> Meanings {
        let (bound, opened) = env.find(key);
        let mut meanings = Meanings::default();
        for module in opened {
            self.add_opened(module, key, need, env, &mut meanings);
        }
        meanings.add(bound, Presence::Sure);
        meanings
    }

    fn add_prelude(&mut self, key: Key, env: &Env, meanings: &mut Meanings) {
        for &name in env.prelude {
            if meanings.is_settled {
                return;
            }
            self.add_opened(Module::Model(Symbol::new(name)), key, Need::Code, env, meanings);
        }
    }

    fn add_opened(&mut self, opened: Module, key: Key, need: Need, env: &Env, meanings: &mut Meanings) {
        if meanings.is_settled {
            return;
        }
        let mut is_everywhere = true;
        for module in self.modules_of(opened) {
            // Models know each other whole.
            let (entry, is_model) = (self.declared_member(module, key, need), env.unit.is_none());
            let entry = entry.filter(|&entry| is_model || !self.is_private(key, entry));
            let presence = match entry {
                None => Presence::Absent,
                Some(_) if is_model => Presence::Sure,
                Some(entry) => match self.presence(entry) {
                    Presence::Sure if self.may_hide(module, key, need) => Presence::Possible,
                    presence => presence,
                },
            };
            is_everywhere &= presence == Presence::Sure;
            match entry {
                Some(_) if presence != Presence::Absent => meanings.add(entry, Presence::Possible),
                None if !is_model => meanings.entries.extend(self.doubt(module, key, need)),
                _ => {}
            }
        }
        meanings.is_settled = is_everywhere;
    }

    pub(super) fn undeclared_name(&mut self, key: Key, env: &Env) -> Entry {
        let unlisted: Vec<Module> = env.opens().filter_map(|module| self.unlisted(module)).collect();
        let is_plain = |module: &Module| matches!(module, Module::Unknown(Unknown { holds: None, .. }));
        // A module may as well be another library, and with several open there is no telling which has it.
        let mut sources: Vec<Module> = match unlisted[..] {
            [only] if key.0 != Space::Module => vec![only],
            _ => unlisted.iter().copied().filter(|module| !is_plain(module)).collect(),
        };
        if sources.len() < unlisted.len() || sources.is_empty() {
            sources.insert(0, Module::unknown(Symbol::new("")));
        }
        let entries: Vec<Entry> =
            sources.into_iter().map(|module| self.member(module, key, Need::Code)).collect();
        let entry = self.one_of(&entries);
        // That the module was only supposed is no excuse, once the code needs it.
        if key.0 == Space::Value { self.with_doubt(entry, false) } else { entry }
    }
}
