//! Which file a module name means, seen from another file.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use rabbit_runtime::Symbol;
use rabbit_runtime::diagnostic::Diagnostics;

use super::dune::{DuneFile, Stanza, Subfolders};
use super::module_name;
use crate::ocaml::syntax::capitalize;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct GroupId(usize);

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Member {
    Unit(usize),
    /// A wrapped library or a qualified subfolder, with no main module of its own.
    Group(GroupId),
}

#[derive(Default)]
pub struct Layout {
    groups: Vec<Group>,
    /// The name and the group of each unit.
    units: Vec<(Symbol, GroupId)>,
    /// What each group shows to the others, by name.
    published: BTreeMap<Symbol, Vec<(GroupId, Member)>>,
}

/// Modules that see each other by their short names: those of a dune stanza, or else of a folder.
#[derive(Default)]
struct Group {
    folder: PathBuf,
    /// The module that holds the members.
    wrapper: Option<Symbol>,
    parent: Option<GroupId>,
    members: BTreeMap<Symbol, Member>,
    /// Whether dune builds it. If so, its executables' modules are seen from nowhere else.
    is_executable: Option<bool>,
    library_names: Vec<String>,
    libraries: Vec<String>,
    dependencies: BTreeSet<GroupId>,
    opens: Vec<Symbol>,
}

impl Layout {
    /// `stems` are the units' absolute paths, less their extensions.
    pub fn new(stems: &[&Path]) -> Result<Self, Diagnostics> {
        let mut builder = Builder::default();
        for stem in stems {
            builder.add_unit(stem)?;
        }
        let mut layout = builder.layout;
        for id in (0..layout.groups.len()).map(GroupId) {
            layout.groups[id.0].dependencies = layout.dependencies(id);
            layout.publish(id);
        }
        Ok(layout)
    }

    /// The name as the rest of the program spells it, such as `Mylib.Parser`.
    pub fn qualified_name(&self, unit: usize) -> Symbol {
        let (name, group) = self.units[unit];
        let wrappers = self.enclosing(group).filter_map(|id| self.groups[id.0].wrapper);
        let mut names: Vec<&str> = std::iter::once(name).chain(wrappers).map(Symbol::as_str).collect();
        names.dedup();
        names.reverse();
        Symbol::new(&names.join("."))
    }

    /// The modules that `-open` flags open in a unit.
    pub fn opens(&self, unit: usize) -> &[Symbol] {
        &self.groups[self.outermost(unit).0].opens
    }

    pub fn members(&self, group: GroupId) -> impl Iterator<Item = (Symbol, Member)> {
        self.groups[group.0].members.iter().map(|(&name, &member)| (name, self.face(member)))
    }

    pub fn wrapper(&self, group: GroupId) -> Symbol {
        self.groups[group.0].wrapper.unwrap_or_else(|| Symbol::new(""))
    }

    /// What `name` means in `unit`. Several answers are equally near. With `anywhere`, a unit that dune
    /// builds also sees the libraries that it does not list.
    pub fn resolve(&self, unit: usize, name: Symbol, anywhere: bool) -> Vec<Member> {
        let is_other = |member: &Member| *member != Member::Unit(unit);
        let sibling = |id: GroupId| self.groups[id.0].members.get(&name).map(|&member| self.face(member));
        if let Some(member) = self.enclosing(self.units[unit].1).filter_map(sibling).find(is_other) {
            return vec![member];
        }
        let home = &self.groups[self.outermost(unit).0];
        let nearness = |id: GroupId| {
            let shared = self.groups[id.0].folder.iter().zip(&home.folder).take_while(|(a, b)| a == b);
            (home.dependencies.contains(&id), shared.count())
        };
        let is_visible = |id| anywhere || home.is_executable.is_none() || home.dependencies.contains(&id);
        let published = self.published.get(&name).into_iter().flatten();
        let candidates = published.filter(|(id, member)| is_visible(*id) && is_other(member));
        let nearest = candidates.clone().map(|&(id, _)| nearness(id)).max();
        candidates.filter(|(id, _)| Some(nearness(*id)) == nearest).map(|&(_, member)| member).collect()
    }

    /// A group that has a module of its own name is seen through that module.
    fn face(&self, member: Member) -> Member {
        let Member::Group(id) = member else { return member };
        let group = &self.groups[id.0];
        group.wrapper.and_then(|name| group.members.get(&name).copied()).unwrap_or(member)
    }

