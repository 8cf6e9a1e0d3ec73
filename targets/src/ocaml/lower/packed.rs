//! First-class modules. A structure is packed as a record, and a functor as a function of such records.

use rabbit_runtime::Symbol;
use rabbit_runtime::tree::Node;
use rustc_hash::{FxHashMap, FxHashSet};

use super::Lowerer;
use super::env::{Entry, Exception, Key, Module, Owner, Path, Space, Unknown, Value};
use super::names::Need;
use crate::ocaml::draft::At;

/// The fields of a packed exception: a function from its argument to the exception, and a function from
/// any exception to its argument as an option.
pub const MAKE: &str = "make";
pub const TEST: &str = "test";

const MANY_MEMBERS: usize = 32;

/// The records of large modules, which are made once, at the start of the program.
#[derive(Default)]
pub struct Packs {
    /// The structures whose members are all global.
    global: FxHashSet<usize>,
    binders: FxHashMap<usize, Node>,
    pub items: Vec<Node>,
}

impl Lowerer<'_> {
    pub(super) fn pack(&mut self, module: Module, at: At) -> Node {
        let packed = self.nested(at.span, |this| match module {
            Module::Packed(record) => at.copy(record),
            Module::Unknown(unknown) => this.unknown(unknown, Vec::new(), at),
            Module::Several(_) => {
                at.any_of(this.modules_of(module).into_iter().map(|it| this.pack(it, at)).collect())
            }
            Module::Root(_) => at.unit(),
            Module::Forward(index) => this.forward_whole(index, at),
            Module::Functor(_) => {
                let (parameter, mut items) = (at.temporary(), Vec::new());
                let path = Path::root(Symbol::new("")).anonymous();
                let result =
                    this.apply_functor(module, Module::Packed(at.var(parameter)), path, at, &mut items);
                at.lambda("", &[parameter], at.seq(items, this.pack(result, at)))
            }
            _ => this.pack_once(module, at),
        });
        packed.unwrap_or_else(|| at.unit())
    }

    pub(super) fn packed_member(&mut self, record: Node, key: Key) -> Entry {
        let at = self.draft.at(self.draft.span(record));
        let read = at.field(at.copy(record), field_name(key));
        match key.0 {
            Space::Value => Entry::Value(Value::Read(read)),
            Space::Exception => Entry::Exception(Exception::Packed(read), Owner::Unsure),
            Space::Module => Entry::Module(Module::Packed(read)),
            Space::Class => Entry::Class(Value::Read(read), None),
            space => Entry::unknown(space, Unknown::named(key.1)),
        }
    }

    /// A test suite may pack a module of thousands of members at each check, so those share one record.
    fn pack_once(&mut self, module: Module, at: At) -> Node {
        let index = match self.contents(module, None, Need::Code) {
            Module::Structure(index) if self.is_worth_sharing(index) => index,
            _ => return self.pack_members(module, at),
        };
        if let Some(&binder) = self.units.packs.binders.get(&index) {
            return at.var(binder);
        }
        let (record, binder) = (self.pack_members(module, at), at.temporary());
        let item = at.define(binder, record);
        self.draft.keep_only_for(item, binder);
        self.units.packs.items.push(item);
        self.units.packs.binders.insert(index, binder);
        at.var(binder)
    }

    fn is_worth_sharing(&self, index: usize) -> bool {
        self.units.packs.global.contains(&index) && self.structures[index].members.len() >= MANY_MEMBERS
    }

    /// The module is a finished file's, so no function encloses it or the structures in it.
    pub(super) fn note_global(&mut self, module: Module) {
        let mut pending = vec![module];
        while let Some(module) = pending.pop() {
            if let Module::Structure(index) = module
                && self.units.packs.global.insert(index)
            {
                pending.extend(self.structures[index].members.iter().filter_map(
                    |(key, entry)| match entry {
                        Entry::Module(inner) if key.0 == Space::Module => Some(*inner),
                        _ => None,
                    },
                ));
            }
        }
    }

    fn pack_members(&mut self, module: Module, at: At) -> Node {
        let (members, rest) = self.members(module, Need::Code);
        let mut fields = Vec::new();
        for (key, entry) in members {
            let value = match entry {
                _ if self.is_private(key, entry) => continue,
                Entry::Value(value) | Entry::Class(value, _) => self.mention(value, at),
                Entry::Exception(exception, _) => self.pack_exception(exception, at),
                Entry::Module(inner) if key.0 == Space::Module => self.pack(inner, at),
                _ => continue,
            };
            fields.push(at.entry(field_name(key), value));
        }
        at.record(fields, rest.map(|rest| self.pack(rest, at)).into_iter().collect())
    }

    pub(super) fn pack_exception(&mut self, exception: Exception, at: At) -> Node {
        let declaration = match self.declaration(exception, at) {
            Ok(declaration) => declaration,
            Err(packed) => return packed,
        };
        let (given, tested, found) = (at.temporary(), at.temporary(), at.temporary());
        let (value, pattern, payload) = if self.exceptions.is_constant(declaration) {
            (Vec::new(), Vec::new(), at.unit())
        } else {
            (vec![at.var(given)], vec![at.p_var(found)], at.var(found))
        };
        let cases = vec![
            at.case(at.p_exception(declaration, pattern), at.construct("Some", vec![payload])),
            at.case(at.p_any(), at.constant("None")),
        ];
        let make = at.lambda("", &[given], at.exception(declaration, value));
        let test = at.lambda("", &[tested], at.matching(at.var(tested), cases, Vec::new()));
        at.record(vec![at.entry(MAKE, make), at.entry(TEST, test)], Vec::new())
    }
}

/// No field of a record has such a name, so the two are never confused.
fn field_name((space, name): Key) -> Symbol {
    match space {
        Space::Exception => Symbol::new(&format!("exception {name}")),
        Space::Class => Symbol::new(&format!("class {name}")),
        Space::Module => Symbol::new(&format!("module {name}")),
        _ => Symbol::new(&format!("val {name}")),
    }
}
