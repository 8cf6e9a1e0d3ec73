//! A program uses few of its libraries' definitions, so each is lowered when it is first mentioned.
//!
//! That gives the tree which lowering them all and dropping the unused would give. A definition is put off only if
//! it brings no new module into the program, and it later sees only the types that were known at its own place.

use std::mem::replace;

use rabbit_runtime::limits::with_stack;
use rabbit_runtime::tree::Node;
use rustc_hash::FxHashMap;

use super::Lowerer;
use super::binding::{Level, is_inline};
use super::constructor::Expect;
use super::env::{Entry, Env, Key, Module, Space, Value};
use super::names::Need;
use crate::ocaml::syntax::{Cst, Role, Rule, Token};

#[derive(Default)]
pub struct Deferred<'a> {
    /// Each is taken out when it is lowered.
    definitions: Vec<Option<Definition<'a>>>,
    by_binder: FxHashMap<Node, usize>,
    /// Whether the code that is being lowered may be read or copied afterwards, and so must be whole.
    is_barred: bool,
}

struct Definition<'a> {
    node: Cst<'a>,
    /// What its values see.
    env: Env,
    entries: Vec<(Key, Entry)>,
    /// The nodes that hold the places of its values.
    placeholders: Vec<Node>,
    known_types: usize,
}

impl<'a> Lowerer<'a> {
    /// Binds the names of a module's `let` and adds its items, with no values yet, if those can wait.
    pub(super) fn defer(
        &mut self,
        node: Cst<'a>,
        env: &Env,
        items: &mut Vec<Node>,
    ) -> Option<Vec<(Key, Entry)>> {
        if self.deferred.is_barred || !self.is_optional(node) || !self.needs_nothing_new(node, env) {
            return None;
        }
        let (mut entries, mut placeholders) = (Vec::new(), Vec::new());
        for binding in node.all(Rule::LetBinding) {
            let (at, name) = (self.at(binding), binding.first().bare());
            let (binder, placeholder) = (self.at(name).binder(name.name()), at.p_any());
            let item = at.bind(self.at(name).p_var(binder), placeholder);
            self.draft.keep_only_for(item, binder);
            self.deferred.by_binder.insert(binder, self.deferred.definitions.len());
            items.push(item);
            entries.push(((Space::Value, name.name()), Entry::Value(Value::Var(binder))));
            placeholders.push(placeholder);
        }
        let (env, known_types) = (env.clone(), self.coverage.variants.count());
        let definition = Definition { node, env, entries: entries.clone(), placeholders, known_types };
        self.deferred.definitions.push(Some(definition));
        Some(entries)
    }

    /// Lowers the definition of a variable, if that was put off.
    pub(super) fn demand(&mut self, binder: Node) {
        let index = self.deferred.by_binder.get(&binder);
        let Some(definition) = index.and_then(|&index| self.deferred.definitions[index].take()) else {
            return;
        };
        let Definition { node, mut env, entries, placeholders, known_types } = definition;
        if node.has(Token::Rec) {
            env.extend(&entries);
        }
        let outer_sight = self.coverage.variants.limit_sight(Some(known_types));
        let outer = (replace(&mut self.met_unseen, false), replace(&mut self.nesting, 0));
        for (binding, placeholder) in node.all(Rule::LetBinding).zip(placeholders) {
            let value = with_stack(|| self.bound_value(binding, Level::Module, &mut env));
            self.draft.replace(placeholder, value);
        }
        self.note_unseen(&entries, &env);
        (self.met_unseen, self.nesting) = outer;
        self.coverage.variants.limit_sight(outer_sight);
    }

    /// Runs `work`, in which definitions are put off only if it is `allowed`.
    pub(super) fn deferring<T>(&mut self, allowed: bool, work: impl FnOnce(&mut Self) -> T) -> T {
        let outer = replace(&mut self.deferred.is_barred, !allowed);
        let result = work(self);
        self.deferred.is_barred = outer;
        result
    }

