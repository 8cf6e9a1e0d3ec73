//! Which modules the build links into a program.

use std::collections::BTreeSet;

use rabbit_runtime::Symbol;
use rustc_hash::FxHashSet;

use super::{Layout, Member, Unit};

pub struct Linker<'a> {
    layout: &'a Layout,
    /// For each unit, those that it names.
    uses: Vec<BTreeSet<usize>>,
}

impl<'a> Linker<'a> {
    pub fn new(layout: &'a Layout, units: &[Unit]) -> Self {
        Linker {
            layout,
            uses: units.iter().enumerate().map(|(number, unit)| uses(layout, number, unit)).collect(),
        }
    }

    /// `roots` and all that they need. With the component of an executable, a virtual module brings the
    /// implementation that it picks, and otherwise all of them.
    pub fn closure(
        &self,
        roots: impl IntoIterator<Item = usize>,
        executable: Option<usize>,
    ) -> BTreeSet<usize> {
        let mut linked = BTreeSet::new();
        let mut pending: Vec<usize> = roots.into_iter().chain(self.forced(executable)).collect();
        while let Some(unit) = pending.pop() {
            if linked.insert(unit) {
                pending.extend(&self.uses[unit]);
                pending.extend(self.implementations(unit, executable));
            }
        }
        linked
    }

    /// The units of a folder that no other names.
    pub fn roots_of(&self, component: usize) -> impl Iterator<Item = usize> {
        let used: BTreeSet<usize> = self.uses.iter().flatten().copied().collect();
        (0..self.uses.len())
            .filter(move |unit| self.layout.component_of(*unit) == component && !used.contains(unit))
    }

    /// What `-linkall` adds.
    fn forced(&self, executable: Option<usize>) -> Vec<usize> {
        let Some(executable) = executable else { return Vec::new() };
        let Layout { components, libraries, .. } = self.layout;
        let is_forced = |library: usize| {
            library != executable
                && components[library].installation.is_none()
                && libraries.linked(executable).contains(&library)
                && (components[executable].uses.links_all || components[library].uses.links_all)
        };
        (0..self.uses.len()).filter(|&unit| is_forced(self.layout.component_of(unit))).collect()
    }

    fn implementations(&self, unit: usize, executable: Option<usize>) -> Vec<usize> {
        let (layout, mut all) = (self.layout, self.layout.implementations(unit));
        let Some(executable) = executable else { return all };
        let is_listed = |&it: &usize| layout.libraries.linked(executable).contains(&layout.component_of(it));
        let default = layout.libraries.default_implementation(layout.component_of(unit));
        if all.iter().any(is_listed) {
            all.retain(is_listed);
        } else {
            all.retain(|&it| Some(layout.component_of(it)) == default);
        }
        all
    }
}

/// A name may be a member of any wrapped library that the file names or opens.
fn uses(layout: &Layout, number: usize, unit: &Unit) -> BTreeSet<usize> {
    let component = layout.component(number);
    let opened = component.opens.iter().flat_map(|path| path.as_str().split('.')).map(Symbol::new);
    let opened: FxHashSet<Symbol> = opened.filter(|_| unit.is_given).collect();
    let heads = unit.mentions.heads.union(&opened);
    let mut pending: Vec<Member> = heads.flat_map(|&name| layout.resolve(number, name).members).collect();
    if component.uses.root_module.is_some_and(|root| unit.mentions.heads.contains(&root)) {
        pending
            .extend(unit.mentions.all.iter().flat_map(|&name| layout.resolve_outside(number, name).members));
    }
    let (mut used, mut groups) = (BTreeSet::from_iter(layout.virtual_module(number)), BTreeSet::new());
    while let Some(member) = pending.pop() {
        match member {
            Member::Unit(other) => used.extend((other != number).then_some(other)),
            Member::Group(group) if groups.insert(group) => {
                pending
                    .extend(unit.mentions.all.union(&opened).filter_map(|&name| layout.member(group, name)));
            }
            Member::Group(_) => {}
        }
    }
    used
}
