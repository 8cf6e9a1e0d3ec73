//! A project as it lies on disk: its modules, parsed, which of them see each other, and its programs.

mod acquaintance;
mod causes;
mod installed;
mod layout;
mod libraries;
mod linking;
mod mentions;
mod models;
mod on_demand;
mod plans;
mod remarks;
mod snapshot;
mod texts;
mod unit;

use std::collections::BTreeMap;
use std::path::PathBuf;

use rabbit_runtime::Symbol;
use rabbit_runtime::diagnostic::{Diagnostic, Diagnostics};
use rabbit_runtime::source::{Sources, Span};
use rayon::prelude::*;

pub use layout::{GroupId, Layout, Meaning, Member};
pub use models::{Home, Model, Models, Sight};
pub use plans::Plan;
pub use snapshot::{parse_models, use_parsed_models};
pub use unit::Unit;

use self::acquaintance::Acquaintance;
use self::on_demand::OnDemand;
use self::plans::Planner;
use self::texts::Texts;
use self::unit::Unparsed;
use super::build::{self, Build, Component, ModuleFiles, Place, Scope};
use super::version::Versions;
use crate::Input;
use crate::project::Selection;

pub struct Project {
    /// Numbered as in the layout.
    pub units: Vec<Unit>,
    /// What stands in for those of installed libraries, once it is needed.
    installed: BTreeMap<usize, OnDemand<Unit>>,
    acquaintance: Acquaintance,
    pub layout: Layout,
    pub models: Models,
    pub versions: Versions,
    /// What could not be read of the build, and may concern any program.
    pub assumptions: Vec<(Span, Symbol)>,
    /// There is at least one.
    pub plans: Vec<Plan>,
    pub remarks: Vec<String>,
}

impl Project {
    /// An installed module is added to `sources`. The first call for it reads it.
    pub fn unit(&self, unit: usize, sources: &mut Sources) -> &Unit {
        match self.installed.get(&unit) {
            Some(read) => read.get_or_read(sources, |shelf| installed::read(self.layout.files(unit), shelf)),
            None => &self.units[unit],
        }
    }

    /// For each unit, whether its types can come up in `unit`.
    pub fn units_known_to(&self, unit: usize) -> &[bool] {
        self.acquaintance.of(unit, &self.layout, &self.units)
    }

    /// Gives ids to all the files that lowering may read, so that programs can be lowered in any order.
    pub fn reserve_files(&mut self, sources: &mut Sources) {
        self.models.reserve_files(sources);
        self.installed.values_mut().for_each(|unit| unit.reserve(installed::MOST_FILES, sources));
    }

    /// Which installed libraries have been read, and how.
    pub fn installed_remarks(&self) -> Vec<String> {
        let read = self
            .installed
            .iter()
            .filter_map(|(&number, unit)| Some((self.layout.component(number), unit.get()?)));
        remarks::installed(read)
    }
}

/// A module of the build, and how it stands to the given paths.
struct Found {
    /// Its component, and its position there.
    module: (usize, usize),
    /// The position of the given path that holds it.
    given: Option<usize>,
    is_named: bool,
}

pub fn load(input: &Input, selection: &Selection) -> Result<(Project, Sources), Diagnostics> {
    let scope = Scope::new(&input.paths, &selection.exclude)?;
    let version = selection.ocaml_version.as_deref().map(str::parse).transpose();
    let mut build = Build::read(&scope, version.map_err(|message| Diagnostic::error("usage", message))?)?;
    let models = Models::new(&input.models)?;
    let folders = library_folders(selection, &scope)?;
    let is_modelled = |name| models.get(name).is_some_and(|model| model.home != Home::Stdlib);
    build.components.extend(build::installed::components(&build.components, &folders, &is_modelled));
    let found = find_modules(&build, &scope)?;
    let layout = Layout::new(build.components, &found.iter().map(|it| it.module).collect::<Vec<_>>());

    let mut texts = Texts::new(&scope, &build.generated, build.versions);
    let units = read_units(&found, &layout, &mut texts);
    let assumptions = placed(&build.assumptions, &mut texts);
    let is_left_out = |file: &&PathBuf| !texts.has_read(file) && !scope.excludes(file);
    let unbuilt: Vec<PathBuf> = build.unbuilt.iter().filter(is_left_out).map(|it| scope.shown(it)).collect();
    let sources = texts.sources;
    // With nothing left to analyze, there is no result to give.
    let is_hopeless = units
        .iter()
        .all(|unit| !unit.is_given || (unit.implementations.is_empty() && !unit.errors.is_empty()));
    let is_fatal = |unit: &Unit, error: &Diagnostic| is_hopeless || unit.is_named || error.code == "limit";
    let errors = units.iter().flat_map(|unit| unit.errors.iter().filter(move |error| is_fatal(unit, error)));
    let list: Vec<Diagnostic> = errors.cloned().collect();
    if !list.is_empty() {
        return Err(Diagnostics { sources, list });
    }

    let planner = Planner::new(&layout, &units, &scope);
    let (mut plans, mut remarks) = (planner.executables(), Vec::new());
    if selection.executables.is_empty() {
        let unlinked = remarks::unlinked(&layout, &units, &plans, &planner.idle(&plans));
        remarks.extend(unlinked.filter(|_| !input.exports).into_iter().chain(remarks::unbuilt(&unbuilt)));
        plans.extend(planner.rest(&plans, input.exports));
    } else {
        plans = plans::chosen(plans, &selection.executables)?;
    }
    if plans.is_empty() {
        return Err(nothing_in(&scope).into());
    }
    let is_installed = |&unit: &usize| layout.component(unit).installation.is_some();
    let installed = (0..units.len()).filter(is_installed).map(|unit| (unit, OnDemand::new())).collect();
    let (acquaintance, versions) = (Acquaintance::new(units.len()), build.versions);
    let project =
        Project { units, installed, acquaintance, layout, models, versions, assumptions, plans, remarks };
    Ok((project, sources))
}

