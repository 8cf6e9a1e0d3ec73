//! `[@@deriving]`. A derived function takes its value apart, and hands each part to the function for the type
//! of that part, which the program may have written itself.

use rabbit_runtime::Symbol;
use rabbit_runtime::limits::with_stack;
use rabbit_runtime::tree::Node;
use rustc_hash::FxHashMap;

use super::derivers::{self, Convention, Derived};
use crate::ocaml::coverage::constructor;
use crate::ocaml::draft::At;
use crate::ocaml::lower::env::{Entry, Env, Exception, Module, Scope, Space, Unknown, Value};
use crate::ocaml::lower::names::Need;
use crate::ocaml::lower::{Lowerer, qualify};
use crate::ocaml::syntax::{Cst, Role, Rule};

const PREDEFINED: &[&str] = &[
    "int",
    "char",
    "bool",
    "unit",
    "float",
    "string",
    "bytes",
    "int32",
    "int64",
    "nativeint",
    "exn",
    "list",
    "option",
    "array",
    "ref",
    "lazy_t",
    "result",
];

/// One derived function, while its body is made.
struct Walk<'w> {
    parts: Convention,
    /// The function that it was given for each type parameter.
    parameters: FxHashMap<&'w str, Node>,
    env: &'w Env,
}

impl<'a> Lowerer<'a> {
    pub(in crate::ocaml::lower) fn derive(
        &mut self,
        item: Cst<'a>,
        scope: &mut Scope,
        items: &mut Vec<Node>,
    ) {
        let (at, outer, mut defined) = (self.at(item), scope.env.clone(), Vec::new());
        for name in derivers_of(item) {
            let Some(functions) = derivers::functions(name, self.has_yojson_conv(&outer)) else {
                self.derive_unknown(name, item, scope, items);
                continue;
            };
            for binding in item.all(Rule::TypeBinding) {
                for &function in functions {
                    let name = function.own.name_for(binding.part(Role::Name).name());
                    defined.push((at.binder(name), binding, function));
                    scope
                        .define((Space::Value, name), Entry::Value(Value::Var(defined[defined.len() - 1].0)));
                }
            }
        }
        let is_recursive = item.text().split_whitespace().nth(1) != Some("nonrec");
        for (binder, binding, function) in defined {
            let value =
                self.derived_function(binding, function, if is_recursive { &scope.env } else { &outer });
            items.push(at.define(binder, value));
        }
    }

    /// In a signature, so that it does not hide them.
    pub(in crate::ocaml::lower) fn specify_derived(&mut self, item: Cst<'a>, scope: &mut Scope) {
        let is_conv = self.has_yojson_conv(&scope.env);
        for function in derivers_of(item).filter_map(|name| derivers::functions(name, is_conv)).flatten() {
            for binding in item.all(Rule::TypeBinding) {
                let name = function.own.name_for(binding.part(Role::Name).name());
                let unknown =
                    Unknown { is_function: true, ..Unknown::named(qualify(scope.env.path.module, name)) };
                scope.define((Space::Value, name), Entry::Value(Value::Unknown(unknown)));
            }
        }
    }

    /// The program's functions that an extension such as `[%sexp_of: t list]` calls by their names.
    pub(in crate::ocaml::lower) fn converters_in(
        &mut self,
        extension: Cst<'a>,
        name: Symbol,
        env: &Env,
    ) -> Vec<Node> {
        let name = name.as_str().trim_start_matches('%').trim_start_matches("derive.");
        let mut found = Vec::new();
        for function in derivers::functions(name, self.has_yojson_conv(env)).unwrap_or_default() {
            for path in extension.subtree().filter(|node| node.rule() == Rule::TypeConstructorPath) {
                if let Some(value @ (Value::Var(_) | Value::Several(_))) =
                    self.converter(path, function.parts, env)
                {
                    found.push(self.mention(value, self.at(path)));
                }
            }
        }
        found
    }

    /// What it defines is not known, apart from the getters of `fields`, which may hide other names.
    fn derive_unknown(&mut self, deriver: &str, item: Cst<'a>, scope: &mut Scope, items: &mut Vec<Node>) {
        let at = self.at(item);
        self.assume(at.span, Symbol::new(&format!("deriving {deriver}")));
        let records =
            item.all(Rule::TypeBinding).filter_map(|it| it.get(Role::Body)).filter(|_| deriver == "fields");
        for name in
            records.flat_map(|body| body.all(Rule::FieldDeclaration)).map(|field| field.first().name())
        {
            let record = at.temporary();
            let getter = at.hold(at.lambda("", &[record], at.field(at.var(record), name)), items);
            scope.define((Space::Value, name), Entry::Value(Value::Var(getter)));
        }
    }