    fn enclosing(&self, group: GroupId) -> impl Iterator<Item = GroupId> {
        std::iter::successors(Some(group), |id| self.groups[id.0].parent)
    }

    fn outermost(&self, unit: usize) -> GroupId {
        let group = self.units[unit].1;
        self.enclosing(group).last().unwrap_or(group)
    }

    fn dependencies(&self, group: GroupId) -> BTreeSet<GroupId> {
        let mut found = BTreeSet::new();
        let mut pending: Vec<&String> = self.groups[group.0].libraries.iter().collect();
        while let Some(name) = pending.pop() {
            for (id, library) in self.groups.iter().enumerate() {
                if library.library_names.contains(name) && found.insert(GroupId(id)) {
                    pending.extend(&library.libraries);
                }
            }
        }
        found
    }

    fn publish(&mut self, id: GroupId) {
        let group = &self.groups[id.0];
        if group.parent.is_some() || group.is_executable == Some(true) {
            return;
        }
        let shown: Vec<(Symbol, Member)> = match group.wrapper {
            None => self.members(id).collect(),
            Some(wrapper) => {
                let mangled = |(name, member)| (Symbol::new(&format!("{wrapper}__{name}")), member);
                self.members(id).map(mangled).chain([(wrapper, self.face(Member::Group(id)))]).collect()
            }
        };
        for (name, member) in shown {
            self.published.entry(name).or_default().push((id, member));
        }
    }
}

#[derive(Default)]
struct Builder {
    layout: Layout,
    dune_files: BTreeMap<PathBuf, DuneFile>,
    /// By folder, and by the position of the stanza in its dune file.
    groups: BTreeMap<(PathBuf, Option<usize>), GroupId>,
}

impl Builder {
    fn add_unit(&mut self, stem: &Path) -> Result<(), Diagnostics> {
        let name = module_name(stem);
        let folder = stem.parent().unwrap_or(stem);
        let root = self.governing_folder(folder)?;
        let dune = &self.dune_files[root];
        let position = dune.stanzas.iter().position(|stanza| stanza.has_module(name));
        let is_qualified = dune.subfolders == Subfolders::Qualified;
        let fresh = position.map_or_else(Group::default, |index| stanza_group(&dune.stanzas[index]));
        let mut group = self.group(root, position, fresh);
        if is_qualified {
            let subfolders: Vec<&Path> = folder.ancestors().take_while(|&it| it != root).collect();
            for subfolder in subfolders.into_iter().rev() {
                let wrapper = module_name(subfolder);
                let fresh = Group { wrapper: Some(wrapper), parent: Some(group), ..Group::default() };
                let inner = self.group(subfolder, position, fresh);
                self.layout.groups[group.0].members.insert(wrapper, Member::Group(inner));
                group = inner;
            }
        }
        let unit = Member::Unit(self.layout.units.len());
        self.layout.groups[group.0].members.entry(name).or_insert(unit);
        self.layout.units.push((name, group));
        Ok(())
    }

    /// The folder whose dune file speaks for `folder`, or `folder` itself.
    fn governing_folder<'p>(&mut self, folder: &'p Path) -> Result<&'p Path, Diagnostics> {
        for ancestor in folder.ancestors() {
            if !self.dune_files.contains_key(ancestor) {
                self.dune_files.insert(ancestor.to_owned(), DuneFile::read(ancestor)?);
            }
            let dune = &self.dune_files[ancestor];
            if dune.subfolders != Subfolders::Apart {
                return Ok(ancestor);
            }
            if !dune.stanzas.is_empty() || ancestor.join("dune-project").exists() {
                break;
            }
        }
        Ok(folder)
    }

    fn group(&mut self, folder: &Path, position: Option<usize>, fresh: Group) -> GroupId {
        *self.groups.entry((folder.to_owned(), position)).or_insert_with(|| {
            self.layout.groups.push(Group { folder: folder.to_owned(), ..fresh });
            GroupId(self.layout.groups.len() - 1)
        })
    }
}

fn stanza_group(stanza: &Stanza) -> Group {
    let library_names = if stanza.is_library { stanza.names.clone() } else { Vec::new() };
    Group {
        wrapper: library_names.first().filter(|_| stanza.wrapped).map(|name| Symbol::new(&capitalize(name))),
        is_executable: Some(!stanza.is_library),
        library_names,
        libraries: stanza.libraries.clone(),
        opens: stanza.opens.clone(),
        ..Group::default()
    }
}
