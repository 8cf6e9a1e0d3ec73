//! What names stand for while a program is lowered.

use rabbit_runtime::Symbol;
use rabbit_runtime::tree::Node;
use rpds::List;
use rustc_hash::{FxHashMap, FxHashSet};

use super::bound::Bound;
use super::class::This;
use super::qualify;
use super::structure::Type;
use super::typing::Parent;
use crate::ocaml::project::GroupId;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Space {
    Value,
    /// Exceptions and other extension constructors.
    Exception,
    /// The constructors of variants, and the fields of records.
    Variant,
    Type,
    Module,
    ModuleType,
    Class,
    ClassType,
}

pub type Key = (Space, Symbol);

#[derive(Clone, Copy)]
pub enum Entry {
    Value(Value),
    Exception(Exception, Owner),
    Variant(Option<Parent>),
    Type(Type),
    /// A module type is kept as a module whose values are unknown.
    Module(Module),
    /// The value is a function that makes an object. The body is an index of `classes`.
    Class(Value, Option<usize>),
    /// An index of `classes`.
    ClassType(Option<usize>),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Value {
    Var(Node),
    /// An expression with no effect, which is copied to each use.
    Read(Node),
    Unknown(Unknown),
    /// Any one of some others, as an index of `alternatives`.
    Several(usize),
}

/// Something whose code cannot be seen.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Unknown {
    pub path: Symbol,
    /// A variable with the modules that were given to the unknown functor that made it.
    pub holds: Option<Node>,
    /// Whether a signature gives it a function's type.
    pub is_function: bool,
    /// Whether it is only what an unseen `open` may mean by a name. That `open` is listed in its stead.
    pub is_doubt: bool,
}

impl Unknown {
    pub fn named(path: Symbol) -> Self {
        Unknown { path, holds: None, is_function: false, is_doubt: false }
    }

    pub fn member(self, name: Symbol) -> Self {
        Unknown { path: qualify(self.path, name), ..self }
    }
}

/// The type that an extension constructor belongs to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Owner {
    Exn,
    Other,
    Unsure,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Exception {
    Declared(Node),
    /// Known by its path alone.
    Foreign(Symbol),
    /// An expression that reads it from a first-class module.
    Packed(Node),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Module {
    /// An index of `structures`.
    Structure(usize),
    /// An index of `functors`.
    Functor(usize),
    /// A file of the program, which is lowered when something in it is needed.
    Unit(usize),
    Model(Symbol),
    Library(GroupId),
    /// An expression that reads a first-class module.
    Packed(Node),
    /// A recursive module that is still being defined, as an index of `forwards`.
    Forward(usize),
    /// The libraries that this unit sees, as dune's `root_module` offers them.
    Root(usize),
    Unknown(Unknown),
    /// Any one of some others, as an index of `alternatives`.
    Several(usize),
}

impl Module {
    pub fn unknown(path: Symbol) -> Self {
        Module::Unknown(Unknown::named(path))
    }
}

#[derive(Clone)]
pub struct Structure {
    pub path: Symbol,
    pub members: FxHashMap<Key, Entry>,
    /// An included module whose members cannot be listed.
    pub rest: Option<Module>,
    /// The members that a signature which cannot be seen may hide.
    pub unsure: FxHashSet<Key>,
}

impl Structure {
    pub fn new(path: Symbol) -> Self {
        Structure { path, members: FxHashMap::default(), rest: None, unsure: FxHashSet::default() }
    }
}

/// Where definitions are, for their names.
#[derive(Clone, Copy)]
pub struct Path {
    /// The module as the program calls it.
    pub module: Symbol,
    /// What the OCaml runtime puts before an exception's name, which is nothing in a local module.
    pub runtime: Option<Symbol>,
}

impl Path {
    pub fn root(name: Symbol) -> Self {
        Path { module: name, runtime: Some(name) }
    }

    pub fn child(self, name: Symbol) -> Self {
        Path { module: qualify(self.module, name), runtime: self.runtime.map(|it| qualify(it, name)) }
    }

    pub fn anonymous(self) -> Self {
        Path { runtime: None, ..self }
    }

    pub fn exception(self, name: Symbol) -> Symbol {
        self.runtime.map_or(name, |prefix| qualify(prefix, name))
    }
}

/// The names in scope. It is persistent, so a clone costs nothing.
#[derive(Clone)]
pub struct Env {
    /// Each entry comes with the number of modules that were open when it was bound.
    names: Bound<(usize, Entry)>,
    /// The extension constructors whose names were bound again, the latest first.
    shadowed: List<(Key, (usize, Entry))>,
    /// The latest first.
    opens: List<Module>,
    /// The file of the program that the code is in. A model is in none.
    pub unit: Option<usize>,
    /// The models that are open from the start, the latest first.
    pub prelude: &'static [&'static str],
    pub path: Path,
    /// The module-level definition that the code is in.
    pub definition: Symbol,
    /// The objects whose methods the code is in, the innermost first.
    pub objects: List<This>,
}