    fn has_yojson_conv(&self, env: &Env) -> bool {
        let rewriters = env.unit.iter().flat_map(|&unit| &self.project.layout.component(unit).uses.rewriters);
        rewriters.into_iter().any(|name| name == "ppx_yojson_conv")
    }

    fn derived_function(&mut self, binding: Cst<'a>, function: Derived, env: &Env) -> Node {
        let (at, name) = (self.at(binding), binding.part(Role::Name));
        let variables = binding.children().take_while(|&child| child != name);
        let parameters: Vec<(&str, Node)> =
            variables.map(|variable| (variable.text(), at.temporary())).collect();
        let walk = Walk { parts: function.parts, parameters: parameters.iter().copied().collect(), env };
        let mut items = Vec::from_iter(self.named_in_attributes(binding, env));
        items.extend(self.refusal(function.refusal, at));
        let result = function.result.map_or_else(|| anything(at), |primitive| at.nullary(primitive));
        let taken = function.own.with_value(at, |value| {
            let parts = binding.get(Role::Body).map(|body| self.walk(body, value, &walk));
            items.extend(parts.map(|code| at.either(code, at.unit())));
            at.seq(items, result)
        });
        let given: Vec<Node> = parameters.into_iter().map(|(_, binder)| binder).collect();
        if given.is_empty() { taken } else { at.lambda("", &given, taken) }
    }

    /// An attribute such as `[@printer f]` is not parsed, so the functions that it names go to unseen code.
    fn named_in_attributes(&mut self, binding: Cst<'a>, env: &Env) -> Option<Node> {
        let (at, mut named) = (self.at(binding), Vec::new());
        for attribute in binding.get(Role::Body)?.attributes() {
            for word in attribute.payload.split(|it: char| !it.is_alphanumeric() && !"_'.".contains(it)) {
                let path: Vec<Symbol> = word.split('.').map(Symbol::new).collect();
                named.extend(self.dotted_name(&path, env, at).filter(|_| !word.is_empty()));
            }
        }
        (!named.is_empty()).then(|| self.unknown(Unknown::named("%deriving".into()), named, at))
    }

    fn refusal(&mut self, path: &[&str], at: At) -> Option<Node> {
        let [library, module, name] = *path else { return None };
        let module =
            self.member(Module::Model(library.into()), (Space::Module, module.into()), Need::Code).module();
        let exception: Exception =
            self.member(module, (Space::Exception, name.into()), Need::Code).exception();
        let declaration = self.declaration(exception, at).ok()?;
        Some(at.either(at.raise(at.exception(declaration, vec![anything(at)]), "raise"), at.unit()))
    }

