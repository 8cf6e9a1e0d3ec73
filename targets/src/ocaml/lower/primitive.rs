//! `external` declarations.

use rabbit_runtime::Symbol;
use rabbit_runtime::tree::Node;

use super::application::Expansion;
use super::env::{Entry, Env, Scope, Space, Unknown, Value};
use super::{Lowerer, qualify};
use crate::ocaml::draft::At;
use crate::ocaml::schema::kind;
use crate::ocaml::syntax::{Cst, Role, Rule, literal};

/// The compiler's own primitives that the user's code may declare, with the models that they mean.
const WELL_KNOWN: &[(&str, &str, &str)] = &[
    ("%raise", "Stdlib", "raise"),
    ("%reraise", "Stdlib", "raise"),
    ("%raise_notrace", "Stdlib", "raise"),
    ("%ignore", "Stdlib", "ignore"),
    ("%apply", "Stdlib", "@@"),
    ("%revapply", "Stdlib", "|>"),
    ("%sequand", "Stdlib", "&&"),
    ("%sequor", "Stdlib", "||"),
    ("%boolnot", "Stdlib", "not"),
    ("%equal", "Stdlib", "="),
    ("%notequal", "Stdlib", "<>"),
    ("%lessthan", "Stdlib", "<"),
    ("%lessequal", "Stdlib", "<="),
    ("%greaterthan", "Stdlib", ">"),
    ("%greaterequal", "Stdlib", ">="),
    ("%compare", "Stdlib", "compare"),
    ("%eq", "Stdlib", "=="),
    ("%noteq", "Stdlib", "!="),
    ("%addint", "Stdlib", "+"),
    ("%subint", "Stdlib", "-"),
    ("%mulint", "Stdlib", "*"),
    ("%divint", "Stdlib", "/"),
    ("%modint", "Stdlib", "mod"),
    ("%array_length", "Array", "length"),
    ("%array_safe_get", "Array", "get"),
    ("%array_safe_set", "Array", "set"),
    ("%string_length", "String", "length"),
    ("%string_safe_get", "String", "get"),
];

impl<'a> Lowerer<'a> {
    pub(super) fn external(&mut self, item: Cst<'a>, scope: &mut Scope, items: &mut Vec<Node>) {
        let name = item.first().name();
        let path = qualify(scope.env.path.module, name);
        let code = item.children().find(|it| matches!(it.rule(), Rule::String | Rule::QuotedString));
        let code = code.map(literal::string).unwrap_or_default();
        let arity = arity(item.part(Role::Type));
        let known = WELL_KNOWN.iter().find(|&&(known, ..)| known == code);
        let primitive = match code.as_str() {
            "%identity" | "%opaque" => Some("identity"),
            _ => code.strip_prefix('%').filter(|_| item.is_model()),
        };
        let value = match (primitive, known) {
            (Some(primitive), _) if arity > 0 => {
                self.define_primitive(item, primitive.into(), arity, &scope.env, items)
            }
            (_, Some(&(_, model, name))) => self.model_value(model, name),
            _ => Value::Unknown(Unknown::named(path)),
        };
        scope.define((Space::Value, name), Entry::Value(value));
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
