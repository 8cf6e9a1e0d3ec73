//! Module types, which matter only for the names that they hide. Each is kept as a *shape*: a module
//! with those names, and with no code.

use rabbit_runtime::Symbol;
use rabbit_runtime::source::Origin;

use super::env::{Entry, Env, Key, Module, Owner, Scope, Space, Structure, Unknown, Value};
use super::module::Functor;
use super::names::Need;
use super::primitive::arity;
use super::{Lowerer, qualify};
use crate::ocaml::draft::At;
use crate::ocaml::syntax::{Cst, Role, Rule, Token};

impl<'a> Lowerer<'a> {
    /// The shape of an interface file or a `sig`.
    pub(super) fn signature(&mut self, node: Cst<'a>, env: Env) -> Module {
        let mut scope = Scope::new(env);
        for item in node.children() {
            self.specification(item, &mut scope);
            if let Some(unit) = scope.env.unit.filter(|_| node.rule() != Rule::Signature)
                && matches!(item.rule(), Rule::ValueSpecification | Rule::External)
            {
                self.typing.specifications.insert((unit, item.first().name()), (item, scope.env.clone()));
            }
        }
        self.add_structure(scope.structure)
    }

    pub(super) fn module_type(&mut self, node: Cst<'a>, env: &Env) -> Module {
        let unknown = Module::unknown(env.path.module);
        let shape = self.nested(node.span(), |this| match node.rule() {
            Rule::ModuleTypePath => this.resolve(node, Space::ModuleType, env).module(),
            Rule::Signature => this.signature(node, env.clone()),
            Rule::ParenthesizedModuleType => this.module_type(node.first(), env),
            Rule::FunctorType => this.functor_type(node, Role::Codomain, env.clone()),
            Rule::ModuleTypeConstraint => {
                let shape = this.module_type(node.first(), env);
                node.children()
                    .skip(1)
                    .fold(shape, |shape, constraint| this.constrain(shape, constraint, env))
            }
            Rule::ModuleTypeOf => match node.first() {
                path if path.rule() == Rule::ModulePath => {
                    let module = this.module_path(path, Need::Interface, env);
                    this.contents(module, None, Need::Interface)
                }
                module => this.module_expression(module, env, &mut Vec::new()),
            },
            _ => unknown,
        });
        shape.unwrap_or(unknown)
    }

    pub(super) fn module_type_definition(&mut self, item: Cst<'a>, scope: &mut Scope) {
        let name = item.first().name();
        let shape = item.get(Role::Body).map_or(Module::unknown(name), |it| self.module_type(it, &scope.env));
        let (key, entry) = ((Space::ModuleType, name), Entry::Module(shape));
        if item.has(Token::ColonEqual) { scope.env.bind(key, entry) } else { scope.define(key, entry) }
    }

    /// The members of `module` that `shape` lists. An unknown shape may hide any of them.
    pub(super) fn restrict(&mut self, module: Module, shape: Module, at: At) -> Module {
        let restricted = self.nested(at.span, |this| match shape {
            Module::Structure(index) => this.restrict_members(module, index, at),
            Module::Functor(index) => match this.functors[index] {
                Functor::Typed { parameter, result, .. } => {
                    this.add_functor(Functor::Typed { code: Some(module), parameter, result })
                }
                Functor::Source { .. } => this.veil(module, at),
            },
            // The shape of an alias is the module itself.
            _ if shape == module => module,
            _ => this.veil(module, at),
        });
        restricted.unwrap_or(module)
    }

