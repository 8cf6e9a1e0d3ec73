//! Files and models. Each is lowered when it is first needed, which puts them in the order of their uses.

use std::collections::{BTreeMap, BTreeSet};

use rabbit_runtime::Symbol;
use rabbit_runtime::diagnostic::Diagnostic;
use rabbit_runtime::limits::with_stack;
use rabbit_runtime::source::{FileId, Origin, Span};
use rabbit_runtime::tree::Node;
use rustc_hash::FxHashMap;

use super::Lowerer;
use super::env::{Entry, Env, Key, Module, Space, Structure, Value};
use super::imports::module_of;
use super::names::Need;
use super::packed::Packs;
use crate::ocaml::draft::At;
use crate::ocaml::members;
use crate::ocaml::project::{GroupId, Home, Model, Unit};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Part {
    Code(usize),
    Interface(usize),
    Model(Symbol),
    Library(GroupId),
}

#[derive(Clone, Copy)]
enum Progress {
    Started,
    Done(Option<Module>),
}

#[derive(Default)]
pub struct Units {
    parts: FxHashMap<Part, Progress>,
    /// While parts may not be loaded, whether one was wanted that is not ready.
    was_refused: Option<bool>,
    /// The units of which the program has seen anything.
    met: BTreeSet<usize>,
    models: Vec<Node>,
    files: Vec<Node>,
    pub packs: Packs,
    /// What a module name surely means in a unit, by whether the text may name the helpers of models.
    pub imports: FxHashMap<(usize, Symbol, bool), Option<Module>>,
    /// For each file that is not analyzed, the first reason.
    unparsed: BTreeMap<FileId, Diagnostic>,
}

impl<'a> Lowerer<'a> {
    pub(super) fn program(&mut self) -> Node {
        let (stdlib, plan) = (self.stdlib_file(), self.plan);
        self.project.assumptions.iter().for_each(|&(span, subject)| self.assume(span, subject));
        plan.units.iter().for_each(|&unit| self.meet(unit));
        for unit in plan.units.iter().copied().filter(|&unit| Some(unit) != plan.main).chain(plan.main) {
            self.part(Part::Code(unit));
        }
        let (at, library) = (self.start_of(FileId(0)), self.start_of(stdlib));
        let exit = self.exit_hooks(library);
        let members = members::of(self.project, &self.units.met);
        let members = members.into_iter().map(|(name, plain)| library.member(name, plain));
        let declarations = self.exceptions.declarations().into_iter().chain(members);
        let first =
            library.file("(declarations)", declarations.chain(self.units.packs.items.drain(..)).collect());
        let units = [first].into_iter().chain(self.units.models.drain(..)).chain(self.units.files.drain(..));
        let unparsed = self.units.unparsed.values().map(|error| unparsed(error, at));
        at.program(units.chain(exit).chain(unparsed).collect())
    }

    /// A bad file that was found in a folder costs only that file. Any other ends the run.
    pub(super) fn refuse(&mut self, error: Diagnostic) {
        let file = error.span().unwrap_or_default().file;
        let mut holders =
            self.units.met.iter().map(|&it| &self.project.units[it]).filter(|it| it.files.contains(&file));
        if self.sources[file].origin == Origin::Library || holders.any(|unit| unit.is_named) {
            self.errors.push(error);
        } else {
            self.units.unparsed.entry(file).or_insert(error);
        }
    }

    pub(super) fn start_of_unit(&mut self, unit: usize) -> At<'a> {
        let files = self.unit(unit);
        let code = files.implementations.first().map(|syntax| syntax.root().span()).or(files.unseen);
        code.map_or_else(
            || self.start_of(files.files.first().copied().unwrap_or_default()),
            |it| self.draft.at(it),
        )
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

    pub(super) fn stdlib_value(&mut self, name: &str) -> Value {
        self.model_value("Stdlib", name)
    }

    pub(super) fn model_value(&mut self, model: &str, name: &str) -> Value {
        self.member(Module::Model(model.into()), (Space::Value, name.into()), Need::Code).value()
    }

