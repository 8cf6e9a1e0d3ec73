//! One module of the program: the texts that the build may give it, and its interface.

use rabbit_runtime::Symbol;
use rabbit_runtime::tree::Node;

use super::Lowerer;
use super::env::{Env, Module, Space, Structure, Unknown};
use super::names::Need;
use crate::ocaml::draft::At;

impl Lowerer<'_> {
    pub(super) fn unit_code(&mut self, unit: usize) -> Option<Module> {
        let (layout, files) = (&self.project.layout, self.unit(unit));
        let interface = self.interface_of(layout.virtual_module(unit).unwrap_or(unit));
        let (name, at) = (layout.qualified_name(unit), self.start_of_unit(unit));
        self.meet(unit);
        let mut made = Vec::new();
        for syntax in &files.implementations {
            let (env, mut items) = (self.unit_env(unit, self.at(syntax.root())), Vec::new());
            made.push((self.structure(syntax.root(), env, &mut items), items));
        }
        made.extend(files.unseen.map(|place| self.unseen_code(unit, self.draft.at(place))));
        let implementations =
            layout.implementations(unit).into_iter().filter(|it| self.plan.units.contains(it));
        made.extend(implementations.map(|implementation| (Module::Unit(implementation), Vec::new())));
        if made.is_empty() {
            return None;
        }
        let mut items = Vec::from_iter(self.plan.dormant.contains(&unit).then(|| at.nullary("never")));
        let mut module = self.run_one_of(made, at, &mut items);
        if let Module::Unit(_) = module {
            module = self.contents(module, None, Need::Code);
        }
        if let Some(interface) = interface {
            module = self.restrict(module, interface, at);
        }
        if self.plan.exported.contains(&unit) {
            self.export(module, name, at, &mut items);
        }
        self.add_file(at.file(name, items));
        Some(module)
    }

    /// A module that cannot be seen may use whatever of the program is named in the text that it is made of,
    /// as it starts or when it is used.
    fn unseen_code(&mut self, unit: usize, at: At) -> (Module, Vec<Node>) {
        let (name, env) = (self.project.layout.qualified_name(unit), self.unit_env(unit, at));
        self.assume(at.span, name);
        let mut used = Vec::new();
        for path in &self.project.units[unit].unseen_uses {
            if !self.project.layout.resolve(unit, path[0]).members.is_empty() {
                used.extend(self.dotted_name(path, &env, at));
            }
        }
        let mut items = Vec::new();
        let holds = (!used.is_empty()).then(|| at.hold(at.array(used), &mut items));
        items.extend(holds.map(|held| at.unknown(name, vec![at.var(held)])));
        (Module::Unknown(Unknown { holds, ..Unknown::named(name) }), items)
    }

    pub(super) fn unit_interface(&mut self, unit: usize) -> Option<Module> {
        self.meet(unit);
        let mut shapes = Vec::new();
        for syntax in &self.unit(unit).interfaces {
            let env = self.unit_env(unit, self.at(syntax.root()));
            shapes.push(self.signature(syntax.root(), env));
        }
        if shapes.len() < 2 {
            return shapes.pop();
        }
        let several = self.one_of_modules(&shapes);
        let (members, rest) = self.members(several, Need::Interface);
        let path = self.project.layout.qualified_name(unit);
        Some(self.add_structure(Structure {
            members: members.into_iter().collect(),
            rest,
            ..Structure::new(path)
        }))
    }

    fn unit_env(&mut self, unit: usize, at: At) -> Env {
        let layout = &self.project.layout;
        let mut env = Env::new(Some(unit), &["Stdlib"], layout.qualified_name(unit));
        for path in &layout.component(unit).opens {
            let mut names = path.as_str().split('.').map(Symbol::new);
            let first = self.module_name(names.next().unwrap_or(*path), Need::Code, &env, at);
            let module = names
                .fold(first, |outer, name| self.member(outer, (Space::Module, name), Need::Code).module());
            self.open(module, &mut env, at);
        }
        env
    }
}
