//! Module expressions. A functor's body is lowered anew for each application.

use rabbit_runtime::Symbol;
use rabbit_runtime::tree::Node;

use super::Lowerer;
use super::env::{Entry, Env, Module, Path, Scope, Space, Structure, Unknown};
use super::expression::extension_name;
use super::names::Need;
use crate::ocaml::draft::At;
use crate::ocaml::syntax::{Cst, Role, Rule, Token};

#[derive(Clone)]
pub enum Functor<'a> {
    /// A `functor`, or a module binding, that still lacks its parameters from `next` on.
    Source { node: Cst<'a>, next: usize, env: Env },
    /// A functor's type, with the functor itself if there is one.
    Typed { code: Option<Module>, parameter: Module, result: Module },
}

impl<'a> Lowerer<'a> {
    pub(super) fn module_definition(&mut self, item: Cst<'a>, scope: &mut Scope, items: &mut Vec<Node>) {
        if item.has(Token::Rec) {
            return self.deferring(false, |this| this.recursive_modules(item, scope, items));
        }
        for binding in item.all(Rule::ModuleBinding) {
            let module = self.module_binding(binding, &scope.env, items);
            scope.define_module(binding.first().name(), module);
        }
    }

    pub(super) fn module_binding(&mut self, binding: Cst<'a>, env: &Env, items: &mut Vec<Node>) -> Module {
        self.abstraction(binding, 0, env.at(env.path.child(binding.first().name())), items)
    }

    pub(super) fn module_expression(&mut self, node: Cst<'a>, env: &Env, items: &mut Vec<Node>) -> Module {
        let module = self.nested(node.span(), |this| this.module_by_rule(node, env, items));
        module.unwrap_or(Module::unknown(env.path.module))
    }

    fn module_by_rule(&mut self, node: Cst<'a>, env: &Env, items: &mut Vec<Node>) -> Module {
        let at = self.at(node);
        match node.rule() {
            Rule::ModulePath | Rule::ExtendedModulePath => self.module_path(node, Need::Code, env),
            Rule::Structure => self.structure(node, env.clone(), items),
            Rule::Functor => self.abstraction(node, 0, env.clone(), items),
            Rule::ParenthesizedModuleExpression => self.module_expression(node.first(), env, items),
            Rule::TypedModuleExpression => {
                let module = self.module_expression(node.part(Role::Module), env, items);
                self.ascribe(module, node, env)
            }
            Rule::PackedModule => {
                let value = self.expression(node.part(Role::Value), env);
                self.ascribe(Module::Packed(at.var(at.hold(value, items))), node, env)
            }
            Rule::ModuleApplication => {
                let inner = env.at(env.path.anonymous());
                let mut functor_items = Vec::new();
                let functor = self.module_expression(node.part(Role::Functor), &inner, &mut functor_items);
                let argument = match node.get(Role::Argument) {
                    Some(argument) => self.module_expression(argument, &inner, items),
                    None => self.add_structure(Structure::new(env.path.module)),
                };
                // As in a call, the argument runs first.
                items.extend(functor_items);
                self.apply_functor(functor, argument, env.path, at, items)
            }
            _ => {
                let holds = Some(at.hold(self.extension(node, env), items));
                let path = extension_name(node).unwrap_or(env.path.module);
                Module::Unknown(Unknown { holds, ..Unknown::named(path) })
            }
        }
    }

    /// Hides what the module type in `node`, if it has one, does not list.
    pub(super) fn ascribe(&mut self, module: Module, node: Cst<'a>, env: &Env) -> Module {
        let Some(ty) = node.get(Role::ModuleType) else { return module };
        let shape = self.module_type(ty, env);
        self.restrict(module, shape, self.at(node))
    }

    /// The body of a `functor` or a module binding, or a functor if parameters are left from `next` on.
    fn abstraction(&mut self, node: Cst<'a>, next: usize, env: Env, items: &mut Vec<Node>) -> Module {
        if node.all(Rule::ModuleParameter).nth(next).is_some() {
            return self.add_functor(Functor::Source { node, next, env });
        }
        let Some(body) = node.get(Role::Body) else {
            self.unsupported(node, "a module's definition");
            return Module::unknown(env.path.module);
        };
        let module = self.module_expression(body, &env, items);
        self.ascribe(module, node, &env)
    }

    /// `path` is where the result is bound.
    pub(super) fn apply_functor(
        &mut self,
        functor: Module,
        argument: Module,
        path: Path,
        at: At,
        items: &mut Vec<Node>,
    ) -> Module {
        let result = self.nested(at.span, |this| match functor {
            Module::Functor(index) => this.instantiate(index, argument, path, at, items),
            Module::Packed(function) => {
                let call = at.call(at.copy(function), vec![this.pack(argument, at)]);
                Module::Packed(at.var(at.hold(call, items)))
            }
            Module::Unknown(unknown) => this.apply_unknown(unknown, argument, at, items),
            Module::Several(_) => {
                let mut made = Vec::new();
                for functor in this.modules_of(functor) {
                    let mut code = Vec::new();
                    made.push((this.apply_functor(functor, argument, path, at, &mut code), code));
                }
                this.run_one_of(made, at, items)
            }
            _ => this.apply_unknown(Unknown::named(path.module), argument, at, items),
        });
        result.unwrap_or(Module::unknown(path.module))
    }

    fn instantiate(
        &mut self,
        index: usize,
        argument: Module,
        path: Path,
        at: At,
        items: &mut Vec<Node>,
    ) -> Module {
        match self.functors[index].clone() {
            Functor::Source { node, next, mut env } => {
                let parameter = node.all(Rule::ModuleParameter).nth(next).unwrap_or(node);
                let name = parameter.find(Rule::ModuleName).map_or(Symbol::new("*"), Cst::name);
                let argument = self.ascribe(argument, parameter, &env);
                env.bind((Space::Module, name), Entry::Module(argument));
                let runtime = env.path.runtime.map(|prefix| Symbol::new(&format!("{prefix}({name})")));
                env.path = Path { runtime, ..path };
                self.abstraction(node, next + 1, env, items)
            }
            Functor::Typed { code, parameter, result } => {
                let argument = self.restrict(argument, parameter, at);
                let code = code.unwrap_or(Module::unknown(path.module));
                let module = self.apply_functor(code, argument, path, at, items);
                self.restrict(module, result, at)
            }
        }
    }

    /// An unknown functor may use its argument at once, or whenever a member of its result is used.
    fn apply_unknown(&mut self, functor: Unknown, argument: Module, at: At, items: &mut Vec<Node>) -> Module {
        let mut given = vec![self.pack(argument, at)];
        given.extend(functor.holds.map(|earlier| at.var(earlier)));
        let holds = Some(at.hold(at.array(given), items));
        let result = Unknown { holds, ..functor };
        items.push(self.unknown(result, Vec::new(), at));
        Module::Unknown(result)
    }

    pub(super) fn add_functor(&mut self, functor: Functor<'a>) -> Module {
        self.functors.push(functor);
        Module::Functor(self.functors.len() - 1)
    }
}
