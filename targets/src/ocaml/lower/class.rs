//! Classes and objects. An object is a record of methods and instance variables. A class is lowered anew
//! for each `inherit`, so every method can name the finished object, and `self` needs no passing around.

use std::collections::BTreeMap;

use rabbit_runtime::Symbol;
use rabbit_runtime::tree::Node;

use super::binding::Level;
use super::env::{Entry, Env, Scope, Space, Unknown, Value};
use super::function::parameters;
use super::{Lowerer, qualify};
use crate::ocaml::draft::At;
use crate::ocaml::schema::kind;
use crate::ocaml::syntax::{Cst, Role, Rule, Token};

/// The field that holds a function to run once the object is made.
const INITIALIZER: &str = "#initializer";

#[derive(Clone)]
pub struct ClassBody<'a> {
    parameters: Vec<Cst<'a>>,
    body: Cst<'a>,
    env: Env,
}

/// One lowering of a class expression.
#[derive(Default)]
struct Instance {
    /// The object that inherits the class. With none, the class makes an object of its own.
    heir: Option<Node>,
    /// The fields that the class turned out to have, and whether each may be hidden from its heirs.
    fields: BTreeMap<Symbol, bool>,
    /// Whether it may have others too.
    is_open: bool,
}

/// An `object` while its fields are read.
struct Object {
    this: Node,
    /// For the values of instance variables, which do not see the object.
    outer: Env,
    inner: Env,
    items: Vec<Node>,
    fields: BTreeMap<Symbol, (Node, bool)>,
    initializers: Vec<Node>,
    base: Option<Node>,
}