impl Env {
    pub fn new(unit: Option<usize>, prelude: &'static [&'static str], name: Symbol) -> Self {
        let (names, shadowed, opens) = (Bound::new(), List::new(), List::new());
        let (path, objects) = (Path::root(name), List::new());
        Env { names, shadowed, opens, unit, prelude, path, definition: name, objects }
    }

    pub fn at(&self, path: Path) -> Self {
        Env { path, ..self.clone() }
    }

    pub fn bind(&mut self, key: Key, entry: Entry) {
        if key.0 == Space::Exception
            && let Some(&earlier) = self.names.get(key)
        {
            self.shadowed.push_front_mut((key, earlier));
        }
        self.names.insert(key, (self.opens.len(), entry));
    }

    pub fn extend(&mut self, entries: &[(Key, Entry)]) {
        entries.iter().for_each(|&(key, entry)| self.bind(key, entry));
    }

    pub fn open(&mut self, module: Module) {
        self.opens.push_front_mut(module);
    }

    pub fn opens(&self) -> impl Iterator<Item = Module> {
        self.opens.iter().copied()
    }

    /// The entry that is bound to `key`, and the modules that were opened since.
    pub fn find(&self, key: Key) -> (Option<Entry>, impl Iterator<Item = Module>) {
        let bound = self.names.get(key);
        let later = self.opens.len() - bound.map_or(0, |&(earlier, _)| earlier);
        (bound.map(|&(_, entry)| entry), self.opens().take(later))
    }

    /// Each extension constructor that was bound to `key`, the latest first, after how many modules were opened since.
    pub fn all_bound(&self, key: Key) -> impl Iterator<Item = (usize, Entry)> {
        let shadowed = self.shadowed.iter().filter(move |(other, _)| *other == key).map(|(_, bound)| bound);
        let bound = self.names.get(key).into_iter().chain(shadowed);
        bound.map(|&(earlier, entry)| (self.opens.len() - earlier, entry))
    }
}

/// A structure or a signature while its items are read.
pub struct Scope {
    pub env: Env,
    pub structure: Structure,
}

impl Scope {
    pub fn new(env: Env) -> Self {
        Scope { structure: Structure::new(env.path.module), env }
    }

    pub fn define(&mut self, key: Key, mut entry: Entry) {
        if let Entry::Variant(Some(parent)) = &mut entry {
            parent.is_only &= !self.structure.members.contains_key(&key);
        }
        self.env.bind(key, entry);
        self.env.names.settle();
        self.structure.members.insert(key, entry);
        self.structure.unsure.remove(&key);
    }

    /// A value of a signature. No later item can name it.
    pub fn specify(&mut self, name: Symbol, value: Value) {
        let key = (Space::Value, name);
        self.structure.members.insert(key, Entry::Value(value));
        self.structure.unsure.remove(&key);
    }

    /// A member whose code cannot be seen.
    pub fn unknown(&self, name: Symbol) -> Value {
        Value::Unknown(Unknown::named(qualify(self.env.path.module, name)))
    }

    pub fn define_module(&mut self, name: Symbol, module: Module) {
        self.define((Space::Module, name), Entry::Module(module));
    }
}
