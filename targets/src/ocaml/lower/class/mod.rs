//! Classes and objects. An object is a record of methods and instance variables. A class is lowered anew
//! for each `inherit`, so every method can name the finished object, and `self` needs no passing around.

mod members;

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use rabbit_runtime::Symbol;
use rabbit_runtime::tree::Node;
use rpds::List;

use self::members::{Members, constraint_of};
use super::binding::Level;
use super::env::{Entry, Env, Scope, Space, Unknown, Value};
use super::function::parameters;
use super::lookup::Presence;
use super::names::Need;
use super::{Lowerer, qualify};
use crate::ocaml::draft::At;
use crate::ocaml::schema::kind;
use crate::ocaml::syntax::{Cst, Role, Rule, Token};

/// The field that holds a function to run once the object is made.
const INITIALIZER: &str = "#initializer";

/// A class or a class type.
pub struct ClassBody<'a> {
    code: Option<Code<'a>>,
    members: Rc<Members>,
    /// Whether a class type may hide some of what the code defines.
    is_constrained: bool,
}

#[derive(Clone)]
struct Code<'a> {
    parameters: Vec<Cst<'a>>,
    body: Cst<'a>,
    env: Env,
}

/// An object, as the code of one of its classes sees it.
#[derive(Clone)]
pub struct This {
    whole: Node,
    /// The records of the inherited classes that have a class type, from this class outwards, each with what it shows.
    /// A hidden member stays in its record, so an heir's member of that name is another.
    parts: List<(Node, Rc<Members>)>,
}

impl This {
    /// The variables that may hold the record which has a field.
    fn holders(&self, name: Symbol) -> Vec<Node> {
        let mut holders = Vec::new();
        for (part, shown) in &self.parts {
            match shown.presence(name) {
                Presence::Sure => {}
                Presence::Possible => holders.push(*part),
                Presence::Absent => return [holders, vec![*part]].concat(),
            }
        }
        [holders, vec![self.whole]].concat()
    }
}

/// One lowering of a class expression.
#[derive(Default)]
struct Instance {
    /// The object that inherits the class. With none, the class makes an object of its own.
    heir: Option<This>,
    /// What the outermost class type around the class shows.
    shown: Option<Rc<Members>>,
    /// The fields that the class turned out to define, and its instance variables, even virtual ones.
    fields: Vec<Symbol>,
    variables: BTreeSet<Symbol>,
    /// Whether it may have others too.
    is_open: bool,
}

