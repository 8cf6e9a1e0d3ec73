//! The items of a structure.

mod types;

use rabbit_runtime::Symbol;
use rabbit_runtime::limits::with_stack;
use rabbit_runtime::tree::Node;

pub use self::types::{Form, Type, members_in};
use super::binding::Level;
use super::env::{Entry, Env, Key, Module, Owner, Scope, Structure, Value};
use super::expression::extension_name;
use super::lookup::Presence;
use super::names::Need;
use super::{Lowerer, qualify};
use crate::ocaml::draft::At;
use crate::ocaml::schema::kind;
use crate::ocaml::syntax::{Cst, Role, Rule, literal};

impl<'a> Lowerer<'a> {
    /// Adds the code of a file or a `struct` to `items`.
    pub(super) fn structure(&mut self, node: Cst<'a>, env: Env, items: &mut Vec<Node>) -> Module {
        let mut scope = Scope::new(env);
        if node.is_model() {
            self.marked_items(node, &mut scope, items);
        } else {
            self.conditional_items(&mut node.children(), &mut scope, items);
        }
        self.add_structure(scope.structure)
    }

    pub(super) fn item(&mut self, item: Cst<'a>, scope: &mut Scope, items: &mut Vec<Node>) {
        if let Some(extension) = extension_name(item) {
            if self.known_item_extension(extension, item, scope, items) {
                return;
            }
            self.assume(item.span(), extension);
        }
        self.plain_item(item, scope, items);
    }

    /// An item, whatever extension it is under.
    pub(super) fn plain_item(&mut self, item: Cst<'a>, scope: &mut Scope, items: &mut Vec<Node>) {
        let at = self.at(item);
        match item.rule() {
            Rule::ValueDefinition => self.module_level_let(item, scope, items),
            Rule::ExpressionItem => items.push(self.expression(item.first(), &scope.env)),
            Rule::External | Rule::ValueSpecification => self.external(item, scope, items),
            Rule::TypeDefinition => {
                self.type_definition(item, scope, Some(items));
                self.derive(item, scope, items);
            }
            Rule::ExceptionDefinition => {
                self.exception_declaration(item.first(), Owner::Exn, scope, Some(items))
            }
            Rule::ModuleDefinition => self.module_definition(item, scope, items),
            Rule::ModuleTypeDefinition => self.module_type_definition(item, scope),
            Rule::ClassDefinition => self.class_definition(item, scope, items),
            Rule::OpenModule => self.open_item(item, &mut scope.env, items),
            Rule::IncludeModule => {
                let env = scope.env.at(scope.env.path.anonymous());
                let module = self.module_expression(item.part(Role::Module), &env, items);
                self.note_unlisted(module, "include", at);
                self.include(module, Need::Code, scope);
            }
            Rule::ItemExtension => self.item_extension(item, scope, items),
            Rule::ToplevelDirective => self.directive(item),
            Rule::ClassTypeDefinition => self.class_type_definition(item, scope),
            Rule::QuotedItemExtension => {}
            _ => items.push(self.unsupported(item, "a definition")),
        }
    }

    pub(super) fn open_item(&mut self, item: Cst<'a>, env: &mut Env, items: &mut Vec<Node>) {
        let module = self.module_expression(item.part(Role::Module), &env.at(env.path.anonymous()), items);
        self.open(module, env, self.at(item));
    }

    pub(super) fn open(&mut self, module: Module, env: &mut Env, at: At) {
        self.note_unlisted(module, "open", at);
        env.open(module);
    }

    /// The environment inside `M.( )`.
    pub(super) fn locally_open(&mut self, path: Cst<'a>, env: &Env) -> Env {
        let mut inner = env.clone();
        let module = self.module_path(path, Need::Code, env);
        self.open(module, &mut inner, self.at(path));
        inner
    }

    pub(super) fn include(&mut self, module: Module, need: Need, scope: &mut Scope) {
        let (members, rest) = self.members(module, need);
        let is_stdlib = matches!(module, Module::Model(name) if name.as_str() == "Stdlib");
        if let Some(rest) = rest {
            self.include_unlisted(rest, need, scope);
        }
        let (unsure, members) = members.into_iter().partition(|&(key, _)| self.may_hide(module, key, need));
        self.include_unsure(unsure, scope);
        for (key, entry) in members {
            // `Stdlib` holds every model, so one that includes it would hold itself.
            let is_skipped = match scope.env.unit {
                None => matches!(entry, Entry::Module(Module::Model(_))) && is_stdlib,
                Some(_) => self.is_private(key, entry),
            };
            if is_skipped {
                continue;
            }
            let earlier = match self.presence(entry) {
                Presence::Sure => None,
                _ => scope.env.unit.and(scope.env.find(key).0).filter(|_| need == Need::Code),
            };
            let entry = match earlier {
                Some(earlier) if self.presence(entry) == Presence::Absent => earlier,
                Some(earlier) => self.one_of(&[entry, earlier]),
                None => entry,
            };
            scope.define(key, entry);
        }
    }

