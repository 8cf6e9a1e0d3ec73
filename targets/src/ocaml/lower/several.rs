//! Names that may mean one of several things.
//!
//! The build may choose among the texts of a module, a module that cannot be seen may hide a name, and a newer
//! standard library may have one. The code then takes either meaning each time, which covers every choice.

use std::collections::BTreeSet;

use rabbit_runtime::tree::Node;

use super::Lowerer;
use super::env::{Entry, Exception, Key, Module, Owner, Unknown, Value};
use super::names::Need;
use super::structure::Type;
use crate::ocaml::draft::At;

/// What the handles `Value::Several` and `Module::Several` refer to. Each list has two or more, and is flat.
#[derive(Default)]
pub struct Alternatives {
    values: Vec<Vec<Value>>,
    modules: Vec<Vec<Module>>,
}

impl Lowerer<'_> {
    pub(super) fn values_of(&self, value: Value) -> Vec<Value> {
        let Value::Several(index) = value else { return vec![value] };
        self.alternatives.values[index].clone()
    }

    pub(super) fn modules_of(&self, module: Module) -> Vec<Module> {
        let Module::Several(index) = module else { return vec![module] };
        self.alternatives.modules[index].clone()
    }

    /// `modules` is not empty.
    pub(super) fn one_of_modules(&mut self, modules: &[Module]) -> Module {
        match distinct(modules.iter().flat_map(|&module| self.modules_of(module)), Module::is_doubt) {
            only if only.len() == 1 => only[0],
            several => {
                self.alternatives.modules.push(several);
                Module::Several(self.alternatives.modules.len() - 1)
            }
        }
    }

    /// `entries` are of one space, and there is one at least.
    pub(super) fn one_of(&mut self, entries: &[Entry]) -> Entry {
        let last = entries[entries.len() - 1];
        let all = || entries.iter().copied();
        match last {
            _ if entries.len() == 1 => last,
            Entry::Value(_) => Entry::Value(self.one_of_values(all().map(Entry::value).collect())),
            Entry::Class(..) => {
                let bodies = all().filter_map(|it| if let Entry::Class(_, body) = it { body } else { None });
                let body = agreed(bodies);
                Entry::Class(self.one_of_values(all().map(Entry::value).collect()), body)
            }
            Entry::Module(_) => {
                Entry::Module(self.one_of_modules(&all().map(Entry::module).collect::<Vec<_>>()))
            }
            Entry::Exception(..) => {
                let owners = all()
                    .filter_map(|it| if let Entry::Exception(_, owner) = it { Some(owner) } else { None });
                let exception = self.one_of_exceptions(all().map(Entry::exception).collect());
                Entry::Exception(exception, agreed(owners).unwrap_or(Owner::Unsure))
            }
            Entry::Type(_) => {
                let types = || all().filter_map(|it| if let Entry::Type(ty) = it { Some(ty) } else { None });
                let alike = || agreed(types().map(Type::without_definition));
                Entry::Type(agreed(types()).or_else(alike).unwrap_or_default())
            }
            Entry::ClassType(_) => Entry::ClassType(None),
            Entry::Variant(_) => {
                let parents =
                    all().filter_map(|it| if let Entry::Variant(of) = it { Some(of) } else { None });
                Entry::Variant(agreed(parents).flatten())
            }
        }
    }

    /// Either of two things that a name may mean in one program.
    pub(super) fn either_entry(&mut self, later: Entry, earlier: Entry) -> Entry {
        let (Entry::Exception(one, _), Entry::Exception(other, _)) = (later, earlier) else {
            return self.one_of(&[later, earlier]);
        };
        Entry::Exception(self.any_exception(vec![one, other]), Owner::Unsure)
    }

    /// The member of each module that declares it, and what stands for it in each that may.
    pub(super) fn member_of_several(&mut self, several: Module, key: Key, need: Need) -> Option<Entry> {
        let (mut declared, mut possible) = (Vec::new(), Vec::new());
        for module in self.modules_of(several) {
            match self.declared_member(module, key, need) {
                Some(entry) => declared.push(entry),
                None => possible.extend(self.possible_member(module, key, need)),
            }
        }
        // Each module that cannot be seen is listed itself, so one of them may stand for the others.
        possible.sort_by_key(|entry| entry.is_doubt());
        let named = usize::from(declared.is_empty()).min(possible.len());
        for entry in &mut possible[named..] {
            *entry = self.with_doubt(*entry, true);
        }
        possible.extend(declared);
        (!possible.is_empty()).then(|| self.one_of(&possible))
    }

    pub(super) fn members_of_several(
        &mut self,
        several: Module,
        need: Need,
    ) -> (Vec<(Key, Entry)>, Option<Module>) {
        let (mut keys, mut unlisted) = (BTreeSet::new(), Vec::new());
        for module in self.modules_of(several) {
            let (members, rest) = self.members(module, need);
            keys.extend(members.into_iter().map(|(key, _)| key));
            unlisted.extend(rest);
        }
        let members = keys.into_iter().map(|key| (key, self.member(several, key, need))).collect();
        (members, (!unlisted.is_empty()).then(|| self.one_of_modules(&unlisted)))
    }

    /// The module that any one of some pieces of code makes. Each comes with its items.
    pub(super) fn run_one_of(
        &mut self,
        mut made: Vec<(Module, Vec<Node>)>,
        at: At,
        items: &mut Vec<Node>,
    ) -> Module {
        let modules: Vec<Module> = made.iter().map(|&(module, _)| module).collect();
        match &mut made[..] {
            [(_, only)] => items.append(only),
            _ => items.push(at.any_of(made.into_iter().map(|(_, code)| at.seq(code, at.unit())).collect())),
        }
        self.one_of_modules(&modules)
    }

    /// The same, where each alternative that is unseen code is, or is not, a mere doubt.
    pub(super) fn with_doubt(&mut self, entry: Entry, is_doubt: bool) -> Entry {
        let value = |value| match value {
            Value::Unknown(unknown) => Value::Unknown(Unknown { is_doubt, ..unknown }),
            known => known,
        };
        let module = |module| match module {
            Module::Unknown(unknown) => Module::Unknown(Unknown { is_doubt, ..unknown }),
            known => known,
        };
        match entry {
            Entry::Value(any) => {
                Entry::Value(self.one_of_values(self.values_of(any).into_iter().map(value).collect()))
            }
            Entry::Module(any) => Entry::Module(
                self.one_of_modules(&self.modules_of(any).into_iter().map(module).collect::<Vec<_>>()),
            ),
            other => other,
        }
    }

    fn one_of_values(&mut self, values: Vec<Value>) -> Value {
        match distinct(values.into_iter().flat_map(|value| self.values_of(value)), Value::is_doubt) {
            only if only.len() == 1 => only[0],
            several => {
                self.alternatives.values.push(several);
                Value::Several(self.alternatives.values.len() - 1)
            }
        }
    }

    /// Only one of the texts of a module is in a program, so those that they declare alike can be one.
    fn one_of_exceptions(&mut self, exceptions: Vec<Exception>) -> Exception {
        let draft = self.draft;
        let declaration = |exception: &Exception| match *exception {
            Exception::Declared(declaration) => Some(draft.resolve(declaration)),
            _ => None,
        };
        let declared: Vec<Node> = exceptions.iter().filter_map(declaration).collect();
        if exceptions.iter().any(|exception| matches!(exception, Exception::Packed(_))) {
            return self.any_exception(exceptions);
        }
        let Some(&first) = declared.first() else { return exceptions[exceptions.len() - 1] };
        if declared.iter().all(|&other| draft.text(other, 0) == draft.text(first, 0)) {
            declared[1..].iter().for_each(|&other| _ = draft.alias(other, first));
            return Exception::Declared(first);
        }
        self.any_exception(exceptions)
    }
}

/// What they all are, if they are the same.
fn agreed<T: PartialEq>(mut all: impl Iterator<Item = T>) -> Option<T> {
    all.next().filter(|first| all.all(|other| other == *first))
}

/// Without repeats, and with one doubt at most: any unseen code does what another would at that call.
fn distinct<T: Copy + PartialEq>(all: impl Iterator<Item = T>, is_doubt: fn(T) -> bool) -> Vec<T> {
    let mut found: Vec<T> = Vec::new();
    for item in all {
        if !found.iter().any(|&known| known == item || (is_doubt(known) && is_doubt(item))) {
            found.push(item);
        }
    }
    found
}

impl Entry {
    fn is_doubt(self) -> bool {
        match self {
            Entry::Value(value) => value.is_doubt(),
            Entry::Module(module) => module.is_doubt(),
            _ => false,
        }
    }
}

impl Value {
    fn is_doubt(self) -> bool {
        matches!(self, Value::Unknown(Unknown { is_doubt: true, .. }))
    }
}

impl Module {
    fn is_doubt(self) -> bool {
        matches!(self, Module::Unknown(Unknown { is_doubt: true, .. }))
    }
}