    /// Whether it only names values that are left out of the tree unless they are used.
    fn is_optional(&self, definition: Cst) -> bool {
        let is_model = definition.is_model();
        if is_inline(definition) || !(is_model || self.sources[definition.span().file].is_installed) {
            return false;
        }
        let may_be_data = is_model && !definition.has(Token::Rec);
        definition.children().all(|binding| {
            binding.rule() == Rule::LetBinding
                && matches!(binding.first().bare().rule(), Rule::ValueName | Rule::ParenthesizedOperator)
                && (may_be_data || is_function(binding))
        })
    }

    fn needs_nothing_new(&mut self, definition: Cst<'a>, env: &Env) -> bool {
        let outer = self.met_unseen;
        let answer = self.without_loading(|this| {
            let prelude = env.prelude.iter().map(|&name| Module::Model(name.into()));
            env.opens().chain(prelude).for_each(|module| this.touch(module));
            this.touch_names(definition, env)
        });
        self.met_unseen = outer;
        answer == Some(true)
    }

    /// Looks up what lowering `code` would find in other modules. Gives up, with `false`, at code that
    /// has modules of its own or names some implicitly.
    fn touch_names(&mut self, code: Cst<'a>, env: &Env) -> bool {
        let mut nodes = code.subtree();
        while let Some(node) = nodes.next() {
            match node.rule() {
                Rule::ValuePath if node.qualifier().is_some() => _ = self.value(node, env),
                Rule::ConstructorPath if node.qualifier().is_some() => {
                    self.reading(node, Expect::Anything, env);
                }
                Rule::ArrayGetExpression | Rule::StringGetExpression => {
                    let module = self.indexed_module(node, 1, env);
                    self.touch(module);
                }
                _ if let Some(path) = opened_by(node) => {
                    let (module, mut inner) = (self.module_path(path, Need::Code, env), env.clone());
                    self.touch(module);
                    inner.open(module);
                    if !with_stack(|| self.touch_names(node.last(), &inner)) {
                        return false;
                    }
                    nodes.nth(node.subtree().count() - 2);
                }
                rule if is_beyond_sight(rule) => return false,
                _ => {}
            }
        }
        true
    }

    fn touch(&mut self, module: Module) {
        for module in self.modules_of(module) {
            self.contents(module, None, Need::Code);
        }
    }
}

fn is_function(binding: Cst) -> bool {
    let has_parameter = |node: Cst| node.find(Rule::Parameter).is_some();
    binding.get(Role::Body).map(Cst::bare).is_some_and(|body| match body.rule() {
        Rule::FunctionExpression => true,
        Rule::FunExpression => has_parameter(binding) || has_parameter(body),
        _ => has_parameter(binding),
    })
}

/// The `M` of `M.( )` or `let open M in`.
fn opened_by(node: Cst) -> Option<Cst> {
    match node.rule() {
        Rule::LocalOpenExpression | Rule::LocalOpenPattern => Some(node.first()),
        Rule::LetExpression if node.first().rule() == Rule::OpenModule => {
            node.first().get(Role::Module).filter(|module| module.rule() == Rule::ModulePath)
        }
        _ => None,
    }
}

fn is_beyond_sight(rule: Rule) -> bool {
    matches!(
        rule,
        Rule::AttributeId
            | Rule::BigarrayGetExpression
            | Rule::EffectPattern
            | Rule::ExceptionDefinition
            | Rule::Extension
            | Rule::External
            | Rule::IndexingOperatorPath
            | Rule::MatchOperator
            | Rule::ModuleDefinition
            | Rule::NewExpression
            | Rule::ObjectExpression
            | Rule::OpenModule
            | Rule::PackageExpression
            | Rule::PackagePattern
            | Rule::PolymorphicVariantPattern
            | Rule::QuotedExtension
            | Rule::TypeDefinition
    )
}