fn library_folders(selection: &Selection, scope: &Scope) -> Result<Vec<PathBuf>, Diagnostic> {
    let Some(folders) = &selection.libraries else { return Ok(build::installed::search_path(scope)) };
    for folder in folders {
        std::fs::read_dir(folder).map_err(|error| crate::text::unreadable(folder, &error))?;
    }
    Ok(folders.clone())
}

/// In the order in which they were named, and by name within a folder.
fn find_modules(build: &Build, scope: &Scope) -> Result<Vec<Found>, Diagnostic> {
    let mut found: Vec<(Found, &ModuleFiles)> = Vec::new();
    for (component, Component { modules, installation, .. }) in build.components.iter().enumerate() {
        for (position, files) in modules.iter().enumerate() {
            let inputs = build.inputs(files);
            let named = inputs.iter().find(|input| scope.names(input) && installation.is_none());
            let is_excluded = named.is_none() && inputs.iter().any(|input| scope.excludes(input));
            let given = scope
                .position(named.unwrap_or(&files.path))
                .filter(|_| !is_excluded && installation.is_none());
            found.push((Found { module: (component, position), given, is_named: named.is_some() }, files));
        }
    }
    if found.iter().all(|(found, _)| found.given.is_none()) {
        return Err(nothing_in(scope));
    }
    found.sort_by_key(|(found, files)| (found.given, &files.path));
    Ok(found.into_iter().map(|(found, _)| found).collect())
}

fn read_units(found: &[Found], layout: &Layout, texts: &mut Texts) -> Vec<Unit> {
    let read =
        |(unit, found): (usize, &Found)| found.given.map(|_| Unparsed::read(layout.files(unit), texts));
    let mut unparsed: Vec<Option<Unparsed>> = found.iter().enumerate().map(read).collect();
    // With no stanza to say so, a file that cppo includes in another is taken for no module of its own.
    for unit in (0..found.len()).filter(|&unit| !layout.component(unit).is_stanza() && !found[unit].is_named)
    {
        unparsed[unit].take_if(|_| texts.included.contains(&layout.files(unit).path));
    }
    let parse = |unit: Option<Unparsed>| unit.map(|it| it.parse(&texts.sources)).unwrap_or_default();
    // One unit is not worth starting threads for.
    let mut units: Vec<Unit> = match unparsed.iter().flatten().count() {
        1 => unparsed.into_iter().map(parse).collect(),
        _ => unparsed.into_par_iter().map(parse).collect(),
    };
    for (number, unit) in units.iter_mut().enumerate().filter(|(_, unit)| unit.is_given) {
        unit.is_named = found[number].is_named;
        unit.assumptions.extend(placed(&layout.component(number).assumptions, texts));
    }
    units
}

fn placed(assumptions: &[(Place, Symbol)], texts: &mut Texts) -> Vec<(Span, Symbol)> {
    assumptions.iter().map(|(place, subject)| (texts.span(place), *subject)).collect()
}

fn nothing_in(scope: &Scope) -> Diagnostic {
    let path = scope.paths().next().map(|path| path.display().to_string()).unwrap_or_default();
    Diagnostic::error("no-input", format!("there is no OCaml file in `{path}`")).help(
        "what dune does not build is skipped, and so are excluded and hidden files, files that git ignores, \
         `_build` and `_opam`",
    )
}
