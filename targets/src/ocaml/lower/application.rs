//! Calls, operators and indexing.

use rabbit_runtime::Symbol;
use rabbit_runtime::tree::Node;

use super::Lowerer;
use super::constructor::Expect;
use super::env::{Env, Module, Space, Value};
use super::names::Need;
use crate::ocaml::draft::At;
use crate::ocaml::schema::kind;
use crate::ocaml::syntax::{Cst, Role, Rule, Token, literal};

/// How a call with all of its arguments is lowered in place.
#[derive(Clone, Copy)]
pub enum Expansion {
    Primitive {
        name: Symbol,
        arity: usize,
    },
    /// The `Fun` of a `let[@inline]`.
    Inline(Node),
}

#[derive(Clone, Copy)]
pub struct Argument {
    label: Option<Symbol>,
    optional: bool,
    value: Node,
}

impl Argument {
    pub fn positional(value: Node) -> Self {
        Argument { label: None, optional: false, value }
    }

    pub fn labelled(label: &str, value: Node) -> Self {
        Argument { label: Some(label.into()), optional: false, value }
    }
}

impl<'a> Lowerer<'a> {
    pub(super) fn application(&mut self, node: Cst<'a>, env: &Env) -> Node {
        let at = self.at(node);
        if node.rule() == Rule::SignExpression {
            return self.signed(node, env);
        }
        let (head, operands) = self.call_parts(node, env);
        match (head.rule(), &operands[..]) {
            (
                Rule::ConstructorPath | Rule::Tag | Rule::Unit | Rule::Boolean | Rule::EmptyList,
                &[argument],
            ) if node.rule() == Rule::ApplicationExpression => {
                self.construction(head, Some(argument), Expect::Anything, env, at)
            }
            _ if is_name(head, node) => self.named_call(head, &operands, env, at),
            _ => {
                let function = self.expression(head, env);
                let arguments = self.arguments(operands.into_iter(), env);
                self.apply(function, arguments, at)
            }
        }
    }

    /// What is called, and with what. `f a @@ x` and `x |> f a` are `f a x`, as they are to OCaml.
    fn call_parts(&mut self, node: Cst<'a>, env: &Env) -> (Cst<'a>, Vec<Cst<'a>>) {
        let Some(operator) = node.get(Role::Operator) else {
            return (node.first(), node.children().skip(1).collect());
        };
        let (function, last) = match operator.text() {
            "@@" if self.is_standard(operator, env) => (node.first().bare(), node.last()),
            "|>" if self.is_standard(operator, env) => (node.last().bare(), node.first()),
            _ if node.rule() == Rule::PrefixExpression => return (operator, vec![node.last()]),
            _ => return (operator, vec![node.first(), node.last()]),
        };
        if function.rule() == Rule::ApplicationExpression && !self.short_circuits(function.first(), env) {
            (function.first(), function.children().skip(1).chain([last]).collect())
        } else {
            (function, vec![last])
        }
    }

    /// `( || ) a @@ b` evaluates `b` in any case, unlike `( || ) a b`.
    fn short_circuits(&mut self, head: Cst<'a>, env: &Env) -> bool {
        let callee = (head.rule() == Rule::ValuePath).then(|| self.value(head, env));
        callee.is_some_and(|callee| self.is_lazy_operator(callee))
    }

    fn is_lazy_operator(&self, callee: Value) -> bool {
        let expansion = self.expansion(callee);
        matches!(expansion, Some(Expansion::Primitive { name, .. }) if ["and", "or"].contains(&name.as_str()))
    }

    fn is_standard(&mut self, operator: Cst<'a>, env: &Env) -> bool {
        let values = (self.value(operator, env), self.stdlib_value(operator.text()));
        matches!(values, (Value::Var(found), Value::Var(standard)) if found == standard)
    }

