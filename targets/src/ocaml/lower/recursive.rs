//! Recursive modules. A use of one that is being defined links to a placeholder, which is settled after.

use std::collections::{BTreeMap, BTreeSet};

use rabbit_runtime::Symbol;
use rabbit_runtime::source::Span;
use rabbit_runtime::tree::Node;
use rustc_hash::{FxHashMap, FxHashSet};

use super::env::{Entry, Exception, Key, Module, Owner, Scope, Space, Unknown, Value};
use super::names::Need;
use super::{Lowerer, qualify};
use crate::ocaml::draft::At;
use crate::ocaml::schema::kind;
use crate::ocaml::syntax::{Cst, Role, Rule};

/// A module that is not defined yet, with the placeholders that stand for its members.
pub struct Forward {
    name: Symbol,
    at: Span,
    members: BTreeMap<Key, Entry>,
    /// A variable for the whole module, packed.
    whole: Option<Node>,
    /// The module, once it is defined.
    actual: Option<Module>,
}

/// One module of a `module rec`.
struct Member<'a> {
    binding: Cst<'a>,
    forward: usize,
    items: Vec<Node>,
    placeholders: FxHashSet<Node>,
}

impl<'a> Lowerer<'a> {
    pub(super) fn recursive_modules(&mut self, item: Cst<'a>, scope: &mut Scope, items: &mut Vec<Node>) {
        let mut group = Vec::new();
        let mut in_order = true;
        for binding in item.all(Rule::ModuleBinding) {
            let (name, at) = (binding.first().name(), self.at(binding));
            let forward = self.add_forward(qualify(scope.env.path.module, name), at);
            scope.define_module(name, Module::Forward(forward));
            let shape = self.functor_type(binding, Role::ModuleType, scope.env.clone());
            in_order &= self.has_only_functions(shape);
            let restricted = self.restrict(Module::Forward(forward), shape, at);
            scope.define_module(name, restricted);
            group.push(Member { binding, forward, items: Vec::new(), placeholders: FxHashSet::default() });
        }
        let lower =
            |member: &mut Member<'a>| self.module_binding(member.binding, &scope.env, &mut member.items);
        let modules: Vec<Module> = group.iter_mut().map(lower).collect();
        for (member, &module) in group.iter().zip(&modules) {
            scope.define_module(member.binding.first().name(), module);
        }
        for (member, &module) in group.iter_mut().zip(&modules) {
            self.settle(member.forward, module, member);
        }
        self.mark_early_uses(&group, in_order);
        for member in group {
            // OCaml reorders the modules, so none may wait for another to finish.
            let at = self.at(member.binding);
            items.push(at.either(at.seq(member.items, at.unit()), at.unit()));
        }
    }

    pub(super) fn forward_member(&mut self, index: usize, key: Key) -> Entry {
        let Forward { name, at, ref members, actual, .. } = self.forwards[index];
        if let Some(&known) = members.get(&key) {
            return known;
        }
        let (at, path) = (self.draft.at(at), qualify(name, key.1));
        // A late use, from a functor that the group defines.
        if let Some(actual) = actual {
            let member = self.nested(at.span, |this| this.member(actual, key, Need::Code));
            return member.unwrap_or(Entry::unknown(key.0, Unknown::named(path)));
        }
        let entry = match key.0 {
            Space::Value => Entry::Value(Value::Var(at.binder(key.1))),
            Space::Class => Entry::Class(Value::Var(at.binder(key.1)), None),
            Space::Exception => Entry::Exception(Exception::Declared(at.exception_name(path)), Owner::Unsure),
            Space::Module => Entry::Module(Module::Forward(self.add_forward(path, at))),
            space => return Entry::unknown(space, Unknown::named(path)),
        };
        self.forwards[index].members.insert(key, entry);
        entry
    }

    /// An expression for the packed module.
    pub(super) fn forward_whole(&mut self, index: usize, at: At) -> Node {
        match self.forwards[index].actual {
            Some(actual) => self.pack(actual, at),
            None => at.var(*self.forwards[index].whole.get_or_insert_with(|| at.temporary())),
        }
    }

    fn add_forward(&mut self, name: Symbol, at: At) -> usize {
        self.forwards.push(Forward {
            name,
            at: at.span,
            members: BTreeMap::new(),
            whole: None,
            actual: None,
        });
        self.forwards.len() - 1
    }

    /// Ties each placeholder to the member of `actual` that it stands for.
    fn settle(&mut self, index: usize, actual: Module, owner: &mut Member) {
        let at = self.at(owner.binding);
        let is_itself = matches!(self.unlisted(actual), Some(Module::Forward(_)));
        let name = self.forwards[index].name;
        self.forwards[index].actual = Some(if is_itself { Module::unknown(name) } else { actual });
        for (key, placeholder) in self.forwards[index].members.clone() {
            match (placeholder, self.member(actual, key, Need::Code)) {
                (Entry::Module(Module::Forward(inner)), member) => self.settle(inner, member.module(), owner),
                (Entry::Exception(Exception::Declared(placeholder), _), member) => {
                    let declaration = self.declaration(member.exception(), at);
                    if !declaration.is_ok_and(|it| self.draft.alias(placeholder, it)) {
                        self.assume(at.span, qualify(name, key.1));
                        owner.items.insert(0, at.declare(placeholder));
                    }
                }
                (
                    Entry::Value(Value::Var(placeholder)) | Entry::Class(Value::Var(placeholder), _),
                    member,
                ) => {
                    self.settle_value(placeholder, member.value(), owner);
                }
                _ => {}
            }
        }
        if let Some(whole) = self.forwards[index].whole {
            let packed = self.pack(actual, at);
            owner.items.push(at.define(whole, packed));
            owner.placeholders.insert(whole);
        }
    }