    fn restrict_members(&mut self, module: Module, shape: usize, at: At) -> Module {
        let mut structure = Structure::new(self.structures[shape].path);
        let (listed, unlisted) = self.members(Module::Structure(shape), Need::Interface);
        if unlisted.is_some() {
            let (members, rest) = self.members(module, Need::Code);
            structure.rest = rest;
            let is_listed = |key: &Key| self.structures[shape].members.contains_key(key);
            let others = members.into_iter().filter(|(key, _)| !is_listed(key)).collect();
            self.add_veiled(others, &mut structure, at);
        }
        structure.unsure.extend(&self.structures[shape].unsure);
        for (key, specified) in listed {
            let entry = match (key.0, specified) {
                // The module's own latest constructor of that name may be of a type that is hidden.
                (Space::Variant, _) => specified,
                (Space::Type | Space::ModuleType, _) => {
                    self.declared_member(module, key, Need::Interface).unwrap_or(specified)
                }
                (Space::Module, Entry::Module(inner)) => {
                    let member = self.member(module, key, Need::Code).module();
                    Entry::Module(self.restrict(member, inner, at))
                }
                (_, Entry::ClassType(_)) => specified,
                (_, Entry::Class(_, shown)) => {
                    let class = self.member(module, key, Need::Code);
                    self.restrict_class(class, shown)
                }
                (_, Entry::Exception(_, owner)) => {
                    Entry::Exception(self.member(module, key, Need::Code).exception(), owner)
                }
                _ => self.member(module, key, Need::Code),
            };
            structure.members.insert(key, entry);
        }
        self.add_structure(structure)
    }

    /// The module under a signature that cannot be seen, or that is abstract.
    fn veil(&mut self, module: Module, at: At) -> Module {
        let source = &self.sources[at.span.file];
        if source.origin == Origin::Library && !source.is_installed {
            return module;
        }
        match self.contents(module, None, Need::Code) {
            Module::Structure(index) => {
                let (members, rest) = self.members(module, Need::Code);
                let mut structure = Structure { rest, ..Structure::new(self.structures[index].path) };
                self.add_veiled(members, &mut structure, at);
                self.add_structure(structure)
            }
            Module::Functor(_) => {
                let unknown = Module::unknown(Symbol::new(""));
                self.add_functor(Functor::Typed { code: Some(module), parameter: unknown, result: unknown })
            }
            several @ Module::Several(_) => {
                let veiled: Vec<Module> =
                    self.modules_of(several).into_iter().map(|it| self.veil(it, at)).collect();
                self.one_of_modules(&veiled)
            }
            _ => module,
        }
    }

    fn add_veiled(&mut self, members: Vec<(Key, Entry)>, structure: &mut Structure, at: At) {
        for (key, entry) in members {
            let entry = match entry {
                // Looking into a file or a model that is only named here would link it.
                Entry::Module(inner @ (Module::Structure(_) | Module::Functor(_)))
                    if key.0 == Space::Module =>
                {
                    Entry::Module(self.restrict(inner, Module::unknown(key.1), at))
                }
                Entry::Class(..) => self.restrict_class(entry, None),
                Entry::ClassType(_) => Entry::ClassType(None),
                _ => entry,
            };
            structure.members.insert(key, entry);
            structure.unsure.insert(key);
        }
    }

    fn specification(&mut self, item: Cst<'a>, scope: &mut Scope) {
        let prefix = scope.env.path.module;
        match item.rule() {
            Rule::ValueSpecification | Rule::External => {
                let name = item.first().name();
                let value = Unknown {
                    is_function: arity(item.part(Role::Type)) > 0,
                    ..Unknown::named(qualify(prefix, name))
                };
                scope.specify(name, Value::Unknown(value));
            }
            Rule::TypeDefinition => {
                self.type_definition(item, scope, None);
                self.specify_derived(item, scope);
            }
            Rule::ExceptionDefinition => self.exception_declaration(item.first(), Owner::Exn, scope, None),
            Rule::ModuleTypeDefinition => self.module_type_definition(item, scope),
            Rule::ModuleDefinition => {
                item.all(Rule::ModuleBinding).for_each(|binding| self.module_specification(binding, scope));
            }
            Rule::ClassDefinition | Rule::ClassTypeDefinition => self.class_type_definition(item, scope),
            Rule::OpenModuleSignature => {
                let module = self.module_path(item.part(Role::Module), Need::Interface, &scope.env);
                scope.env.open(module);
            }
            Rule::IncludeModuleType => {
                let shape = self.module_type(item.part(Role::ModuleType), &scope.env);
                self.include(shape, Need::Interface, scope);
            }
            // A preprocessor may declare anything here.
            Rule::ItemExtension | Rule::QuotedItemExtension => {
                scope.structure.rest = Some(Module::unknown(prefix))
            }
            _ => {}
        }
    }

