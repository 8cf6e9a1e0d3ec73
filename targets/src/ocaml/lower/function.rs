//! Functions and their parameters.
//!
//! From OCaml 5.2 on, patterns and defaults are evaluated once every argument is there. Earlier versions
//! evaluate some as soon as their own argument is. Such a one may run early, and then runs again late.

use std::mem::take;

use rabbit_runtime::Symbol;
use rabbit_runtime::tree::Node;

use super::Lowerer;
use super::constructor::Expect;
use super::env::{Entry, Env, Space, Value};
use super::expression::extension_name;
use super::pattern::Bindings;
use super::typing::Site;
use crate::ocaml::draft::At;
use crate::ocaml::schema::kind;
use crate::ocaml::syntax::{Cst, Role, Rule, Token};

/// One `Fun`: its parameters, and the code that runs once it has them.
struct Stage {
    parameters: Vec<Node>,
    items: Vec<Node>,
}

/// A function whose parameters are being read.
struct Header<'a> {
    env: Env,
    /// What the code of the `earlier` stages sees.
    early_env: Env,
    earlier: Vec<Stage>,
    /// The last stage so far. Its items take apart the parameters of every stage.
    current: Stage,
    /// The patterns of that stage, each with the variable that holds its argument.
    patterns: Vec<(Cst<'a>, Node)>,
    has_active_default: bool,
    /// Whether something may happen before the next argument comes.
    ends_stage: bool,
}

impl<'a> Lowerer<'a> {
    /// `fun parameters -> body`, as one function with any `fun` or `function` that the body is.
    pub(super) fn abstracted(
        &mut self,
        name: Symbol,
        mut given: Vec<Cst<'a>>,
        mut body: Cst<'a>,
        env: &Env,
        at: At,
    ) -> Node {
        let joins = |node: Cst, rule| {
            node.rule() == rule && (node.span() == at.span || extension_name(node).is_none())
        };
        while joins(body.bare(), Rule::FunExpression) {
            given.extend(parameters(body.bare()));
            body = body.bare().last();
        }
        let mut header = Header::new(env);
        given.iter().for_each(|&parameter| self.parameter(parameter, &mut header));
        let value = if joins(body.bare(), Rule::FunctionExpression) {
            let (cases, at) = (body.bare(), self.at(body.bare()));
            let argument = at.temporary();
            self.add_parameter(at.parameter("", false, argument), &mut header);
            self.matching(at.var(argument), cases, &header.env)
        } else {
            self.expression(body, &header.env)
        };
        header.close(name, value, at)
    }

    /// A class, as a function of its parameters. With no parameters, it is just that body.
    pub(super) fn function(
        &mut self,
        name: Symbol,
        parameters: &[Cst<'a>],
        env: &Env,
        at: At,
        body: &mut dyn FnMut(&mut Self, &Env) -> Node,
    ) -> Node {
        let mut header = Header::new(env);
        for &parameter in parameters {
            self.parameter(parameter, &mut header);
            // A class puts off none of its defaults.
            header.ends_stage |= header.has_active_default;
        }
        let value = body(self, &header.env);
        header.close(name, value, at)
    }

    fn parameter(&mut self, parameter: Cst<'a>, header: &mut Header<'a>) {
        let (at, pattern) = (self.at(parameter), parameter.part(Role::Pattern).bare());
        let optional = parameter.has(Token::Question);
        let label = (optional || parameter.has(Token::Tilde)).then(|| parameter.first().name());
        let has_default = parameter.get(Role::Default).is_some();
        let is_variable = pattern.rule() == Rule::ValuePattern && !has_default;
        let binder = if is_variable { self.at(pattern).binder(pattern.name()) } else { at.temporary() };
        self.add_parameter(at.parameter(label.unwrap_or_else(|| "".into()), optional, binder), header);
        if is_variable {
            for env in [&mut header.env, &mut header.early_env] {
                env.bind((Space::Value, pattern.name()), Entry::Value(Value::Var(binder)));
            }
            // To those versions, `(x : t)` is a pattern like any other, and no default is put off past it.
            let is_annotated = parameter.ends_after(pattern);
            header.ends_stage = is_annotated && header.has_active_default;
            return;
        }
        let is_total =
            pattern.rule() == Rule::AnyPattern || (pattern.rule() == Rule::Unit && self.is_unit_alone());
        if !has_default && is_total {
            return;
        }
        let mut items = Vec::new();
        let has_effect = self.unpack(parameter, binder, &mut header.env, &mut items);
        if has_default {
            header.has_active_default |= items.iter().any(|&item| self.may_raise(item));
        } else {
            header.ends_stage = has_effect || header.has_active_default;
        }
        header.current.items.extend(items);
        header.patterns.push((parameter, binder));
    }

    fn add_parameter(&mut self, parameter: Node, header: &mut Header<'a>) {
        if header.ends_stage && self.has_room(self.draft.span(parameter)) {
            let mut early = Stage { parameters: take(&mut header.current.parameters), items: Vec::new() };
            for (pattern, binder) in take(&mut header.patterns) {
                let (at, mut items) = (self.at(pattern), Vec::new());
                self.unpack(pattern, binder, &mut header.early_env, &mut items);
                early.items.push(at.either(at.seq(items, at.unit()), at.unit()));
            }
            header.earlier.push(early);
            (header.ends_stage, header.has_active_default) = (false, false);
        }
        header.current.parameters.push(parameter);
    }

    /// Binds a parameter's pattern to its argument or its default. Returns whether the pattern has an effect.
    fn unpack(&mut self, parameter: Cst<'a>, argument: Node, env: &mut Env, items: &mut Vec<Node>) -> bool {
        let (at, mut bindings) = (self.at(parameter), Bindings::default());
        let pattern =
            self.pattern(parameter.part(Role::Pattern).bare(), Expect::Anything, env, &mut bindings);
        let mut value = at.var(argument);
        if let Some(default) = parameter.get(Role::Default) {
            let given = at.temporary();
            let cases = vec![
                at.case(at.p_construct("Some", vec![at.p_var(given)]), at.var(given)),
                at.case(at.p_construct("None", Vec::new()), self.expression(default, env)),
            ];
            value = at.matching(value, cases, Vec::new());
        }
        let has_effect =
            self.destructure(pattern, &mut bindings, value, Some(Site { node: parameter, env }), at, items);
        env.extend(&bindings.entries);
        has_effect
    }

    pub(super) fn may_raise(&self, code: Node) -> bool {
        let mut kinds = self.draft.subtree(code, Some(kind::FUN)).into_iter().map(|it| self.draft.kind(it));
        kinds.any(|found| matches!(found, kind::APP | kind::RAISE | kind::UNKNOWN))
    }
}

impl Header<'_> {
    fn new(env: &Env) -> Self {
        Header {
            env: env.clone(),
            early_env: env.clone(),
            earlier: Vec::new(),
            current: Stage { parameters: Vec::new(), items: Vec::new() },
            patterns: Vec::new(),
            has_active_default: false,
            ends_stage: false,
        }
    }

    fn close(mut self, name: Symbol, value: Node, at: At) -> Node {
        self.earlier.push(self.current);
        self.earlier.into_iter().rev().fold(value, |inner, Stage { parameters, items }| {
            let body = at.seq(items, inner);
            if parameters.is_empty() { body } else { at.function(name, parameters, body) }
        })
    }
}

pub fn parameters(node: Cst) -> Vec<Cst> {
    node.all(Rule::Parameter).collect()
}
