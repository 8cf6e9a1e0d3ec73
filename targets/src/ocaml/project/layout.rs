//! Which file a module name means, seen from another file.

use std::collections::BTreeMap;

use rabbit_runtime::Symbol;

use super::libraries::Libraries;
use crate::ocaml::build::{Component, Kind, ModuleFiles};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct GroupId(usize);

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Member {
    Unit(usize),
    /// A wrapped library or a qualified subfolder, with no main module of its own.
    Group(GroupId),
}

/// What a name means among the project's own files.
#[derive(Default)]
pub struct Meaning {
    /// Several are equally near, or are alternatives in the build.
    pub members: Vec<Member>,
    /// Whether no build file says that these are the ones.
    pub is_guess: bool,
}

pub struct Layout {
    pub components: Vec<Component>,
    pub libraries: Libraries,
    /// One for each component, at its position, and then those of qualified subfolders.
    groups: Vec<Group>,
    units: Vec<Position>,
    /// What each component shows to the others, by name.
    published: BTreeMap<Symbol, Vec<(usize, Member)>>,
}

struct Position {
    component: usize,
    /// Among the modules of the component.
    module: usize,
    group: GroupId,
}

/// Modules that see each other by their short names.
#[derive(Default)]
struct Group {
    /// The module that holds the members.
    wrapper: Option<Symbol>,
    /// The group whose members it sees too: the folder above, or the virtual library that it implements.
    parent: Option<GroupId>,
    members: BTreeMap<Symbol, Member>,
}

impl Layout {
    /// `order` numbers the units. It has each module once, by its component and its position there.
    pub fn new(components: Vec<Component>, order: &[(usize, usize)]) -> Self {
        let libraries = Libraries::new(&components);
        let group = |(index, component): (usize, &Component)| match libraries.implemented_by(index) {
            Some(interface) => Group { parent: Some(GroupId(interface)), ..Group::default() },
            None => Group { wrapper: component.library.wrapper, ..Group::default() },
        };
        let groups = components.iter().enumerate().map(group).collect();
        let mut layout =
            Layout { components, libraries, groups, units: Vec::new(), published: BTreeMap::new() };
        order.iter().for_each(|&(component, module)| layout.add_unit(component, module));
        (0..layout.components.len()).for_each(|component| layout.publish(component));
        layout
    }

    pub fn component_of(&self, unit: usize) -> usize {
        self.units[unit].component
    }

    pub fn component(&self, unit: usize) -> &Component {
        &self.components[self.component_of(unit)]
    }

    pub fn files(&self, unit: usize) -> &ModuleFiles {
        &self.component(unit).modules[self.units[unit].module]
    }

    /// The name as the rest of the program spells it, such as `Mylib.Parser`.
    pub fn qualified_name(&self, unit: usize) -> Symbol {
        let wrappers = self.enclosing(unit).filter_map(|id| self.groups[id.0].wrapper);
        let mut names: Vec<&str> =
            [self.files(unit).name].into_iter().chain(wrappers).map(Symbol::as_str).collect();
        names.dedup();
        names.reverse();
        Symbol::new(&names.join("."))
    }

    pub fn members(&self, group: GroupId) -> impl Iterator<Item = (Symbol, Member)> {
        self.groups[group.0].members.iter().map(|(&name, &member)| (name, self.face(member)))
    }

    pub fn member(&self, group: GroupId, name: Symbol) -> Option<Member> {
        self.groups[group.0].members.get(&name).map(|&member| self.face(member))
    }

    pub fn wrapper(&self, group: GroupId) -> Symbol {
        self.groups[group.0].wrapper.unwrap_or_else(|| Symbol::new(""))
    }

    /// A module at the top of a component.
    pub fn unit_in(&self, component: usize, name: Symbol) -> Option<usize> {
        match self.member(GroupId(component), name)? {
            Member::Unit(unit) => Some(unit),
            Member::Group(_) => None,
        }
    }

    /// The interface, in a virtual library, of a module that implements it.
    pub fn virtual_module(&self, unit: usize) -> Option<usize> {
        let interface = self.libraries.implemented_by(self.component_of(unit))?;
        self.unit_in(interface, self.files(unit).name).filter(|&found| self.files(found).is_virtual)
    }

    /// The modules that implement a virtual one.
    pub fn implementations(&self, unit: usize) -> Vec<usize> {
        let files = self.files(unit);
        let libraries = self.libraries.implementations(self.component_of(unit)).filter(|_| files.is_virtual);
        libraries.filter_map(|library| self.unit_in(library, files.name)).collect()
    }

