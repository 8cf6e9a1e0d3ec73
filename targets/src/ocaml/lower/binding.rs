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
        self.note_untyped_cases(definition);
        for (binding, pattern, bindings) in &mut group {
            let at = self.at(*binding);
            let value = self.bound_value(*binding, level, &mut inner);
            if extension.is_some() {
                // The pattern may mean something else, as in `let%test "name"`, so it is not tested.
                items.push(at.bind(*pattern, self.blur(value, extension, at)));
            } else {
                self.destructure(*pattern, bindings, value, at, items);
            }
            if level == Level::Module && is_inline(definition) {
                self.define_inline(*pattern, value);
            }
        }
        if definition.has(Token::Rec) {
            self.untie(&mut items[first..]);
        }
        entries
    }

    pub(super) fn note_untyped_cases(&mut self, definition: Cst<'a>) {
        // A later binding of a `let rec` may get its type from a use in an earlier one.
        let unused = if definition.has(Token::Rec) { 1 } else { usize::MAX };
        let bindings = definition.all(Rule::LetBinding).take(unused);
        self.coverage.closed.extend(bindings.filter_map(untyped_cases).map(Cst::span));
    }

    /// Binds `pattern` to `value`, and says whether that can fail or run code.
    pub(super) fn destructure(
        &mut self,
        pattern: Node,
        bindings: &mut Bindings,
        mut value: Node,
        at: At,
        items: &mut Vec<Node>,
    ) -> bool {
        let mut cases = self.failing_cases(&[pattern], &[], at);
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
        self.destructure(pattern, &mut bindings, at.var(parameter), self.at(definition), &mut items);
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

/// The `function` that a binding ends with, if nothing but its unguarded patterns says what it takes.
fn untyped_cases(binding: Cst) -> Option<Cst> {
    let body = binding.get(Role::Body).filter(|it| it.rule() == Rule::FunctionExpression)?;
    let is_plain = |part: Cst| part == body || matches!(part.rule(), Rule::ValueName | Rule::Parameter);
    let is_untyped = |case: Cst| {
        case.find(Rule::Guard).is_none() && case.first().subtree().all(|it| it.rule() != Rule::TypedPattern)
    };
    // Generated code may give many matches one place.
    let is_written = body.span().bytes().len() == body.text().len();
    (is_written && binding.children().all(is_plain) && body.children().all(is_untyped)).then_some(body)
}

pub fn is_inline(definition: Cst) -> bool {
    let is_marked = || definition.text()["let".len()..].trim_start().starts_with("[@inline");
    definition.is_model() && !definition.has(Token::Rec) && is_marked()
}