    /// The calls for the parts of `value`, which has the type `ty`.
    fn walk(&mut self, ty: Cst<'a>, value: Node, walk: &Walk) -> Node {
        let at = self.at(ty);
        with_stack(|| match ty.rule() {
            Rule::VariantDeclaration | Rule::PolymorphicVariantType => {
                let cases = ty.children().map(|case| self.walk_case(case, at.copy(value), walk));
                at.any_of(cases.chain([at.unit()]).collect())
            }
            Rule::RecordDeclaration => {
                let field = |field: Cst<'a>| {
                    let part = self.walk(field.last(), at.field(at.copy(value), field.first().name()), walk);
                    at.either(part, at.unit())
                };
                at.seq(ty.children().map(field).collect(), at.unit())
            }
            Rule::TupleType => self.walk_tuple(&ty.children().collect::<Vec<_>>(), value, walk, at),
            Rule::ParenthesizedType => self.walk(ty.first(), value, walk),
            Rule::ConstructedType | Rule::TypeConstructorPath => self.walk_named(ty, value, walk),
            _ => match walk.parameters.get(ty.text()) {
                Some(&function) => {
                    walk.parts.finish(at.call(at.var(function), walk.parts.arguments(value, at)), at)
                }
                None => at.unit(),
            },
        })
    }

    fn walk_case(&mut self, case: Cst<'a>, value: Node, walk: &Walk) -> Node {
        if !matches!(case.rule(), Rule::ConstructorDeclaration | Rule::TagSpecification) {
            return self.walk(case, value, walk);
        }
        let (at, (tag, arity)) = (self.at(case), constructor(case));
        if arity != 1 {
            return at.unit();
        }
        let (argument, types) = (at.temporary(), case.children().skip(1).collect::<Vec<_>>());
        let parts = self.walk_tuple(&types, at.var(argument), walk, at);
        let cases = vec![
            at.case(at.p_construct(tag, vec![at.p_var(argument)]), parts),
            at.case(at.p_any(), at.unit()),
        ];
        at.matching(value, cases, Vec::new())
    }

    fn walk_tuple(&mut self, types: &[Cst<'a>], value: Node, walk: &Walk, at: At) -> Node {
        if let [only] = *types {
            return self.walk(only, value, walk);
        }
        let parts: Vec<Node> = types.iter().map(|_| at.temporary()).collect();
        let mut items =
            vec![at.bind(at.p_construct(",", parts.iter().map(|&it| at.p_var(it)).collect()), value)];
        items.extend(
            types
                .iter()
                .zip(parts)
                .map(|(&ty, part)| at.either(self.walk(ty, at.var(part), walk), at.unit())),
        );
        at.seq(items, at.unit())
    }

    fn walk_named(&mut self, ty: Cst<'a>, value: Node, walk: &Walk) -> Node {
        let (at, path) = (self.at(ty), if ty.rule() == Rule::ConstructedType { ty.last() } else { ty });
        let arguments: Vec<Cst> = ty.children().filter(|&child| ty != path && child != path).collect();
        let Some(converter) = self.converter(path, walk.parts, walk.env) else {
            return self.walk_predefined(path.name().as_str(), &arguments, value, walk, at);
        };
        let for_argument = |&argument: &Cst<'a>| {
            walk.parts.with_value(at, |part| at.seq(vec![self.walk(argument, part, walk)], anything(at)))
        };
        let mut given: Vec<Node> = arguments.iter().map(for_argument).collect();
        given.extend(walk.parts.arguments(value, at));
        walk.parts.finish(self.call(converter, given, walk.env, at), at)
    }

    fn walk_predefined(
        &mut self,
        name: &str,
        arguments: &[Cst<'a>],
        value: Node,
        walk: &Walk,
        at: At,
    ) -> Node {
        let visitors: &[(&str, &str)] = match name {
            "list" => &[("List", "iter")],
            "option" => &[("Option", "iter")],
            "array" => &[("Array", "iter")],
            "result" => &[("Result", "iter"), ("Result", "iter_error")],
            "ref" | "lazy_t" if !arguments.is_empty() => {
                let read =
                    if name == "ref" { self.stdlib_value("!") } else { self.model_value("Lazy", "force") };
                let contents = self.call(read, vec![value], walk.env, at);
                return self.walk(arguments[0], contents, walk);
            }
            _ => &[],
        };
        let mut items = Vec::new();
        for (&(model, function), &argument) in visitors.iter().zip(arguments) {
            let (visit, element) = (self.model_value(model, function), at.temporary());
            let visitor = at.lambda("", &[element], self.walk(argument, at.var(element), walk));
            // A part that leads to no call is not worth a use of the model.
            if self.may_raise(self.draft.node(visitor, 2)) {
                items.push(self.call(visit, vec![visitor, at.copy(value)], walk.env, at));
            }
        }
        at.seq(items, at.unit())
    }

    /// The function for a named type. None for a predefined one, which the deriver handles itself.
    fn converter(&mut self, path: Cst<'a>, convention: Convention, env: &Env) -> Option<Value> {
        let key = (Space::Value, convention.name_for(path.name()));
        let Some(qualifier) = path.qualifier() else {
            let is_predefined = PREDEFINED.contains(&path.name().as_str())
                && env.find((Space::Type, path.name())).0.is_none();
            return (!is_predefined).then(|| self.resolve_name(key, env).value());
        };
        // For `Map.M(Key).t`, the deriver calls a function that takes the module. No functor is applied.
        if qualifier.text().contains('(') {
            return Some(Value::Unknown(Unknown::named(qualify(qualifier.text().into(), key.1))));
        }
        let module = self.module_path(qualifier, Need::Code, env);
        Some(self.member(module, key, Need::Code).value())
    }
}

impl Convention {
    /// A function of this convention. `body` is given an expression for any of its values of the type.
    fn with_value(self, at: At, body: impl FnOnce(Node) -> Node) -> Node {
        let parameters: Vec<Node> = (0..self.leading + self.values).map(|_| at.temporary()).collect();
        let values = parameters[self.leading..].iter().map(|&parameter| at.var(parameter));
        let value = if self.values == 0 { anything(at) } else { at.any_of(values.collect()) };
        at.lambda("", &parameters, body(value))
    }

    fn arguments(self, value: Node, at: At) -> Vec<Node> {
        (0..self.leading).map(|_| anything(at)).chain((0..self.values).map(|_| at.copy(value))).collect()
    }

    /// A part that was made goes into a value that is not followed, so unseen code gets it.
    fn finish(self, call: Node, at: At) -> Node {
        if self.values == 0 { at.unknown("%deriving", vec![call]) } else { call }
    }
}

fn anything(at: At) -> Node {
    at.unknown("%deriving", Vec::new())
}

fn derivers_of<'a>(item: Cst<'a>) -> impl Iterator<Item = &'a str> {
    let lists = item.attributes().filter(move |attribute| attribute.name == "deriving" && !item.is_model());
    lists.flat_map(|attribute| derivers::listed(attribute.payload))
}