    fn named_call(&mut self, name: Cst<'a>, operands: &[Cst<'a>], env: &Env, at: At) -> Node {
        let callee = self.value(name, env);
        let raises = match self.expansion(callee) {
            Some(Expansion::Primitive { name, .. }) => name.as_str() == "raise",
            _ => false,
        };
        let arguments = match operands {
            &[raised] if raises => vec![Argument::positional(self.raised(raised, env))],
            _ => self.arguments(operands.iter().copied(), env),
        };
        self.call_with(callee, self.at(name), arguments, env, at)
    }

    fn raised(&mut self, node: Cst<'a>, env: &Env) -> Node {
        let node = node.bare();
        let (at, head) = (self.at(node), node.first());
        match node.rule() {
            Rule::ConstructorPath => self.construction(node, None, Expect::Exception, env, at),
            Rule::ApplicationExpression if head.rule() == Rule::ConstructorPath => {
                self.construction(head, Some(node.last()), Expect::Exception, env, at)
            }
            _ => self.expression(node, env),
        }
    }

    pub(super) fn arguments(&mut self, nodes: impl Iterator<Item = Cst<'a>>, env: &Env) -> Vec<Argument> {
        let argument = |node: Cst<'a>| match node.rule() {
            Rule::LabeledArgument => {
                let (label, optional) = (Some(node.first().name()), node.has(Token::Question));
                Argument { label, optional, value: self.element(node, env) }
            }
            _ => Argument::positional(self.expression(node, env)),
        };
        nodes.map(argument).collect()
    }

    /// A call with positional arguments.
    pub(super) fn call(&mut self, callee: Value, values: Vec<Node>, env: &Env, at: At) -> Node {
        self.call_with(callee, at, values.into_iter().map(Argument::positional).collect(), env, at)
    }

    pub(super) fn call_with(
        &mut self,
        callee: Value,
        name: At,
        mut arguments: Vec<Argument>,
        env: &Env,
        at: At,
    ) -> Node {
        let values = |arguments: &[Argument]| arguments.iter().map(|it| it.value).collect();
        let arity = |expansion| match expansion {
            Expansion::Primitive { arity, .. } => arity,
            Expansion::Inline(function) => self.draft.count(function, 1),
        };
        let is_positional = arguments.iter().all(|it| it.label.is_none());
        let expansion = self.expansion(callee).filter(|&it| is_positional && arity(it) <= arguments.len());
        match (callee, expansion) {
            (Value::Var(binder), Some(expansion)) => {
                let rest = arguments.split_off(arity(expansion));
                self.note_use(binder, name);
                let result = match expansion {
                    Expansion::Primitive { name, .. } => self.primitive(name, values(&arguments), env, at),
                    Expansion::Inline(function) => self.inline(function, values(&arguments), at),
                };
                self.apply(result, rest, at)
            }
            (Value::Several(_), _) => self.call_several(callee, name, arguments, env, at),
            (Value::Unknown(unknown), _) => self.unknown(unknown, values(&arguments), at),
            _ => {
                let function = self.mention(callee, name);
                self.apply(function, arguments, at)
            }
        }
    }

    /// Each meaning of a name is called in its own way, so that a model is still expanded in place.
    fn call_several(
        &mut self,
        callee: Value,
        name: At,
        mut arguments: Vec<Argument>,
        env: &Env,
        at: At,
    ) -> Node {
        let (draft, callees, mut items) = (self.draft, self.values_of(callee), Vec::new());
        if let [_, right] = &mut arguments[..]
            && callees.iter().any(|&it| self.is_lazy_operator(it))
        {
            right.value = at.either(right.value, at.nullary("any_bool"));
        }
        for argument in arguments.iter_mut().rev().filter(|argument| !self.is_atom(argument.value)) {
            let here = draft.at(draft.span(argument.value));
            argument.value = here.var(here.hold(argument.value, &mut items));
        }
        let copy = |it: &Argument| Argument { value: draft.at(draft.span(it.value)).copy(it.value), ..*it };
        let call = |callee| self.call_with(callee, name, arguments.iter().map(copy).collect(), env, at);
        let calls = callees.into_iter().map(call).collect();
        at.seq(items, at.any_of(calls))
    }

    pub(super) fn apply(&self, function: Node, mut arguments: Vec<Argument>, at: At) -> Node {
        if arguments.is_empty() {
            return function;
        }
        arguments.sort_by_key(|argument| argument.label.is_none());
        let node = |Argument { label, optional, value }| {
            self.draft.at(self.draft.span(value)).argument(
                label.unwrap_or_else(|| "".into()),
                optional,
                value,
            )
        };
        at.apply(function, arguments.into_iter().map(node).collect())
    }

    fn expansion(&self, callee: Value) -> Option<Expansion> {
        let Value::Var(binder) = callee else { return None };
        self.expansions.get(&binder).copied()
    }

    /// A sign before a literal is part of it, whatever `~-` means there.
    fn signed(&mut self, node: Cst<'a>, env: &Env) -> Node {
        let (at, sign) = (self.at(node), node.first().text());
        let operand = self.expression(node.last(), env);
        let is_literal = matches!(node.last().bare().rule(), Rule::Number | Rule::SignExpression);
        match (self.draft.kind(operand), sign) {
            (kind::INT, "-") if is_literal => at.int(literal::negate(self.draft.int(operand, 0))),
            (kind::LITERAL, _) if is_literal => {
                at.literal(&*format!("{}{}", &sign[..1], node.last().bare().text()))
            }
            _ => {
                let operator = self.resolve_name((Space::Value, Symbol::new(&format!("~{sign}"))), env);
                self.call(operator.value(), vec![operand], env, at)
            }
        }
    }

    /// `a.(i)` and the like, or the assignment of `value` to it.
    pub(super) fn indexing(&mut self, node: Cst<'a>, value: Option<Node>, env: &Env, at: At) -> Node {
        let (index, operator) = (node.last(), node.find(Rule::IndexingOperatorPath));
        let several = match operator {
            Some(_) => index.rule() == Rule::SequenceExpression,
            None => index.rule() == Rule::TupleExpression && node.rule() == Rule::BigarrayGetExpression,
        };
        let mut operands = vec![self.expression(node.first(), env)];
        let indices = if several { self.parts(index, env) } else { vec![self.expression(index, env)] };
        let count = indices.len();
        operands.extend(if count > 3 || (count > 1 && operator.is_some()) {
            vec![at.array(indices)]
        } else {
            indices
        });
        operands.extend(value);
        let callee = match operator {
            Some(path) => self.index_operator(node, path, count, value.is_some(), env),
            None => {
                let module = self.indexed_module(node, count, env);
                let name = if value.is_some() { "set" } else { "get" };
                self.member(module, (Space::Value, name.into()), Need::Code).value()
            }
        };
        self.call(callee, operands, env, at)
    }

    fn index_operator(
        &mut self,
        node: Cst<'a>,
        path: Cst<'a>,
        indices: usize,
        sets: bool,
        env: &Env,
    ) -> Value {
        let (open, close) = match node.rule() {
            Rule::ArrayGetExpression => ('(', ')'),
            Rule::StringGetExpression => ('[', ']'),
            _ => ('{', '}'),
        };
        let (dots, arrow) = (if indices > 1 { ";.." } else { "" }, if sets { "<-" } else { "" });
        let key = (Space::Value, Symbol::new(&format!("{}{open}{dots}{close}{arrow}", path.last().text())));
        match path.qualifier().map(|qualifier| self.module_path(qualifier, Need::Code, env)) {
            Some(module) => self.member(module, key, Need::Code).value(),
            None => self.resolve_name(key, env).value(),
        }
    }

    pub(super) fn indexed_module(&mut self, node: Cst<'a>, indices: usize, env: &Env) -> Module {
        let mut module = |name: &str| self.module_name(name.into(), Need::Code, env, self.at(node));
        match node.rule() {
            Rule::ArrayGetExpression => module("Array"),
            Rule::StringGetExpression => module("String"),
            _ => {
                let (outer, names) = (module("Bigarray"), ["Array1", "Array2", "Array3"]);
                let name = names.get(indices - 1).copied().unwrap_or("Genarray");
                self.member(outer, (Space::Module, name.into()), Need::Code).module()
            }
        }
    }
}

/// Whether the head of the call `node` is a variable or an operator.
fn is_name(head: Cst, node: Cst) -> bool {
    head.rule() == Rule::ValuePath || node.get(Role::Operator) == Some(head)
}