impl<'a> Lowerer<'a> {
    pub(super) fn class_definition(&mut self, item: Cst<'a>, scope: &mut Scope, items: &mut Vec<Node>) {
        let named = |binding: Cst<'a>| {
            let name = binding.find(Rule::ClassName)?;
            Some((binding, name.name(), self.at(name).binder(name.name())))
        };
        let classes: Vec<_> = item.all(Rule::ClassBinding).filter_map(named).collect();
        for &(_, name, maker) in &classes {
            scope.define((Space::Class, name), Entry::Class(Value::Var(maker), None));
        }
        for (binding, name, maker) in classes {
            let Some(body) = binding.get(Role::Body) else {
                return items.push(self.unsupported(binding, "a class's definition"));
            };
            let mut env = scope.env.clone();
            env.definition = qualify(env.path.module, name);
            let parameters = parameters(binding);
            // What comes before any parameter runs once, and is shared with every heir.
            let body = if parameters.is_empty() { self.class_lets(body, &mut env, items) } else { body };
            let (at, title) = (self.at(binding), format!("new {}", env.definition));
            self.classes.push(ClassBody { parameters, body, env });
            let index = self.classes.len() - 1;
            let made = if binding.has(Token::Virtual) {
                at.unit()
            } else {
                at.thunk(&*title, self.class_body(index, &mut Instance::default()))
            };
            items.push(at.define(maker, made));
            scope.define((Space::Class, name), Entry::Class(Value::Var(maker), Some(index)));
        }
    }

    pub(super) fn new_object(&mut self, path: Cst<'a>, env: &Env, at: At) -> Node {
        let maker = self.resolve(path, Space::Class, env).value();
        at.call(self.mention(maker, at), vec![at.unit()])
    }

    pub(super) fn immediate_object(&mut self, node: Cst<'a>, env: &Env) -> Node {
        self.object(node, env, &mut Instance::default())
    }

    pub(super) fn send(&mut self, node: Cst<'a>, env: &Env) -> Node {
        let at = self.at(node);
        let object = self.expression(node.part(Role::Object), env);
        at.call(at.field(object, method_field(node.last())), vec![at.unit()])
    }

    /// A copy shares its methods with the original, so `{< x = e >}` lets `x` be `e` in both.
    pub(super) fn copy_object(&mut self, node: Cst<'a>, env: &Env) -> Node {
        let at = self.at(node);
        let Some(this) = env.this else { return self.unknown(Unknown::named("self".into()), Vec::new(), at) };
        let mut items = Vec::new();
        for change in node.children() {
            let value = self.expression(change.last(), env);
            items.push(at.set_field(at.var(this), change.first().name(), value));
        }
        at.seq(items, at.var(this))
    }

    pub(super) fn set_instance_variable(&mut self, name: Cst<'a>, value: Node, env: &Env, at: At) -> Node {
        let object = match (self.value(name, env), env.this) {
            (Value::Read(read), _) if self.draft.kind(read) == kind::FIELD => {
                at.copy(self.draft.node(read, 0))
            }
            (_, Some(this)) => at.var(this),
            (other, None) => self.mention(other, at),
        };
        at.set_field(object, name.name(), value)
    }

    fn class_body(&mut self, index: usize, instance: &mut Instance) -> Node {
        let ClassBody { parameters, body, env } = self.classes[index].clone();
        let name = env.definition;
        self.function(name, &parameters, &env, self.at(body), &mut |this, env| {
            this.class_expression(body, env, instance)
        })
    }

    /// Lowers the `let`s that `node` starts with, and returns what follows them.
    fn class_lets(&mut self, mut node: Cst<'a>, env: &mut Env, items: &mut Vec<Node>) -> Cst<'a> {
        loop {
            match node.rule() {
                Rule::LetClassExpression => {
                    let entries = self.value_definition(node.first(), Level::Local, env, items);
                    env.extend(&entries);
                }
                Rule::LetOpenClassExpression => self.open_item(node.first(), env, items),
                Rule::ParenthesizedClassExpression | Rule::TypedClassExpression => {
                    node = node.first();
                    continue;
                }
                _ => return node,
            }
            node = node.last();
        }
    }

    /// Yields the object, or a function of the class's parameters.
    fn class_expression(&mut self, node: Cst<'a>, env: &Env, instance: &mut Instance) -> Node {
        let (at, mut env, mut items) = (self.at(node), env.clone(), Vec::new());
        let node = self.class_lets(node, &mut env, &mut items);
        let value = self.nested(at.span, |this| match node.rule() {
            Rule::ObjectExpression => this.object(node, &env, instance),
            Rule::ClassPath => this.named_class(node, &env, instance),
            Rule::InstantiatedClass => this.named_class(node.last(), &env, instance),
            Rule::ClassFunction => {
                this.function(env.definition, &parameters(node), &env, at, &mut |this, env| {
                    this.class_expression(node.last(), env, instance)
                })
            }
            Rule::ClassApplication => {
                let class = this.class_expression(node.first(), &env, instance);
                let arguments = this.arguments(node.children().skip(1), &env);
                this.apply(class, arguments, at)
            }
            _ => {
                instance.is_open = true;
                this.extension(node, &env)
            }
        });
        at.seq(items, value.unwrap_or_else(|| at.unit()))
    }

    fn named_class(&mut self, path: Cst<'a>, env: &Env, instance: &mut Instance) -> Node {
        if let Entry::Class(_, Some(index)) = self.resolve(path, Space::Class, env) {
            return self.class_body(index, instance);
        }
        instance.is_open = true;
        self.new_object(path, env, self.at(path))
    }

    fn object(&mut self, node: Cst<'a>, env: &Env, instance: &mut Instance) -> Node {
        let at = self.at(node);
        let this = instance.heir.unwrap_or_else(|| at.binder("self"));
        let mut object = Object {
            this,
            outer: env.clone(),
            inner: env.clone(),
            items: Vec::new(),
            fields: BTreeMap::new(),
            initializers: Vec::new(),
            base: None,
        };
        object.inner.this = Some(this);
        let mut pending: Vec<Cst> = node.get(Role::SelfPattern).into_iter().collect();
        while let Some(pattern) = pending.pop() {
            match pattern.bare().rule() {
                Rule::AliasPattern => pending.extend(pattern.bare().children()),
                _ => object.inner.bind((Space::Value, pattern.bare().name()), Entry::Value(Value::Var(this))),
            }
        }
        node.parts().for_each(|field| self.object_field(field, &mut object));

        instance.is_open |= object.base.is_some();
        instance.fields = object.fields.iter().map(|(&name, &(_, may_hide))| (name, may_hide)).collect();
        let mut entries: Vec<Node> =
            object.fields.iter().map(|(&name, &(it, _))| at.entry(name, it)).collect();
        let base = object.base.into_iter().collect();
        if instance.heir.is_some() {
            entries.push(at.entry(INITIALIZER, at.thunk("", at.seq(object.initializers, at.unit()))));
            return at.seq(object.items, at.record(entries, base));
        }
        object.items.push(at.define(this, at.record(entries, base)));
        at.seq([object.items, object.initializers].concat(), at.var(this))
    }

    fn object_field(&mut self, field: Cst<'a>, object: &mut Object) {
        let (at, overrides) = (self.at(field), field.has(Token::Bang));
        match field.rule() {
            Rule::InheritanceDefinition => self.inherit(field, object),
            Rule::ClassInitializer => {
                let code = self.expression(field.first(), &object.inner);
                object.initializers.push(code);
            }
            Rule::InstanceVariableDefinition => {
                let name = field.first().name();
                if let Some(body) = field.get(Role::Body) {
                    let value = at.hold(self.expression(body, &object.outer), &mut object.items);
                    object.define(name, at.var(value), true, overrides, at);
                }
                object.declare_variable(name, at);
            }
            Rule::MethodDefinition => {
                let Some(body) = field.get(Role::Body) else { return };
                let title = Symbol::new(&format!("{}#{}", object.inner.definition, field.first().name()));
                let code = self.abstracted(title, parameters(field), body, &object.inner, at);
                let method = at.thunk(title, code);
                object.define(method_field(field.first()), method, field.has(Token::Private), overrides, at);
            }
            Rule::ItemExtension | Rule::QuotedItemExtension => {
                object.base = Some(self.extension(field, &object.inner))
            }
            _ => {}
        }
    }

    fn inherit(&mut self, field: Cst<'a>, object: &mut Object) {
        let (at, class) = (self.at(field), field.part(Role::Class));
        let mut parent = Instance { heir: Some(object.this), ..Instance::default() };
        let part = at.hold(self.class_expression(class, &object.outer, &mut parent), &mut object.items);
        for (name, may_hide) in parent.fields {
            object.define(name, at.field(at.var(part), name), may_hide, field.has(Token::Bang), at);
            if !name.as_str().starts_with('#') {
                object.declare_variable(name, at);
            }
        }
        if let Some(alias) = field.get(Role::Alias) {
            object.inner.bind((Space::Value, alias.name()), Entry::Value(Value::Var(part)));
        }
        if parent.is_open {
            // The parent's code may call any method of this object, at any time.
            let name = class.text().split_whitespace().next().unwrap_or_default();
            let parent = Unknown { holds: Some(object.this), ..Unknown::named(Symbol::new(name)) };
            let other = self.unknown(parent, Vec::new(), at);
            object.initializers.push(other);
            object.base = Some(at.either(at.var(part), at.unknown(parent.path, Vec::new())));
        }
        let initializer = at.call(at.field(at.var(part), INITIALIZER), vec![at.unit()]);
        object.initializers.push(if parent.is_open {
            at.either(initializer, at.unit())
        } else {
            initializer
        });
    }
}

impl Object {
    /// A class type may hide a private method or a variable, and a later one of that name is then
    /// another. So unless a `!` says that it `overrides`, the field may be either.
    fn define(&mut self, name: Symbol, value: Node, may_hide: bool, overrides: bool, at: At) {
        let value = match self.fields.get(&name) {
            Some(&(earlier, true)) if !overrides => at.either(earlier, value),
            _ => value,
        };
        self.fields.insert(name, (value, may_hide));
    }

    fn declare_variable(&mut self, name: Symbol, at: At) {
        self.inner.bind((Space::Value, name), Entry::Value(Value::Read(at.field(at.var(self.this), name))));
    }
}

fn method_field(name: Cst) -> Symbol {
    Symbol::new(&format!("#{}", name.name()))
}