/// An `object` while its fields are read.
struct Object {
    this: This,
    /// For the values of instance variables, which do not see the object.
    outer: Env,
    inner: Env,
    items: Vec<Node>,
    fields: BTreeMap<Symbol, Node>,
    variables: BTreeSet<Symbol>,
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
            scope.define((Space::ClassType, name), Entry::ClassType(None));
        }
        for (binding, name, maker) in classes {
            let Some(body) = binding.get(Role::Body) else {
                return items.push(self.unsupported(binding, "a class's definition"));
            };
            let mut env = scope.env.clone();
            env.definition = qualify(env.path.module, name);
            let (parameters, class_type) = (parameters(binding), constraint_of(binding));
            let members = self.class_members(class_type.unwrap_or(body), &env);
            // What comes before any parameter runs once, and is shared with every heir.
            let mut shown = None;
            let body =
                if parameters.is_empty() { self.class_lets(body, &mut env, &mut shown, items) } else { body };
            let is_constrained = class_type.is_some() || shown.is_some();
            let (at, title) = (self.at(binding), format!("new {}", env.definition));
            let code = Code { parameters, body, env };
            let index = self.add_class(ClassBody { code: Some(code.clone()), members, is_constrained });
            let made = if binding.has(Token::Virtual) {
                at.unit()
            } else {
                at.thunk(&*title, self.class_body(code, &mut Instance::default()))
            };
            items.push(at.define(maker, made));
            scope.define((Space::Class, name), Entry::Class(Value::Var(maker), Some(index)));
            scope.define((Space::ClassType, name), Entry::ClassType(Some(index)));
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
        let (mut object, name) = (self.expression(node.part(Role::Object), env), method_field(node.last()));
        // Only `self` itself can be asked for a private method.
        if let Some(this) = env.objects.iter().find(|this| Some(this.whole) == self.draft.variable(object)) {
            let here = self.draft.at(self.draft.span(object));
            object = here.any_of(this.holders(name).into_iter().map(|it| here.var(it)).collect());
        }
        at.call(at.field(object, name), vec![at.unit()])
    }

    /// A copy shares its methods with the original, so `{< x = e >}` lets `x` be `e` in both.
    pub(super) fn copy_object(&mut self, node: Cst<'a>, env: &Env) -> Node {
        let at = self.at(node);
        let Some(this) = env.objects.first() else {
            return self.unknown(Unknown::named("self".into()), Vec::new(), at);
        };
        let mut items = Vec::new();
        for change in node.children() {
            let (name, value) = (change.first().name(), self.expression(change.last(), env));
            let holder = at.any_of(this.holders(name).into_iter().map(|it| at.var(it)).collect());
            items.push(at.set_field(holder, name, value));
        }
        at.seq(items, at.var(this.whole))
    }

    pub(super) fn set_instance_variable(&mut self, name: Cst<'a>, value: Node, env: &Env, at: At) -> Node {
        let (draft, meanings) = (self.draft, self.value(name, env));
        let meanings = self.values_of(meanings);
        let holder = |meaning| match (meaning, env.objects.first()) {
            (Value::Read(read), _) if draft.kind(read) == kind::FIELD => at.copy(draft.node(read, 0)),
            (_, Some(this)) => at.var(this.whole),
            (other, None) => self.mention(other, at),
        };
        at.set_field(at.any_of(meanings.into_iter().map(holder).collect()), name.name(), value)
    }

    fn class_body(&mut self, Code { parameters, body, env }: Code<'a>, instance: &mut Instance) -> Node {
        let name = env.definition;
        self.function(name, &parameters, &env, self.at(body), &mut |this, env| {
            this.class_expression(body, env, instance)
        })
    }

    /// Lowers the `let`s that `node` starts with, and returns what follows them. The first class type that is met
    /// sets `shown`.
    fn class_lets(
        &mut self,
        mut node: Cst<'a>,
        env: &mut Env,
        shown: &mut Option<Rc<Members>>,
        items: &mut Vec<Node>,
    ) -> Cst<'a> {
        loop {
            match node.rule() {
                Rule::LetClassExpression => {
                    let entries = self.value_definition(node.first(), Level::Local, env, items);
                    env.extend(&entries);
                }
                Rule::LetOpenClassExpression => self.open_item(node.first(), env, items),
                Rule::ParenthesizedClassExpression | Rule::TypedClassExpression => {
                    if node.rule() == Rule::TypedClassExpression && shown.is_none() {
                        *shown = Some(self.class_members(node.last(), env));
                    }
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
        let node = self.class_lets(node, &mut env, &mut instance.shown, &mut items);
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
            let class = &self.classes[index];
            if class.is_constrained {
                instance.shown.get_or_insert_with(|| class.members.clone());
            }
            if let Some(code) = class.code.clone() {
                return self.class_body(code, instance);
            }
            instance.variables = class.members.names.iter().copied().filter(|&it| !is_method(it)).collect();
        }
        instance.is_open = true;
        self.new_object(path, env, self.at(path))
    }

    fn object(&mut self, node: Cst<'a>, env: &Env, instance: &mut Instance) -> Node {
        let at = self.at(node);
        let mut this =
            instance.heir.clone().unwrap_or_else(|| This { whole: at.binder("self"), parts: List::new() });
        let own = instance.heir.as_ref().and(instance.shown.clone()).map(|shown| (at.temporary(), shown));
        if let Some(own) = &own {
            this.parts.push_front_mut(own.clone());
        }
        let whole = this.whole;
        let mut object = Object {
            this: this.clone(),
            outer: env.clone(),
            inner: env.clone(),
            items: Vec::new(),
            fields: BTreeMap::new(),
            variables: BTreeSet::new(),
            initializers: Vec::new(),
            base: None,
        };
        object.inner.objects.push_front_mut(this);
        let mut pending: Vec<Cst> = node.get(Role::SelfPattern).into_iter().collect();
        while let Some(pattern) = pending.pop() {
            match pattern.bare().rule() {
                Rule::AliasPattern => pending.extend(pattern.bare().children()),
                _ => {
                    object.inner.bind((Space::Value, pattern.bare().name()), Entry::Value(Value::Var(whole)))
                }
            }
        }
        node.parts().for_each(|field| self.object_field(field, &mut object));

        instance.is_open |= object.base.is_some();
        (instance.fields, instance.variables) = (object.fields.keys().copied().collect(), object.variables);
        let mut entries: Vec<Node> = object.fields.iter().map(|(&name, &it)| at.entry(name, it)).collect();
        let base = object.base.into_iter().collect();
        if instance.heir.is_some() {
            entries.push(at.entry(INITIALIZER, at.thunk("", at.seq(object.initializers, at.unit()))));
            let Some((own, _)) = own else { return at.seq(object.items, at.record(entries, base)) };
            object.items.push(at.define(own, at.record(entries, base)));
            return at.seq(object.items, at.var(own));
        }
        object.items.push(at.define(whole, at.record(entries, base)));
        at.seq([object.items, object.initializers].concat(), at.var(whole))
    }

    fn object_field(&mut self, field: Cst<'a>, object: &mut Object) {
        let at = self.at(field);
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
                    object.fields.insert(name, at.var(value));
                }
                self.declare_variable(name, Presence::Sure, object, at);
            }
            Rule::MethodDefinition => {
                let Some(body) = field.get(Role::Body) else { return };
                let title = Symbol::new(&format!("{}#{}", object.inner.definition, field.first().name()));
                let code = self.abstracted(title, parameters(field), body, &object.inner, at);
                object.fields.insert(method_field(field.first()), at.thunk(title, code));
            }
            Rule::ItemExtension | Rule::QuotedItemExtension => {
                object.base = Some(self.extension(field, &object.inner))
            }
            _ => {}
        }
    }

    fn inherit(&mut self, field: Cst<'a>, object: &mut Object) {
        let (at, class) = (self.at(field), field.part(Role::Class));
        let mut parent = Instance { heir: Some(object.this.clone()), ..Instance::default() };
        let part = at.hold(self.class_expression(class, &object.outer, &mut parent), &mut object.items);
        let presence = |name| parent.shown.as_ref().map_or(Presence::Sure, |shown| shown.presence(name));
        // A parent that cannot be seen may override anything.
        let supposed = object.fields.keys().filter(|_| parent.is_open);
        for name in supposed.chain(&parent.fields).copied().collect::<BTreeSet<_>>() {
            let inherited = at.field(at.var(part), name);
            let is_sure = presence(name) == Presence::Sure && parent.fields.contains(&name);
            let value = match object.fields.get(&name) {
                _ if presence(name) == Presence::Absent => continue,
                Some(&earlier) if !is_sure => at.either(earlier, inherited),
                _ => inherited,
            };
            object.fields.insert(name, value);
        }
        for &name in &parent.variables {
            self.declare_variable(name, presence(name), object, at);
        }
        if let Some(alias) = field.get(Role::Alias) {
            object.inner.bind((Space::Value, alias.name()), Entry::Value(Value::Var(part)));
        }
        if parent.is_open {
            // The parent's code may call any method of this object, at any time.
            let name = class.text().split_whitespace().next().unwrap_or_default();
            let parent = Unknown { holds: Some(object.this.whole), ..Unknown::named(Symbol::new(name)) };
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

    fn declare_variable(&mut self, name: Symbol, presence: Presence, object: &mut Object, at: At) {
        let key = (Space::Value, name);
        let read = |holder| Entry::Value(Value::Read(at.field(at.var(holder), name)));
        let mut meanings: Vec<Entry> = object.this.holders(name).into_iter().map(read).collect();
        match presence {
            Presence::Sure => {}
            Presence::Possible => meanings.extend(self.declared_name(key, Need::Code, &object.inner)),
            Presence::Absent => return,
        }
        object.inner.bind(key, self.one_of(&meanings));
        object.variables.insert(name);
    }
}

fn is_method(field: Symbol) -> bool {
    field.as_str().starts_with('#')
}

fn method_field(name: Cst) -> Symbol {
    Symbol::new(&format!("#{}", name.name()))
}
