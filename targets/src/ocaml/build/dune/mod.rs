//! Reads a build as dune does.
//!
//! `folders` finds the stanzas of each folder, `rules` notes the files that they make, and `stanzas` then
//! gives each library and executable its modules.

mod actions;
mod folders;
mod languages;
mod libraries;
mod preprocessing;
mod rules;
mod sexp;
mod stanzas;
mod variables;

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use self::folders::{Folder, Walk, dune_file};
use self::sexp::{Sexp, field_atom};
use self::variables::Variables;
use super::plain::EXTENSIONS;
use super::{Build, Component, Scope, extension, file_name, folder_of};

/// Which files are dune's to build or to leave.
#[derive(Default)]
pub struct Territory {
    projects: BTreeSet<PathBuf>,
    /// The folders that dune looks into, and that are not vendored.
    own_folders: BTreeSet<PathBuf>,
    pub unread_folders: BTreeSet<PathBuf>,
    pub unread_files: Vec<PathBuf>,
}

impl Territory {
    pub fn governs(&self, file: &Path) -> bool {
        file.ancestors().any(|folder| self.projects.contains(folder))
    }

    /// Whether a file that nothing compiles is source all the same, and not data.
    pub fn is_left_out(&self, file: &Path) -> bool {
        self.own_folders.contains(folder_of(file)) && !self.unread_folders.contains(folder_of(file))
    }
}

/// The root of the dune project around each given path that is in one.
pub fn roots(scope: &Scope) -> Vec<PathBuf> {
    let roots: BTreeSet<&Path> = scope.homes().filter_map(root_around).collect();
    roots.into_iter().map(Path::to_owned).collect()
}

/// The nearest folder with a `dune-project`, or else the furthest with a dune file. The search ends at the
/// top of a repository, and at that of dune's copy of the sources in `_build`.
fn root_around(home: &Path) -> Option<&Path> {
    let mut furthest = None;
    for folder in home.ancestors().take_while(|folder| file_name(folder) != "_build") {
        if folder.join("dune-project").is_file() {
            return Some(folder);
        }
        furthest = dune_file(folder).map(|_| folder).or(furthest);
        if folder.join(".git").exists() {
            break;
        }
    }
    furthest
}

pub fn read(scope: &Scope, roots: &[PathBuf], build: &mut Build) -> Territory {
    let mut walk = Walk::new(scope);
    // A given folder that the project around it passes over, or that is in none, is a root of its own.
    roots.iter().map(PathBuf::as_path).chain(scope.folders()).for_each(|root| walk.add_root(root));
    let Walk { folders, assumptions, .. } = walk;
    build.assumptions.extend(assumptions);
    rules::add_all(&folders, build);
    let mut components: Vec<Component> =
        (0..folders.len()).flat_map(|index| stanzas::components(&folders, index, build)).collect();
    add_old_names(&folders, &mut components);
    build.components = components;

    let mut territory = Territory::default();
    for folder in folders.iter().filter(|folder| folder.project.is_some()) {
        territory.projects.insert(folder.path.clone());
        territory.own_folders.extend((!folder.is_vendored).then(|| folder.path.clone()));
        if folder.is_unread && scope.folders().next().is_some() {
            territory.unread_folders.insert(folder.path.clone());
            let sources = folder.files.iter().filter(|file| EXTENSIONS.contains(&extension(file)));
            territory.unread_files.extend(sources.cloned());
        }
    }
    territory
}

/// The module that wraps a library, according to the `dune-package` file that was installed with it.
pub fn main_module(file: &Path, library: &str) -> Option<String> {
    let stanzas = sexp::parse(file, &crate::text::read(file).ok()?.text).ok()?;
    let is_it =
        |&(kind, fields): &(&str, &[Sexp])| kind == "library" && field_atom(fields, "name") == Some(library);
    let (_, fields) = stanzas.iter().filter_map(Sexp::as_field).find(is_it)?;
    field_atom(fields, "main_module_name").map(str::to_owned)
}

fn add_old_names(folders: &[Folder], components: &mut [Component]) {
    let stanzas = folders.iter().flat_map(|folder| &folder.stanzas).filter_map(Sexp::as_stanza);
    for (_, fields) in stanzas.filter(|&(kind, _)| kind == "deprecated_library_name") {
        let [old, new] = ["old_public_name", "new_public_name"].map(|name| field_atom(fields, name));
        for names in components.iter_mut().map(|component| &mut component.library.public_names) {
            if names.iter().any(|name| Some(name.as_str()) == new) {
                names.extend(old.map(str::to_owned));
            }
        }
    }
}

impl Folder {
    fn variables(&self) -> Variables<'_> {
        let project = self.project.as_ref().map(|project| project.folder.as_path());
        Variables::new(&self.path, project.filter(|it| it.is_absolute()).unwrap_or(&self.path))
    }

    fn is_project_root(&self) -> bool {
        self.project.as_ref().is_some_and(|project| project.folder == self.path)
    }
}
