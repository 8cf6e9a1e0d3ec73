//! Functions and their parameters.

use rabbit_runtime::Symbol;
use rabbit_runtime::tree::Node;

use super::Lowerer;
use super::constructor::Expect;
use super::env::{Entry, Env, Space, Value};
use super::expression::extension_name;
use super::pattern::Bindings;
use crate::ocaml::draft::At;
use crate::ocaml::syntax::{Cst, Role, Rule, Token};

/// One `Fun`: its parameters, and the code that takes them apart.
#[derive(Default)]
struct Stage {
    parameters: Vec<Node>,
    items: Vec<Node>,
}

/// A function whose parameters are being read.
struct Header {
    env: Env,
    earlier: Vec<Stage>,
    current: Stage,
    /// OCaml evaluates defaults only once it has every parameter.
    defaults: Vec<Node>,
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
        let mut header = self.header(&given, env);
        let value = if joins(body.bare(), Rule::FunctionExpression) {
            let (cases, at) = (body.bare(), self.at(body.bare()));
            let argument = at.temporary();
            header.current.parameters.push(at.parameter("", false, argument));
            self.matching(at.var(argument), cases, &header.env)
        } else {
            self.expression(body, &header.env)
        };
        header.close(name, value, at)
    }

    /// A function whose body is not an expression. With no parameters, it is just that body.
    pub(super) fn function(
        &mut self,
        name: Symbol,
        parameters: &[Cst<'a>],
        env: &Env,
        at: At,
        body: &mut dyn FnMut(&mut Self, &Env) -> Node,
    ) -> Node {
        let header = self.header(parameters, env);
        let value = body(self, &header.env);
        header.close(name, value, at)
    }

    fn header(&mut self, parameters: &[Cst<'a>], env: &Env) -> Header {
        let mut header =
            Header { env: env.clone(), earlier: Vec::new(), current: Stage::default(), defaults: Vec::new() };
        parameters.iter().for_each(|&parameter| self.parameter(parameter, &mut header));
        header
    }

    fn parameter(&mut self, parameter: Cst<'a>, header: &mut Header) {
        let (at, pattern) = (self.at(parameter), parameter.part(Role::Pattern).bare());
        let optional = parameter.has(Token::Question);
        let label = (optional || parameter.has(Token::Tilde)).then(|| parameter.first().name());
        let default = parameter.get(Role::Default);
        let is_variable = pattern.rule() == Rule::ValuePattern && default.is_none();
        let binder = if is_variable { self.at(pattern).binder(pattern.name()) } else { at.temporary() };
        header.current.parameters.push(at.parameter(label.unwrap_or_else(|| "".into()), optional, binder));
        if is_variable {
            return header.env.bind((Space::Value, pattern.name()), Entry::Value(Value::Var(binder)));
        }
        if default.is_none() && matches!(pattern.rule(), Rule::AnyPattern | Rule::Unit) {
            return;
        }
        let mut bindings = Bindings::default();
        let lowered = self.pattern(pattern, Expect::Anything, &header.env, &mut bindings);
        if let Some(default) = default {
            let given = at.temporary();
            let cases = vec![
                at.case(at.p_construct("Some", vec![at.p_var(given)]), at.var(given)),
                at.case(at.p_construct("None", Vec::new()), self.expression(default, &header.env)),
            ];
            let value = at.matching(at.var(binder), cases, Vec::new());
            self.destructure(lowered, &mut bindings, value, at, &mut header.defaults);
        } else {
            let has_effect =
                self.destructure(lowered, &mut bindings, at.var(binder), at, &mut header.current.items);
            // The pattern is tested as soon as its argument is there.
            if has_effect && label.is_none() {
                header.earlier.push(std::mem::take(&mut header.current));
            }
        }
        header.env.extend(&bindings.entries);
    }
}

impl Header {
    fn close(mut self, name: Symbol, value: Node, at: At) -> Node {
        self.current.items.extend(self.defaults);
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
