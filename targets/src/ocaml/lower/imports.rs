//! Which file, library or model a module name means, seen from a file of the program.

use rabbit_runtime::Symbol;
use rabbit_runtime::source::Origin;

use super::Lowerer;
use super::env::{Env, Module, Space};
use super::lookup::Presence;
use super::names::Need;
use crate::ocaml::draft::At;
use crate::ocaml::project::{Meaning, Member, Sight};

impl Lowerer<'_> {
    pub(super) fn file_named(&mut self, name: Symbol, env: &Env, at: At) -> Option<Module> {
        let Some(unit) = env.unit else { return self.project.models.get(name).map(|_| Module::Model(name)) };
        if self.project.layout.component(unit).uses.root_module == Some(name) {
            return Some(Module::Root(unit));
        }
        let key = (unit, name, self.is_draft(at));
        if let Some(&known) = self.units.imports.get(&key) {
            return known;
        }
        let meaning = self.project.layout.resolve(unit, name);
        // A guess is listed at each place where it is made.
        let is_sure = match meaning.members[..] {
            [] => !name.as_str().contains("__") && self.sight_of_model(name, unit, at) != Sight::Guess,
            [_] => !meaning.is_guess,
            _ => false,
        };
        let module = self.imported(name, meaning, unit, at);
        if is_sure {
            self.units.imports.insert(key, module);
        }
        module
    }

    /// A member of the `root_module` of a unit's stanza, which none of the stanza's own modules hides.
    pub(super) fn root_member(&mut self, unit: usize, name: Symbol) -> Module {
        let at = self.start_of_unit(unit);
        let meaning = self.project.layout.resolve_outside(unit, name);
        self.imported(name, meaning, unit, at).unwrap_or(Module::unknown(name))
    }

    fn imported(&mut self, name: Symbol, meaning: Meaning, unit: usize, at: At) -> Option<Module> {
        let mut modules: Vec<Module> = meaning.members.iter().map(|&member| module_of(member)).collect();
        if !modules.is_empty() && !meaning.is_guess {
            return Some(self.one_of_modules(&modules));
        }
        // `Re__Perl` is what dune compiles `Re.Perl` to, and a program may use either name.
        if let Some((wrapper, inner)) = name.as_str().split_once("__").filter(|_| modules.is_empty())
            && self.sight_of_model(wrapper.into(), unit, at) != Sight::None
        {
            let key = (Space::Module, inner.into());
            return Some(self.member(Module::Model(wrapper.into()), key, Need::Code).module());
        }
        let sight = self.sight_of_model(name, unit, at);
        modules.extend((sight != Sight::None).then_some(Module::Model(name)));
        let is_stanza = self.project.layout.component(unit).is_stanza();
        match &meaning.members[..] {
            [] if sight == Sight::Guess => self.assume(at.span, name),
            [] => {}
            _ if is_stanza => self.assume(at.span, name),
            [_] if sight == Sight::None => {}
            [_] => {
                self.assume(at.span, Symbol::new(&format!("{name} (a file and a library have this name)")))
            }
            _ => self.assume(at.span, Symbol::new(&format!("{name} (several files have this name)"))),
        }
        (!modules.is_empty()).then(|| self.one_of_modules(&modules))
    }

    fn is_draft(&self, at: At) -> bool {
        self.sources[at.span.file].origin == Origin::Library
    }

    fn sight_of_model(&self, name: Symbol, unit: usize, at: At) -> Sight {
        let (layout, models) = (&self.project.layout, &self.project.models);
        let is_draft = self.is_draft(at);
        let Some(model) = models.get(name).filter(|model| is_draft || !model.is_helper()) else {
            return Sight::None;
        };
        if model.since().is_some_and(|version| self.presence_since(version) == Presence::Absent) {
            return Sight::None;
        }
        if !layout.component(unit).is_stanza() {
            return Sight::Sure;
        }
        let home = layout.component_of(unit);
        let visible = layout.libraries.visible(home).map(|library| &layout.components[library]);
        let installed: Vec<&str> =
            visible.filter(|it| it.installation.is_some()).map(|it| &*it.library.name).collect();
        models.sight(model, layout.libraries.external(home), &installed)
    }
}

pub fn module_of(member: Member) -> Module {
    match member {
        Member::Unit(unit) => Module::Unit(unit),
        Member::Group(group) => Module::Library(group),
    }
}