    pub(super) fn is_in_model(&self, node: Node) -> bool {
        self.sources[self.draft.span(node).file].origin == Origin::Library
    }

    /// What `work` gives, unless it needs a file or a model that has not been lowered yet.
    pub(super) fn without_loading<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> Option<T> {
        self.units.was_refused = Some(false);
        let result = work(self);
        (self.units.was_refused.take() == Some(false)).then_some(result)
    }

    /// Nothing if the part is not there, or is reached again while it is being lowered.
    fn part(&mut self, part: Part) -> Option<Module> {
        match (self.units.parts.get(&part), &mut self.units.was_refused) {
            (Some(&Progress::Done(known)), _) => known,
            (_, Some(was_refused)) => {
                *was_refused = true;
                None
            }
            (Some(Progress::Started), None) => None,
            (None, None) => self.deferring(true, |this| this.load(part)),
        }
    }

    fn load(&mut self, part: Part) -> Option<Module> {
        self.units.parts.insert(part, Progress::Started);
        self.coverage.variants.limit_sight(None);
        let was_standard = self.is_in_standard_model;
        let outer = (std::mem::take(&mut self.met_unseen), std::mem::take(&mut self.nesting));
        let module = with_stack(|| match part {
            Part::Code(unit) => self.unit_code(unit),
            Part::Interface(unit) => self.unit_interface(unit),
            Part::Model(name) => self.model(self.project.models.get(name)?),
            Part::Library(group) => Some(self.library(group)),
        });
        (self.met_unseen, self.nesting) = outer;
        self.is_in_standard_model = was_standard;
        self.units.parts.insert(part, Progress::Done(module));
        if let (Part::Code(_) | Part::Model(_), Some(module)) = (part, module) {
            self.note_global(module);
        }
        module
    }

    pub(super) fn unit(&mut self, unit: usize) -> &'a Unit {
        self.project.unit(unit, &mut self.sources)
    }

    /// Takes note of what holds for a unit, whether or not its code is lowered.
    pub(super) fn meet(&mut self, unit: usize) {
        if self.units.met.insert(unit) {
            let files = self.unit(unit);
            files
                .implementations
                .iter()
                .chain(&files.interfaces)
                .for_each(|it| self.coverage.variants.add_file(it, Some(unit)));
            files.assumptions.iter().for_each(|&(span, subject)| self.assume(span, subject));
            files.errors.iter().for_each(|error| self.refuse(error.clone()));
        }
    }

    pub(super) fn interface_of(&mut self, unit: usize) -> Option<Module> {
        self.part(Part::Interface(unit))
    }

    pub(super) fn add_file(&mut self, file: Node) {
        self.units.files.push(file);
    }

    fn model(&mut self, model: &'a Model) -> Option<Module> {
        let syntax =
            model.syntax(&mut self.sources).as_ref().map_err(|it| self.errors.push(it.clone())).ok()?;
        self.coverage.variants.add_file(syntax, None);
        self.is_in_standard_model =
            matches!(model.home, Home::Stdlib | Home::Distribution(_)) || model.name.as_str() == "Stdlib";
        let env = match model.name.as_str() {
            "Prim" => Env::new(None, &[], model.name),
            "Stdlib" => Env::new(None, &["Prim"], Symbol::new("")),
            _ => Env::new(None, &["Prim", "Stdlib"], model.name),
        };
        let mut items = Vec::new();
        let module = self.structure(syntax.root(), env, &mut items);
        if let (Module::Structure(index), "Stdlib") = (module, model.name.as_str()) {
            let parts = self.project.models.iter().filter(|it| it.home == Home::Stdlib);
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
        self.demand(run);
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

fn unparsed(error: &Diagnostic, elsewhere: At) -> Node {
    let at = At { span: error.span().unwrap_or(elsewhere.span), ..elsewhere };
    let cause = error.help.as_ref().map(|cause| format!("; {cause}")).unwrap_or_default();
    at.unparsed(&*format!("{}{cause}", error.message))
}
