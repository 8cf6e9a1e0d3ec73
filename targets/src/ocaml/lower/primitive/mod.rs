//! `external` declarations.

mod known;

use rabbit_runtime::Symbol;
use rabbit_runtime::tree::Node;

use self::known::Meaning;
use super::application::Expansion;
use super::env::{Entry, Env, Scope, Space, Unknown, Value};
use super::structure::Form;
use super::{Lowerer, qualify};
use crate::ocaml::draft::At;
use crate::ocaml::schema::kind;
use crate::ocaml::syntax::{Cst, Role, Rule, Token, literal};

/// The type of an `external`, as far as its primitive takes arguments.
struct Declared {
    /// The label of each parameter, and whether it is optional.
    labels: Vec<(Symbol, bool)>,
    /// The parameters and then the result.
    forms: Vec<Form>,
}

impl<'a> Lowerer<'a> {
    pub(super) fn external(&mut self, item: Cst<'a>, scope: &mut Scope, items: &mut Vec<Node>) {
        let name = item.first().name();
        let code = item.children().find(|it| matches!(it.rule(), Rule::String | Rule::QuotedString));
        let code = code.map(literal::string).unwrap_or_default();
        let value = match (code.strip_prefix('%').filter(|_| item.is_model()), arity(item.part(Role::Type))) {
            (Some(primitive), arity @ 1..) => {
                Some(self.define_primitive(item, primitive.into(), arity, &scope.env, items))
            }
            _ => self.known_primitive(item, &code, &scope.env, items),
        };
        let value = value.unwrap_or_else(|| scope.unknown(name));
        scope.define((Space::Value, name), Entry::Value(value));
    }

    /// OCaml takes a primitive at whatever type it is declared with, so that type may ask for casts.
    fn known_primitive(
        &mut self,
        item: Cst<'a>,
        code: &str,
        env: &Env,
        items: &mut Vec<Node>,
    ) -> Option<Value> {
        let mut meanings = known::meanings(code).peekable();
        let usual = *meanings.peek()?;
        let declared = self.declared_primitive(item.part(Role::Type), usual.arity(), env)?;
        let fitting = meanings.find(|meaning| meaning.fits(&declared.forms));
        let is_positional = declared.labels.iter().all(|(label, _)| label.as_str().is_empty());
        Some(match fitting.filter(|_| is_positional).map(|meaning| meaning.model) {
            Some(Some((model, name))) => self.model_value(model, name),
            Some(None) => self.define_primitive(item, "identity".into(), 1, env, items),
            None => self.define_adapter(
                item,
                (fitting.unwrap_or(usual), fitting.is_some()),
                &declared,
                env,
                items,
            ),
        })
    }

    fn declared_primitive(&mut self, mut ty: Cst<'a>, arity: usize, env: &Env) -> Option<Declared> {
        let (mut labels, mut forms) = (Vec::new(), Vec::new());
        if ty.rule() == Rule::PolymorphicType {
            ty = ty.last();
        }
        for _ in 0..arity {
            let parameter = (ty.rule() == Rule::FunctionType).then(|| ty.first())?;
            let label = parameter.find(Rule::LabelName).filter(|_| parameter.rule() != Rule::TupleType);
            let is_optional = parameter.has(Token::Question);
            let form = self.form(if label.is_some() { parameter.last() } else { parameter }, env);
            labels.push((label.map_or("".into(), Cst::name), is_optional));
            forms.push(if is_optional { Form::named("option", vec![form]) } else { form });
            ty = ty.last();
        }
        forms.push(self.form(ty, env));
        Some(Declared { labels, forms })
    }

    /// A function with the declared labels that runs the primitive, between casts if its type does not fit.
    fn define_adapter(
        &mut self,
        item: Cst<'a>,
        (meaning, fits): (Meaning, bool),
        declared: &Declared,
        env: &Env,
        items: &mut Vec<Node>,
    ) -> Value {
        let (at, path) = (self.at(item), qualify(env.path.module, item.first().name()));
        let binders: Vec<Node> = declared.labels.iter().map(|_| at.temporary()).collect();
        let cast = |value| if fits { value } else { cast(value, path, at) };
        let mut body = match meaning.model {
            None => at.var(binders[0]),
            Some((model, name)) => {
                let callee = self.model_value(model, name);
                self.call(callee, binders.iter().map(|&it| cast(at.var(it))).collect(), env, at)
            }
        };
        body = cast(body);
        if !fits && declared.forms[binders.len()].may_show_functions() {
            // A comparison looks only at the functions that it can see.
            let given = at.temporary();
            body = at.either(body, at.lambda("", &[given], at.unknown(path, vec![at.var(given)])));
        }
        let parameter = |(&(label, is_optional), binder)| at.parameter(label, is_optional, binder);
        let parameters = declared.labels.iter().zip(binders).map(parameter).collect();
        let binder = at.binder(item.first().name());
        let definition = at.define(binder, at.function("", parameters, body));
        self.keep_if_used(definition);
        items.push(definition);
        if !fits {
            self.unseen.insert(binder, path);
        }
        Value::Var(binder)
    }

    fn define_primitive(
        &mut self,
        item: Cst<'a>,
        name: Symbol,
        arity: usize,
        env: &Env,
        items: &mut Vec<Node>,
    ) -> Value {
        let at = self.at(item);
        let binder = at.binder(item.first().name());
        let parameters: Vec<Node> = (0..arity).map(|_| at.temporary()).collect();
        let body = self.primitive(name, parameters.iter().map(|&it| at.var(it)).collect(), env, at);
        let definition =
            at.define(binder, at.lambda(qualify(env.path.module, item.first().name()), &parameters, body));
        self.keep_if_used(definition);
        items.push(definition);
        self.expansions.insert(binder, Expansion::Primitive { name, arity });
        Value::Var(binder)
    }

    pub(super) fn primitive(&mut self, name: Symbol, operands: Vec<Node>, env: &Env, at: At) -> Node {
        match (name.as_str(), &operands[..]) {
            ("identity", &[value]) => value,
            ("identity", &[function, ..]) => at.call(function, operands[1..].to_vec()),
            ("raise", &[exception]) => at.raise(exception, "raise"),
            ("raise_as", &[cause, exception]) if self.draft.kind(cause) == kind::STRING => {
                at.raise(exception, self.draft.text(cause, 0))
            }
            ("raise_as", &[_, exception]) => at.raise(exception, "raise"),
            ("and", &[left, right]) => at.branch(left, right, at.constant("false")),
            ("or", &[left, right]) => at.branch(left, at.constant("true"), right),
            ("unknown", _) => self.unknown(Unknown::named(env.definition), operands, at),
            _ => at.prim(name, operands),
        }
    }
}

/// The number of arrows that a type is written with.
pub fn arity(mut ty: Cst) -> usize {
    let mut arrows = 0;
    while matches!(ty.rule(), Rule::FunctionType | Rule::PolymorphicType) {
        arrows += usize::from(ty.rule() == Rule::FunctionType);
        ty = ty.last();
    }
    arrows
}

/// The value itself, or anything that unseen code may make of it.
fn cast(value: Node, subject: Symbol, at: At) -> Node {
    let mut items = Vec::new();
    let (held, other) = (at.hold(value, &mut items), at.hold(at.unknown(subject, Vec::new()), &mut items));
    // A cast runs no code, so the value is stored with unseen code and is not passed to it.
    items.push(at.set_field(at.var(other), "(cast)", at.var(held)));
    at.seq(items, at.either(at.var(held), at.var(other)))
}