    /// A member that may be hidden may leave an earlier one of its name in place.
    fn include_unsure(&mut self, members: Vec<(Key, Entry)>, scope: &mut Scope) {
        if members.is_empty() {
            return;
        }
        let mut opened = Structure::new(scope.structure.path);
        for (key, mut entry) in members {
            opened.members.insert(key, entry);
            opened.unsure.insert(key);
            match scope.structure.members.get(&key) {
                Some(&earlier) => entry = self.either_entry(entry, earlier),
                None => _ = scope.structure.unsure.insert(key),
            }
            scope.structure.members.insert(key, entry);
        }
        scope.env.open(self.add_structure(opened));
    }

    /// What is included and cannot be listed may replace any earlier member.
    fn include_unlisted(&mut self, rest: Module, need: Need, scope: &mut Scope) {
        if need == Need::Code && scope.env.unit.is_some() {
            let mut earlier: Vec<_> =
                scope.structure.members.iter().map(|(&key, &entry)| (key, entry)).collect();
            earlier.sort_by_key(|&(key, _)| key);
            for (key, entry) in earlier {
                if let Some(doubt) = self.doubt(rest, key, need) {
                    scope.structure.members.insert(key, self.either_entry(doubt, entry));
                }
            }
        }
        let all: Vec<Module> = scope.structure.rest.into_iter().chain([rest]).collect();
        scope.structure.rest = Some(self.one_of_modules(&all));
        scope.env.open(rest);
    }

    /// A module whose members are not known may hide any name.
    fn note_unlisted(&mut self, module: Module, keyword: &str, at: At) {
        for rest in self.unlisted(module).map(|rest| self.modules_of(rest)).unwrap_or_default() {
            match rest {
                Module::Unknown(unknown) if unknown.is_doubt => {}
                Module::Unknown(unknown) => self.assume(at.span, unknown.path),
                _ => self.assume(at.span, Symbol::new(&format!("{keyword} of a module of unknown type"))),
            }
        }
    }

    fn module_level_let(&mut self, definition: Cst<'a>, scope: &mut Scope, items: &mut Vec<Node>) {
        if let Some(entries) = self.defer(definition, &scope.env, items) {
            return entries.into_iter().for_each(|(key, entry)| scope.define(key, entry));
        }
        let (first, outer) = (items.len(), std::mem::take(&mut self.met_unseen));
        let entries = self.value_definition(definition, Level::Module, &scope.env, items);
        self.note_unseen(&entries, &scope.env);
        self.met_unseen |= outer;
        entries.into_iter().for_each(|(key, entry)| scope.define(key, entry));
        // Defining a function has no effect, which is all that is sure of a library's real code.
        let (draft, is_installed) = (self.draft, self.sources[definition.span().file].is_installed);
        let is_function =
            |item| draft.kind(item) == kind::LET && draft.kind(draft.node(item, 1)) == kind::FUN;
        let is_optional = |&&item: &&Node| definition.is_model() || (is_installed && is_function(item));
        items[first..].iter().filter(is_optional).for_each(|&item| self.keep_if_used(item));
    }

    /// Remembers whether the definition that has just been lowered leads to unseen code.
    pub(super) fn note_unseen(&mut self, entries: &[(Key, Entry)], env: &Env) {
        for &((_, name), entry) in entries {
            if let (true, Entry::Value(Value::Var(binder))) = (self.met_unseen, entry) {
                self.unseen.insert(binder, qualify(env.path.module, name));
            }
        }
    }

    /// Drops a model's definition unless one of its variables is used.
    pub(super) fn keep_if_used(&self, item: Node) {
        if self.draft.kind(item) == kind::LET {
            let nodes = self.draft.subtree(self.draft.node(item, 0), None).into_iter();
            let binders = nodes.filter(|&node| self.draft.kind(node) == kind::BINDER);
            binders.for_each(|binder| self.draft.keep_only_for(item, binder));
        }
    }

    /// A preprocessor may keep the items or drop them.
    fn item_extension(&mut self, item: Cst<'a>, scope: &mut Scope, items: &mut Vec<Node>) {
        let at = self.at(item);
        for inner in self.payload(item) {
            let mut code = Vec::new();
            with_stack(|| self.item(inner, scope, &mut code));
            items.push(at.either(at.seq(code, at.unit()), at.unit()));
        }
    }

    /// The items inside an extension node, unless it holds a type, a signature or a pattern.
    pub(super) fn payload(&self, extension: Cst<'a>) -> Vec<Cst<'a>> {
        let payload = extension.find(Rule::AttributePayload).filter(|it| !it.text().starts_with([':', '?']));
        payload.into_iter().flat_map(Cst::children).collect()
    }

    fn directive(&mut self, item: Cst<'a>) {
        let (name, argument) = (item.first().text(), item.last());
        if matches!(name, "#use" | "#mod_use" | "#use_output") && argument.rule() == Rule::String {
            let subject = Symbol::new(&format!("{name} {:?}", literal::string(argument)));
            self.assume(item.span(), subject);
        }
    }
}