    fn settle_value(&mut self, placeholder: Node, actual: Value, owner: &mut Member) {
        let at = self.at(owner.binding);
        owner.placeholders.insert(placeholder);
        let value = match actual {
            Value::Var(binder) if self.draft.alias(placeholder, binder) => return self.demand(binder),
            Value::Var(_) => self.undefined_member(at),
            _ => self.mention(actual, at),
        };
        let item = at.define(placeholder, value);
        self.draft.keep_only_for(item, placeholder);
        owner.items.push(item);
    }

    /// A member that is read while the modules are initialised may still be the stub that raises.
    /// When every module has only functions, they are initialised `in_order`.
    fn mark_early_uses(&mut self, group: &[Member], in_order: bool) {
        let draft = self.draft;
        let mut definitions = FxHashMap::default();
        let items = group.iter().flat_map(|member| &member.items);
        let evaluated = items.flat_map(|&item| draft.subtree(item, Some(kind::FUN)));
        for item in evaluated.filter(|&node| draft.kind(node) == kind::LET) {
            definitions.extend(draft.subtree(draft.node(item, 0), None).into_iter().map(|node| (node, item)));
        }
        let is_pending = |modules: &[Member], node| {
            draft
                .variable(node)
                .is_some_and(|binder| modules.iter().any(|it| it.placeholders.contains(&binder)))
        };
        let mut early = BTreeSet::new();
        let mut immediate = Vec::new();
        for (position, member) in group.iter().enumerate() {
            let pending = &group[if in_order { position } else { 0 }..];
            early.extend(
                self.run_by(&member.items, &definitions).into_iter().filter(|&it| is_pending(pending, it)),
            );
            let evaluated = member.items.iter().flat_map(|&item| draft.subtree(item, Some(kind::FUN)));
            immediate.extend(evaluated.filter(|&node| is_pending(group, node)));
        }
        early.extend(immediate.iter().filter(|&&node| self.is_circular_alias(node, &definitions)));
        for &node in immediate.iter().filter(|node| !early.contains(node)) {
            draft.wrap(node, |at, member| at.either(member, at.unit()));
        }
        for node in early {
            let stub = self.undefined_member(draft.at(draft.span(node)));
            draft.wrap(node, |at, member| at.either(member, stub));
        }
    }

    /// The code that `items` may run: those that may have an effect, and the definitions that they lead to by name.
    fn run_by(&self, items: &[Node], definitions: &FxHashMap<Node, Node>) -> Vec<Node> {
        let draft = self.draft;
        let calls = |node: &Node| {
            matches!(draft.kind(*node), kind::APP | kind::UNKNOWN | kind::SET_FIELD | kind::PRIM)
        };
        let runs_code = |item: &Node| draft.subtree(*item, Some(kind::FUN)).iter().any(calls);
        let mut pending: Vec<Node> = items.iter().copied().filter(runs_code).collect();
        let mut seen: FxHashSet<Node> = pending.iter().copied().collect();
        let mut code = Vec::new();
        while let Some(item) = pending.pop() {
            let nodes = draft.subtree(item, None);
            let used =
                nodes.iter().filter_map(|&node| definitions.get(&draft.resolve(draft.variable(node)?)));
            pending.extend(used.filter(|&&definition| seen.insert(definition)));
            code.extend(nodes);
        }
        code
    }

    /// Whether `node` is defined as a name that is defined as another, and so on without end.
    fn is_circular_alias(&self, mut node: Node, definitions: &FxHashMap<Node, Node>) -> bool {
        let draft = self.draft;
        let mut seen = FxHashSet::default();
        while let Some(&item) = draft.variable(node).and_then(|it| definitions.get(&draft.resolve(it))) {
            if !seen.insert(item) {
                return true;
            }
            node = draft.node(item, 1);
        }
        false
    }

    /// A function that raises when it is called, or a lazy value that does when it is forced.
    fn undefined_member(&mut self, at: At) -> Node {
        let mut stub = || at.thunk("", self.failure("Undefined_recursive_module", "raise", at));
        at.either(stub(), at.record(vec![at.entry("_force", stub())], Vec::new()))
    }

    fn has_only_functions(&mut self, shape: Module) -> bool {
        let (members, rest) = self.members(shape, Need::Interface);
        let is_safe = |&((space, _), entry): &(Key, Entry)| match entry {
            Entry::Value(Value::Unknown(value)) => value.is_function,
            _ => matches!(space, Space::Type | Space::Variant | Space::ModuleType | Space::ClassType),
        };
        rest.is_none() && members.iter().all(is_safe)
    }
}