    pub fn resolve(&self, unit: usize, name: Symbol) -> Meaning {
        let is_other = |member: &Member| {
            *member != Member::Unit(unit) && Some(*member) != self.virtual_module(unit).map(Member::Unit)
        };
        match self.enclosing(unit).filter_map(|group| self.member(group, name)).find(is_other) {
            Some(member) => Meaning { members: vec![member], is_guess: false },
            None => self.resolve_outside(unit, name),
        }
    }

    /// What `name` means among the components that `unit` sees.
    pub fn resolve_outside(&self, unit: usize, name: Symbol) -> Meaning {
        let (home, component) = (self.component_of(unit), self.component(unit));
        let published = self.published.get(&name).into_iter().flatten().copied();
        let candidates: Vec<_> = published.filter(|&(_, member)| member != Member::Unit(unit)).collect();
        if !component.is_stanza() {
            return Meaning { members: self.nearest(component, candidates), is_guess: true };
        }
        let listed = candidates.iter().filter(|&&(library, _)| self.libraries.sees(home, library));
        let members: Vec<Member> = listed.map(|&(_, member)| member).collect();
        if !members.is_empty() || self.libraries.external(home).is_empty() {
            return Meaning { members, is_guess: false };
        }
        let unread = candidates.into_iter().filter(|&(other, _)| self.components[other].kind == Kind::Unread);
        Meaning { members: self.nearest(component, unread.collect()), is_guess: true }
    }

    fn nearest(&self, home: &Component, candidates: Vec<(usize, Member)>) -> Vec<Member> {
        let nearness = |other: usize| {
            self.components[other].folder.iter().zip(&home.folder).take_while(|(a, b)| a == b).count()
        };
        let best = candidates.iter().map(|&(other, _)| nearness(other)).max();
        candidates.into_iter().filter(|&(other, _)| Some(nearness(other)) == best).map(|(_, it)| it).collect()
    }

    /// A group that has a module of its own name is seen through that module.
    fn face(&self, member: Member) -> Member {
        let Member::Group(id) = member else { return member };
        let group = &self.groups[id.0];
        group.wrapper.and_then(|name| group.members.get(&name).copied()).unwrap_or(member)
    }

    fn enclosing(&self, unit: usize) -> impl Iterator<Item = GroupId> {
        std::iter::successors(Some(self.units[unit].group), |id| self.groups[id.0].parent)
    }

    fn add_unit(&mut self, component: usize, module: usize) {
        let files = &self.components[component].modules[module];
        let mut group = GroupId(component);
        for &folder in &files.parents {
            let fresh = GroupId(self.groups.len());
            match *self.groups[group.0].members.entry(folder).or_insert(Member::Group(fresh)) {
                Member::Group(inner) if inner != fresh => group = inner,
                _ => {
                    self.groups.push(Group {
                        wrapper: Some(folder),
                        parent: Some(group),
                        ..Group::default()
                    });
                    group = fresh;
                }
            }
        }
        // Of `os.ml` and `os.win32.ml`, the first is the module.
        let is_plain = files.path.file_stem().is_some_and(|stem| !stem.to_string_lossy().contains('.'));
        let members = &mut self.groups[group.0].members;
        if is_plain || !members.contains_key(&files.name) {
            members.insert(files.name, Member::Unit(self.units.len()));
        }
        self.units.push(Position { component, module, group });
    }

    fn publish(&mut self, component: usize) {
        let (id, Component { kind, library, .. }) = (GroupId(component), &self.components[component]);
        if matches!(kind, Kind::Executables | Kind::Tests) || self.groups[component].parent.is_some() {
            return;
        }
        let is_private = |member| matches!(member, Member::Unit(unit) if self.files(unit).is_private);
        let public: Vec<_> = self.members(id).filter(|&(_, member)| !is_private(member)).collect();
        let mut shown = Vec::new();
        if let Some(wrapper) = library.wrapper {
            shown.extend(
                public.iter().map(|&(name, member)| (Symbol::new(&format!("{wrapper}__{name}")), member)),
            );
            shown.push((Symbol::new(&format!("{wrapper}__")), Member::Group(id)));
            shown.push((wrapper, self.face(Member::Group(id))));
        }
        if library.wrapper.is_none() || library.is_in_transition {
            shown.extend(public.into_iter().filter(|&(name, _)| Some(name) != library.wrapper));
        }
        for (name, member) in shown {
            self.published.entry(name).or_default().push((component, member));
        }
    }
}
