//! Files that no dune stanza speaks of, as in a project that make, ocamlbuild or topkg builds.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

use ignore::{DirEntry, WalkBuilder};
use rabbit_runtime::diagnostic::Diagnostic;

use super::scripts::Scripts;
use super::{Component, Cppo, Executable, Kind, ModuleFiles, Recipe, Scope, Uses};
use super::{Place, extension, file_name, folder_of, module_name};
use crate::ocaml::preprocess::{Generator, ParserOptions};
use crate::text;

pub const EXTENSIONS: &[&str] = &["ml", "mli", "mll", "mly"];
const SKIPPED_FOLDERS: &[&str] = &["_build", "_opam", "_esy", "node_modules"];

/// The OCaml files in a folder, or the file that `path` is.
pub fn files_in(path: &Path) -> Result<Vec<PathBuf>, Diagnostic> {
    if !path.metadata().map_err(|error| text::unreadable(path, &error))?.is_dir() {
        return Ok(vec![path.to_owned()]);
    }
    let mut walk = WalkBuilder::new(path);
    walk.require_git(false).git_global(false).sort_by_file_name(Ord::cmp);
    // Whatever is in dune's `_build` is ignored by git.
    walk.parents(!crate::files::real_path(path).iter().any(|name| name == "_build"));
    walk.filter_entry(|entry| !is_skipped(entry));
    let mut files = Vec::new();
    for entry in walk.build() {
        let entry = entry.map_err(|error| text::unreadable(path, &std::io::Error::other(error)))?;
        if EXTENSIONS.contains(&extension(entry.path())) && !entry.path().is_dir() {
            files.push(entry.into_path());
        }
    }
    Ok(files)
}

fn is_skipped(entry: &DirEntry) -> bool {
    let (path, name) = (entry.path(), file_name(entry.path()));
    let is_cram_test = name.ends_with(".t") && path.join("run.t").is_file();
    // Dune leaves the output of a ppx in `_build`, in a binary form.
    let is_preprocessed = name.ends_with(".pp.ml") || name.ends_with(".pp.mli");
    SKIPPED_FOLDERS.contains(&name) || is_cram_test || is_preprocessed
}

/// One component for each folder. `unread` are the folders whose dune files could not be read.
pub fn components(files: Vec<PathBuf>, scope: &Scope, unread: &BTreeSet<PathBuf>) -> Vec<Component> {
    let mut folders: BTreeMap<PathBuf, BTreeSet<PathBuf>> = BTreeMap::new();
    for file in files.into_iter().filter(|file| scope.names(file) || !is_build_script(file)) {
        folders.entry(folder_of(&file).to_owned()).or_default().insert(file);
    }
    let component = |(folder, files): (PathBuf, BTreeSet<PathBuf>)| {
        let scripts = Scripts::around(&folder, scope);
        let mut modules = modules(&files, scope, &scripts);
        modules.extend(scope.folders().next().map(|_| packs(&folder)).unwrap_or_default());
        let stems = modules.iter().filter_map(|module| module.path.file_stem()?.to_str());
        let mains = stems.filter(|stem| scripts.executables.contains(*stem));
        Component {
            kind: if unread.contains(&folder) { Kind::Unread } else { Kind::Folder },
            executables: mains.map(|name| Executable { name: name.to_owned(), public_name: None }).collect(),
            folder,
            modules,
            uses: Uses { libraries: scripts.packages.into_iter().collect(), ..Uses::default() },
            assumptions: scripts.assumptions,
            ..Component::default()
        }
    };
    folders.into_iter().map(component).collect()
}

/// These describe the build, and are no part of what it makes.
fn is_build_script(file: &Path) -> bool {
    match file_name(file) {
        "myocamlbuild.ml" | "B0.ml" => true,
        "setup.ml" => file.with_file_name("_oasis").is_file(),
        "pkg.ml" => file_name(folder_of(file)) == "pkg",
        _ => false,
    }
}

fn modules(files: &BTreeSet<PathBuf>, scope: &Scope, scripts: &Scripts) -> Vec<ModuleFiles> {
    let mut modules: BTreeMap<PathBuf, ModuleFiles> = BTreeMap::new();
    for file in files {
        let path = home_of(file, scope);
        let module = modules.entry(path.clone()).or_insert_with(|| ModuleFiles::new(path));
        let recipe = recipe(file, scripts);
        let slot = if extension(file) == "mli" { &mut module.interface } else { &mut module.implementation };
        *slot = Some(match slot.take() {
            Some(other) if other != recipe => Recipe::Choice(vec![other, recipe]),
            _ => recipe,
        });
    }
    // An interface changes what names mean, so it is taken even where it was not named.
    for module in modules.values_mut().filter(|module| module.interface.is_none()) {
        let interface = module.path.with_extension("mli");
        module.interface = interface.is_file().then_some(Recipe::File(interface));
    }
    modules.into_values().collect()
}

/// Each `.mlpack` file of ocamlbuild's makes a module of those that it lists.
fn packs(folder: &Path) -> Vec<ModuleFiles> {
    let listed = fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path());
    let pack = |file: PathBuf| {
        let source = text::read(&file).ok()?;
        let words =
            source.text.lines().filter_map(|line| line.split('#').next()).flat_map(str::split_whitespace);
        let names = words.map(|path| module_name(Path::new(path)));
        let aliases = names.map(|name| format!("module {name} = {name}\n")).collect();
        let implementation = Some(Recipe::Text(aliases, Place::start_of(&file)));
        Some(ModuleFiles { implementation, ..ModuleFiles::new(file.with_extension("ml")) })
    };
    listed
        .filter(|file| extension(file) == "mlpack")
        .collect::<BTreeSet<_>>()
        .into_iter()
        .filter_map(pack)
        .collect()
}

/// The `.ml` file of its module. A build makes `os.ml` from `os.cppo.ml`, or from one of `os.unix.ml` and
/// `os.win32.ml`, unless it is there.
fn home_of(file: &Path, scope: &Scope) -> PathBuf {
    let stem = file_name(file).split('.').next().unwrap_or_default();
    let plain = file.with_file_name(format!("{stem}.ml"));
    match extension(file) {
        "mli" | "mll" | "mly" | "ml" if !plain.is_file() && !scope.names(file) => plain,
        "mli" | "mll" | "mly" => file.with_extension("ml"),
        _ => file.to_owned(),
    }
}

fn recipe(file: &Path, scripts: &Scripts) -> Recipe {
    // Generated code that is there is what the build compiles, though git often ignores it.
    let output = file.with_extension("ml");
    if matches!(extension(file), "mll" | "mly") && output.is_file() {
        return Recipe::File(output);
    }
    let mut text = Recipe::File(file.to_owned());
    if file_name(file).contains(".cppo.") {
        text = Recipe::Cppo(Box::new(text), Cppo::default());
    }
    match extension(file) {
        "mll" => Recipe::Lexer(Box::new(text)),
        "mly" => {
            let generator = if scripts.mention_menhir { Generator::Menhir } else { Generator::Ocamlyacc };
            Recipe::Parser(vec![text], ParserOptions::of(generator))
        }
        _ => text,
    }
}
