//! Files and models. Each is lowered when it is first needed, which puts them in the order of their uses.

use rabbit_runtime::Symbol;
use rabbit_runtime::limits::with_stack;
use rabbit_runtime::source::{FileId, Origin, Span};
use rabbit_runtime::tree::Node;
use rustc_hash::FxHashMap;

use super::Lowerer;
use super::env::{Entry, Env, Key, Module, Space, Structure, Value};
use super::names::Need;
use crate::ocaml::draft::At;
use crate::ocaml::members;
use crate::ocaml::project::{GroupId, Member, Model};
use crate::ocaml::syntax::Syntax;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Part {
    Code(usize),
    Interface(usize),
    Model(Symbol),
    Library(GroupId),
}

#[derive(Default)]
pub struct Units {
    /// `None` while the part is being lowered.
    parts: FxHashMap<Part, Option<Module>>,
    models: Vec<Node>,
    files: Vec<Node>,
}

impl<'a> Lowerer<'a> {
    pub(super) fn program(&mut self) -> Node {
        let stdlib = self.stdlib_file();
        for unit in &self.project.units {
            let files = unit.implementation.iter().chain(&unit.interface);
            files.for_each(|syntax| self.coverage.variants.add_file(syntax));
        }
        for unit in 0..self.project.units.len() {
            self.part(Part::Code(unit));
        }
        let (at, library) = (self.start_of(FileId(0)), self.start_of(stdlib));
        let exit = self.exit_hooks(library);
        let members = members::of(self.project).into_iter().map(|(name, plain)| library.member(name, plain));
        let first = library
            .file("(declarations)", self.exceptions.declarations().into_iter().chain(members).collect());
        let units = [first].into_iter().chain(self.units.models.drain(..)).chain(self.units.files.drain(..));
        at.program(units.chain(exit).collect())
    }

    /// What a module has in it. With a `key`, it is enough that the answer is right about that member.
    pub(super) fn contents(&mut self, module: Module, key: Option<Key>, need: Need) -> Module {
        match module {
            Module::Unit(unit) => {
                let interface = self.part(Part::Interface(unit));
                let suffices =
                    |it: &Module| need == Need::Interface || key.is_some_and(|key| self.lacks(*it, key));
                let found = interface.filter(suffices).or_else(|| self.part(Part::Code(unit)));
                found
                    .or(interface)
                    .unwrap_or_else(|| Module::unknown(self.project.layout.qualified_name(unit)))
            }
            Module::Model(name) => self.part(Part::Model(name)).unwrap_or(Module::unknown(name)),
            Module::Library(group) => self.part(Part::Library(group)).unwrap_or(module),
            _ => module,
        }
    }

    /// The file, library or model that a module name means.
    pub(super) fn file_named(&mut self, name: Symbol, env: &Env, at: At) -> Option<Module> {
        let is_helper = name.as_str() == "Prim" || name.as_str().starts_with("Model_");
        let model = self.project.models.get(name).map(|_| Module::Model(name));
        let Some(unit) = env.unit else { return model };
        let model = model.filter(|_| !is_helper);
        let members = self.project.layout.resolve(unit, name, model.is_none());
        if members.len() > 1 {
            self.assume(at.span, Symbol::new(&format!("{name} (several files have this name)")));
        }
        members.first().map(|&member| module_of(member)).or(model)
    }

    pub(super) fn stdlib_value(&mut self, name: &str) -> Value {
        self.model_value("Stdlib", name)
    }

    pub(super) fn model_value(&mut self, model: &str, name: &str) -> Value {
        self.member(Module::Model(model.into()), (Space::Value, name.into()), Need::Code).value()
    }

    pub(super) fn is_in_model(&self, node: Node) -> bool {
        self.sources[self.draft.span(node).file].origin == Origin::Library
    }

    /// Nothing if the part is not there, or is reached again while it is being lowered.
    fn part(&mut self, part: Part) -> Option<Module> {
        if let Some(&known) = self.units.parts.get(&part) {
            return known;
        }
        self.units.parts.insert(part, None);
        let outer = (std::mem::take(&mut self.met_unseen), std::mem::take(&mut self.nesting));
        let module = with_stack(|| match part {
            Part::Code(unit) => self.unit_code(unit),
            Part::Interface(unit) => self.unit_interface(unit),
            Part::Model(name) => self.model(self.project.models.get(name)?),
            Part::Library(group) => Some(self.library(group)),
        });
        (self.met_unseen, self.nesting) = outer;
        self.units.parts.insert(part, module);
        module
    }

