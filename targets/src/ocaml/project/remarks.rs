//! What the summary says about the parts of a project that no program runs.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use super::{Layout, Plan, Unit};
use crate::ocaml::build::Component;
use crate::ocaml::syntax::{Cst, Rule};

const EXAMPLES: usize = 3;

pub fn unlinked(
    layout: &Layout,
    units: &[Unit],
    executables: &[Plan],
    unlinked: &BTreeSet<usize>,
) -> Option<String> {
    let has_code = |unit: &usize| !units[*unit].implementations.is_empty() && !units[*unit].is_named;
    let code: Vec<usize> = unlinked.iter().copied().filter(has_code).collect();
    let is_loose = |unit: &usize| !layout.component(*unit).is_stanza();
    // With no stanza to say so, a program is told from a library by its statements.
    let has_loose_program = code.iter().any(|unit| is_loose(unit) && has_statement(&units[*unit]));
    let idle = code.iter().filter(|unit| !(has_loose_program && is_loose(unit)));
    let idle: Vec<String> = idle.map(|&unit| layout.qualified_name(unit).to_string()).collect();
    let advice = "`--exports` treats what a library exports as called";
    match executables {
        _ if idle.is_empty() && executables.iter().any(|plan| !plan.program.is_auxiliary) => None,
        _ if has_loose_program && idle.is_empty() || units.iter().any(|unit| unit.is_named) => None,
        [] if idle.is_empty() => None,
        [] => Some(format!("There are only libraries here, so little of the code runs: {advice}")),
        _ if !idle.is_empty() => Some(format!("No executable links {}: {advice}", some_of(&idle, "module"))),
        _ if has_library(layout, units) => {
            Some(format!("Only tests and examples use the libraries here: {advice}"))
        }
        _ => None,
    }
}

pub fn unbuilt(files: &[PathBuf]) -> Option<String> {
    let names: Vec<String> = files.iter().map(|file| file.display().to_string()).collect();
    (!names.is_empty())
        .then(|| format!("Left out, since no dune stanza builds them: {}", some_of(&names, "file")))
}

/// One sentence for each folder, with what it takes to get the same libraries again.
pub fn installed<'a>(read: impl Iterator<Item = (&'a Component, &'a Unit)>) -> Vec<String> {
    let mut folders: BTreeMap<&Path, BTreeMap<&str, (&str, bool)>> = BTreeMap::new();
    for (component, unit) in read {
        let Some(installation) = &component.installation else { continue };
        let libraries = folders.entry(&installation.root).or_default();
        let (_, has_source) =
            libraries.entry(&component.library.name).or_insert((&installation.version, false));
        *has_source |= installation.has_source && !unit.is_drafted;
    }
    let library = |(name, (version, has_source)): (&str, (&str, bool))| {
        let how = if has_source { "source" } else { "interface" };
        format!("{} ({how})", format!("{name} {version}").trim_end())
    };
    let sentence = |(folder, libraries): (&Path, BTreeMap<_, _>)| {
        let listed: Vec<String> = libraries.into_iter().map(library).collect();
        format!("Installed libraries, from {}: {}", folder.display(), listed.join(", "))
    };
    folders.into_iter().map(sentence).collect()
}

fn has_library(layout: &Layout, units: &[Unit]) -> bool {
    (0..units.len())
        .any(|unit| units[unit].is_given && !layout.component(unit).library.public_names.is_empty())
}

fn has_statement(unit: &Unit) -> bool {
    let binds_nothing = |binding: Cst| matches!(binding.first().bare().rule(), Rule::Unit | Rule::AnyPattern);
    let mut items = unit.implementations.iter().flat_map(|syntax| syntax.root().children());
    items.any(|item| item.rule() == Rule::ExpressionItem || item.all(Rule::LetBinding).any(binds_nothing))
}

fn some_of(names: &[String], noun: &str) -> String {
    match names.len() {
        ..=EXAMPLES => names.join(", "),
        count => format!("{count} {noun}s ({}, ...)", names[..EXAMPLES].join(", ")),
    }
}
