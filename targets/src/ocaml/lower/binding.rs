//! `let`, `let rec` and binding operators.

use rabbit_runtime::Symbol;
use rabbit_runtime::tree::Node;
use rustc_hash::FxHashSet;

use super::application::Expansion;
use super::constructor::Expect;
use super::env::{Entry, Env, Key};
use super::expression::extension_name;
use super::function::parameters;
use super::pattern::Bindings;
use super::typing::Site;
use super::{Lowerer, qualify};
use crate::ocaml::draft::At;
use crate::ocaml::schema::kind;
use crate::ocaml::syntax::{Cst, Role, Rule, Token};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Level {
    Module,
    Local,
}

impl<'a> Lowerer<'a> {
    /// Adds the code of a `let` to `items`, and returns the names that it binds.
    pub(super) fn value_definition(
        &mut self,
        definition: Cst<'a>,
        level: Level,
        env: &Env,
        items: &mut Vec<Node>,
    ) -> Vec<(Key, Entry)> {
        if definition.find(Rule::LetOperator).is_some() {
            items.push(self.unsupported(definition, "allowed without `in`"));
        }
        let pattern = |binding: Cst<'a>| {
            let mut bindings = Bindings::default();
            (binding, self.pattern(binding.first(), Expect::Anything, env, &mut bindings), bindings)
        };
        let mut group: Vec<_> = definition.all(Rule::LetBinding).map(pattern).collect();
        let entries: Vec<_> = group.iter().flat_map(|(.., bindings)| bindings.entries.clone()).collect();
        let (mut inner, first) = (env.clone(), items.len());
        if definition.has(Token::Rec) {
            inner.extend(&entries);
        }
        let extension = extension_name(definition);
        for (binding, pattern, bindings) in &mut group {
            let at = self.at(*binding);
            let value = self.bound_value(*binding, level, &mut inner);
            if extension.is_some() {
                // The pattern may mean something else, as in `let%test "name"`, so it is not tested.
                items.push(at.bind(*pattern, self.blur(value, extension, at)));
            } else {
                self.destructure(*pattern, bindings, value, Some(Site { node: *binding, env }), at, items);
            }
            if level == Level::Module && is_inline(definition) {
                self.define_inline(*pattern, value);
            }
            if level == Level::Module && extension.is_none() {
                self.note_annotation(*binding, *pattern, env);
            }
        }
        if definition.has(Token::Rec) {
            self.untie(&mut items[first..]);
        }
        entries
    }

    /// Binds `pattern` to `value`, and says whether that can fail or run code.
    pub(super) fn destructure(
        &mut self,
        pattern: Node,
        bindings: &mut Bindings,
        mut value: Node,
        site: Option<Site<'a, '_>>,
        at: At,
        items: &mut Vec<Node>,
    ) -> bool {
        let mut cases = self.failing_cases(&[pattern], &[], site, at);
        let may_fail = !cases.is_empty();
        if may_fail {
            cases.insert(0, at.passing_case(at.test_of(pattern)));
            value = at.matching(value, cases, Vec::new());
        }
        items.push(at.bind(pattern, value));
        let has_effect = may_fail || !bindings.steps.is_empty();
        for step in bindings.steps.drain(..) {
            let item = at.bind(step.pattern, step.value);
            items.push(if step.is_optional { at.either(item, at.unit()) } else { item });
        }
        has_effect
    }

    /// `let* p = a and* q = b in body` is `( let* ) (( and* ) a b) (fun (p, q) -> body)`.
    pub(super) fn binding_operator(&mut self, definition: Cst<'a>, body: Cst<'a>, env: &Env) -> Node {
        let at = self.draft.at(definition.span().to(body.span()));
        let mut bindings = Bindings::default();
        let mut paired: Option<(Node, Node)> = None;
        let mut operator = definition.first();
        for part in definition.children().skip(1) {
            if part.rule() != Rule::LetBinding {
                operator = part;
                continue;
            }
            let pattern = self.pattern(part.first(), Expect::Anything, env, &mut bindings);
            let value = self.bound_value(part, Level::Local, &mut env.clone());
            paired = Some(match paired {
                None => (pattern, value),
                Some((patterns, values)) => {
                    let product = self.value(operator, env);
                    (
                        at.p_construct(",", vec![patterns, pattern]),
                        self.call(product, vec![values, value], env, at),
                    )
                }
            });
        }
        let (pattern, value) = paired.expect("the grammar gives a `let` a binding");
        let (parameter, mut items, mut inner) = (at.temporary(), Vec::new(), env.clone());
        let site = definition.find(Rule::LetBinding).map(|node| Site { node, env });
        self.destructure(pattern, &mut bindings, at.var(parameter), site, self.at(definition), &mut items);
        inner.extend(&bindings.entries);
        let continuation = at.lambda("", &[parameter], at.seq(items, self.expression(body, &inner)));
        let bind = self.value(definition.first(), env);
        self.call(bind, vec![value, continuation], env, at)
    }

    pub(super) fn bound_value(&mut self, binding: Cst<'a>, level: Level, env: &mut Env) -> Node {
        let pattern = binding.first().bare();
        let is_named = matches!(pattern.rule(), Rule::ValueName | Rule::ParenthesizedOperator);
        let mut name = if is_named { pattern.name() } else { Symbol::new("") };
        if level == Level::Module && is_named {
            name = qualify(env.path.module, name);
            env.definition = name;
        }
        match binding.get(Role::Body) {
            Some(body) => self.abstracted(name, parameters(binding), body, env, self.at(binding)),
            None if is_named => self.variable(pattern, env),
            None => self.unsupported(binding, "a complete binding"),
        }
    }

    fn note_annotation(&mut self, binding: Cst<'a>, pattern: Node, env: &Env) {
        if let Some(annotation) = binding.annotation().filter(|_| binding.first().rule() == Rule::ValueName) {
            self.typing.annotations.insert(self.draft.node(pattern, 0), (annotation, env.clone()));
        }
    }

    fn define_inline(&mut self, pattern: Node, value: Node) {
        let draft = self.draft;
        let is_positional = |&parameter: &Node| draft.text(parameter, 0).as_str().is_empty();
        if draft.kind(pattern) == kind::P_BIND
            && draft.kind(value) == kind::FUN
            && draft.list(value, 1).iter().all(is_positional)
        {
            self.expansions.insert(draft.node(pattern, 0), Expansion::Inline(value));
        }
    }

    /// Code after a variable with no value yet counts as dead. So in `let rec`, functions come first, and
    /// a cyclic value such as `1 :: ones` may also hold `()` where it names itself.
    fn untie(&self, items: &mut [Node]) {
        let draft = self.draft;
        let is_data =
            |item: &Node| draft.kind(*item) != kind::LET || draft.kind(draft.node(*item, 1)) != kind::FUN;
        items.sort_by_key(is_data);
        let mut pending = FxHashSet::default();
        for &item in items.iter().rev().filter(|item| is_data(item) && draft.kind(**item) == kind::LET) {
            pending.extend(draft.subtree(draft.node(item, 0), None));
            for node in draft.subtree(draft.node(item, 1), Some(kind::FUN)) {
                if draft.variable(node).is_some_and(|binder| pending.contains(&binder)) {
                    draft.wrap(node, |at, variable| at.either(variable, at.unit()));
                }
            }
        }
    }
}

pub fn is_inline(definition: Cst) -> bool {
    let is_marked = || definition.text()["let".len()..].trim_start().starts_with("[@inline");
    definition.is_model() && !definition.has(Token::Rec) && is_marked()
}
