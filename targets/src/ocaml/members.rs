//! The constructors and fields of the program's own types.

use std::collections::{BTreeMap, BTreeSet};

use rabbit_runtime::Symbol;

use super::project::Project;

/// These are built in or modelled, so a type that reuses one cannot be told from the library's.
const SHARED_MEMBERS: [&str; 8] = ["contents", "Some", "None", "::", "[]", "()", "true", "false"];

/// Each name, and whether every member of that name is a constructor with no argument.
pub fn of(project: &Project, units: &BTreeSet<usize>) -> BTreeMap<Symbol, bool> {
    let units = units.iter().map(|&number| &project.units[number]);
    let files = units.flat_map(|unit| unit.implementations.iter().chain(&unit.interfaces));
    let mut members = BTreeMap::new();
    for &(name, is_plain) in files.flat_map(|syntax| &syntax.declarations().members) {
        *members.entry(name).or_insert(true) &= is_plain;
    }
    members.retain(|name, _| !SHARED_MEMBERS.contains(&name.as_str()));
    members
}