    fn module_specification(&mut self, binding: Cst<'a>, scope: &mut Scope) {
        let name = binding.first().name();
        let env = scope.env.at(scope.env.path.child(name));
        let shape = match binding.get(Role::Body) {
            Some(alias) if matches!(alias.rule(), Rule::ModulePath | Rule::ExtendedModulePath) => {
                self.module_path(alias, Need::Interface, &env)
            }
            _ => self.functor_type(binding, Role::ModuleType, env),
        };
        if binding.has(Token::ColonEqual) {
            scope.env.bind((Space::Module, name), Entry::Module(shape));
        } else {
            scope.define_module(name, shape);
        }
    }

    /// The type that is `node`'s `result`, under its parameters if it has any.
    pub(super) fn functor_type(&mut self, node: Cst<'a>, result: Role, mut env: Env) -> Module {
        let unknown = Module::unknown(env.path.module);
        let mut parameters = Vec::new();
        if node.rule() == Rule::FunctorType && node.first().rule() != Rule::ModuleParameter {
            parameters.push(self.module_type(node.first(), &env));
        }
        for parameter in node.all(Rule::ModuleParameter) {
            let shape = parameter.get(Role::ModuleType).map_or(unknown, |ty| self.module_type(ty, &env));
            if let Some(name) = parameter.find(Rule::ModuleName) {
                env.bind((Space::Module, name.name()), Entry::Module(shape));
            }
            parameters.push(shape);
        }
        let result = node.get(result).map_or(unknown, |ty| self.module_type(ty, &env));
        let abstracted =
            |result, parameter| self.add_functor(Functor::Typed { code: None, parameter, result });
        parameters.into_iter().rev().fold(result, abstracted)
    }

    /// `with module`, `with module type` and `with type t :=`, which can add names or take them away.
    fn constrain(&mut self, shape: Module, constraint: Cst<'a>, env: &Env) -> Module {
        let (space, replacement) = match constraint.rule() {
            Rule::ConstrainModule => {
                (Space::Module, self.module_path(constraint.last(), Need::Interface, env))
            }
            Rule::ConstrainModuleType => (Space::ModuleType, self.module_type(constraint.last(), env)),
            _ if constraint.has(Token::ColonEqual) => (Space::Type, shape),
            _ => return shape,
        };
        let type_path = constraint.find(Rule::TypeConstructorPath).filter(|_| space == Space::Type);
        let path = type_path.unwrap_or(constraint.first());
        let mut outer: Vec<Cst> = std::iter::successors(path.qualifier(), |it| it.qualifier()).collect();
        let mut key = (space, path.name());
        let mut chain = vec![shape];
        for part in outer.iter().rev() {
            let inner = self.member(chain[chain.len() - 1], (Space::Module, part.name()), Need::Interface);
            chain.push(inner.module());
        }
        outer.reverse();
        let mut changed = (!constraint.has(Token::ColonEqual)).then_some(replacement);
        while let Some(Module::Structure(index)) = chain.pop() {
            let mut structure = self.structures[index].clone();
            self.members_made += structure.members.len();
            match changed {
                Some(module) => structure.members.insert(key, Entry::Module(module)),
                None => structure.members.remove(&key),
            };
            if key.0 == Space::Type {
                // The constructors and fields of the type go with it.
                let members = structure.members.iter_mut().filter(|(key, _)| key.0 == Space::Variant);
                members.for_each(|(_, entry)| *entry = Entry::Variant(None));
            }
            let module = self.add_structure(structure);
            let Some(part) = outer.pop() else { return module };
            (key, changed) = ((Space::Module, part.name()), Some(module));
        }
        shape
    }
}
