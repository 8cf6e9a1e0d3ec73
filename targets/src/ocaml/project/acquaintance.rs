//! The modules whose types a module can come to know. OCaml never picks a constructor of any other.

use std::collections::BTreeSet;
use std::sync::OnceLock;

use rabbit_runtime::Symbol;

use super::{Layout, Member, Unit};

/// Both are by unit, and are worked out when first asked for.
pub struct Acquaintance {
    direct: Vec<OnceLock<Vec<usize>>>,
    transitive: Vec<OnceLock<Vec<bool>>>,
}

impl Acquaintance {
    pub fn new(units: usize) -> Self {
        Acquaintance { direct: vec![OnceLock::new(); units], transitive: vec![OnceLock::new(); units] }
    }

    /// For each unit, whether `unit` names it, or names one that does, and so on.
    pub fn of(&self, unit: usize, layout: &Layout, units: &[Unit]) -> &[bool] {
        self.transitive[unit].get_or_init(|| {
            let (mut is_known, mut pending) = (vec![false; units.len()], vec![unit]);
            while let Some(next) = pending.pop() {
                if !std::mem::replace(&mut is_known[next], true) {
                    pending.extend(self.direct[next].get_or_init(|| named_by(next, layout, units)));
                }
            }
            is_known
        })
    }
}

fn named_by(unit: usize, layout: &Layout, units: &[Unit]) -> Vec<usize> {
    let (home, component, text) = (layout.component_of(unit), layout.component(unit), &units[unit]);
    if !text.is_given
        || text.unseen.is_some()
        || !text.errors.is_empty()
        || component.uses.root_module.is_some()
    {
        let is_in_reach =
            |other| !component.is_stanza() || other == home || layout.libraries.linked(home).contains(&other);
        return (0..units.len()).filter(|&other| is_in_reach(layout.component_of(other))).collect();
    }
    let opened = component.opens.iter().flat_map(|path| path.as_str().split('.')).map(Symbol::new);
    let names = text.mentions.heads.iter().copied().chain(opened);
    let mut pending: Vec<Member> = names.flat_map(|name| layout.resolve(unit, name).members).collect();
    let (mut named, mut groups) = (Vec::from_iter(layout.virtual_module(unit)), BTreeSet::new());
    while let Some(member) = pending.pop() {
        match member {
            Member::Unit(other) => named.push(other),
            // An alias may hand the whole library on to a module that names any member of it.
            Member::Group(group) if groups.insert(group) => {
                pending.extend(layout.members(group).map(|(_, member)| member))
            }
            Member::Group(_) => {}
        }
    }
    named
}