    fn unit_code(&mut self, unit: usize) -> Option<Module> {
        let name = self.project.layout.qualified_name(unit);
        let files = &self.project.units[unit];
        if let Some(generator) = files.generator {
            self.assume(self.start_of(generator).span, name);
        }
        let interface = self.part(Part::Interface(unit));
        let syntax = files.implementation.as_ref()?;
        let at = self.at(syntax.root());
        let mut items = Vec::new();
        let env = self.unit_env(unit, syntax);
        let mut module = self.structure(syntax.root(), env, &mut items);
        if let Some(interface) = interface {
            module = self.restrict(module, interface, at);
        }
        if self.exports {
            self.export(module, name, at, &mut items);
        }
        self.units.files.push(at.file(name, items));
        Some(module)
    }

    fn unit_interface(&mut self, unit: usize) -> Option<Module> {
        let syntax = self.project.units[unit].interface.as_ref()?;
        let env = self.unit_env(unit, syntax);
        Some(self.signature(syntax.root(), env))
    }

    fn unit_env(&mut self, unit: usize, syntax: &Syntax) -> Env {
        let layout = &self.project.layout;
        let at = self.at(syntax.root());
        let mut env = Env::new(Some(unit), &["Stdlib"], layout.qualified_name(unit));
        for path in layout.opens(unit) {
            let mut names = path.as_str().split('.').map(Symbol::new);
            let first = self.module_name(names.next().unwrap_or(*path), Need::Code, &env, at);
            let module = names
                .fold(first, |outer, name| self.member(outer, (Space::Module, name), Need::Code).module());
            self.open(module, &mut env, at);
        }
        env
    }

    fn model(&mut self, model: &'a Model) -> Option<Module> {
        let syntax =
            model.syntax(&mut self.sources).as_ref().map_err(|it| self.errors.push(it.clone())).ok()?;
        self.coverage.variants.add_file(syntax);
        let env = match model.name.as_str() {
            "Prim" => Env::new(None, &[], model.name),
            "Stdlib" => Env::new(None, &["Prim"], Symbol::new("")),
            _ => Env::new(None, &["Prim", "Stdlib"], model.name),
        };
        let mut items = Vec::new();
        let module = self.structure(syntax.root(), env, &mut items);
        if let (Module::Structure(index), "Stdlib") = (module, model.name.as_str()) {
            let parts = self.project.models.iter().filter(|it| it.in_stdlib);
            let entries = parts.map(|it| ((Space::Module, it.name), Entry::Module(Module::Model(it.name))));
            self.structures[index].members.extend(entries);
            self.structures[index].path = model.name;
        }
        self.units.models.push(self.at(syntax.root()).file(model.name, items));
        Some(module)
    }

    fn library(&mut self, group: GroupId) -> Module {
        let layout = &self.project.layout;
        let mut structure = Structure::new(layout.wrapper(group));
        let entry = |(name, member)| ((Space::Module, name), Entry::Module(module_of(member)));
        structure.members.extend(layout.members(group).map(entry));
        self.add_structure(structure)
    }

    /// Loads `Stdlib`, whose types every program uses.
    fn stdlib_file(&mut self) -> FileId {
        self.part(Part::Model("Stdlib".into()));
        self.units.models.last().map_or(FileId(0), |&unit| self.draft.span(unit).file)
    }

    /// The last unit, which is there only if something uses `at_exit`.
    fn exit_hooks(&mut self, at: At) -> Option<Node> {
        let Value::Var(register) = self.stdlib_value("at_exit") else { return None };
        let Value::Var(run) = self.stdlib_value("do_at_exit") else { return None };
        let call = at.call(at.var(run), vec![at.unit()]);
        self.draft.keep_only_for(call, register);
        Some(at.file("(at_exit)", vec![call]))
    }

    fn lacks(&self, module: Module, key: Key) -> bool {
        let Module::Structure(index) = module else { return false };
        self.structures[index].rest.is_none() && !self.structures[index].members.contains_key(&key)
    }

    fn start_of(&self, file: FileId) -> At<'a> {
        self.draft.at(Span::new(file, 0..0))
    }
}

fn module_of(member: Member) -> Module {
    match member {
        Member::Unit(unit) => Module::Unit(unit),
        Member::Group(group) => Module::Library(group),
    }
}
