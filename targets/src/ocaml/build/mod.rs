//! What a project's build says: which modules there are, how each is made, and which libraries they form.
//!
//! This reads build files and lists folders. It runs nothing, and parses no OCaml.

mod dune;
pub mod installed;
mod plain;
mod recipe;
mod scope;
mod scripts;
mod versions;

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use rabbit_runtime::Symbol;
use rabbit_runtime::diagnostic::Diagnostic;

pub use plain::files_in;
pub use recipe::{Cppo, Generated, Place, Recipe};
pub use scope::{Scope, normalize};

use super::syntax::capitalize;
use super::version::{Version, Versions};

pub struct Build {
    pub components: Vec<Component>,
    pub generated: Generated,
    pub versions: Versions,
    /// What could not be read of the build, and may concern any module.
    pub assumptions: Vec<(Place, Symbol)>,
    /// The OCaml files in the given folders that are in no stanza.
    pub unbuilt: Vec<PathBuf>,
}

/// Modules that see each other by their short names: those of a dune stanza, or else of a folder.
#[derive(Default)]
pub struct Component {
    pub kind: Kind,
    pub folder: PathBuf,
    /// The folder of its `dune-project`, within which private names of libraries hold.
    pub project: PathBuf,
    pub modules: Vec<ModuleFiles>,
    pub executables: Vec<Executable>,
    pub library: Library,
    pub uses: Uses,
    /// The modules that `-open` flags open.
    pub opens: Vec<Symbol>,
    /// Whether it is another project's, and so analyzed only as far as it is used.
    pub is_vendored: bool,
    pub installation: Option<installed::Installation>,
    pub assumptions: Vec<(Place, Symbol)>,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Kind {
    Library,
    Executables,
    Tests,
    /// Files that no stanza speaks of.
    #[default]
    Folder,
    /// The same, where a dune file could not be read. It may be any library.
    Unread,
}

#[derive(Default)]
pub struct Library {
    pub name: String,
    /// The names by which other projects know it.
    pub public_names: Vec<String>,
    /// The module that holds the others.
    pub wrapper: Option<Symbol>,
    /// With `(wrapped (transition ...))`, its modules also keep their own names.
    pub is_in_transition: bool,
    pub implements: Option<String>,
    pub default_implementation: Option<String>,
    /// What the code that it generates needs, if it is a ppx.
    pub runtime_libraries: Vec<String>,
    pub has_inline_tests: bool,
}

/// The libraries that a stanza lists.
#[derive(Default)]
pub struct Uses {
    pub libraries: Vec<String>,
    pub re_exported: Vec<String>,
    pub rewriters: Vec<String>,
    /// Whether the libraries of its libraries are hidden from it.
    pub is_strict: bool,
    /// Whether `-linkall` links modules that nothing names.
    pub links_all: bool,
    /// The module through which it can name any of them.
    pub root_module: Option<Symbol>,
}

pub struct Executable {
    pub name: String,
    pub public_name: Option<String>,
}

pub struct ModuleFiles {
    pub name: Symbol,
    /// The modules that its folders are, under `(include_subdirs qualified)`.
    pub parents: Vec<Symbol>,
    /// Where its `.ml` file is, or would be.
    pub path: PathBuf,
    pub implementation: Option<Recipe>,
    pub interface: Option<Recipe>,
    pub is_private: bool,
    pub is_virtual: bool,
}

impl Build {
    pub fn read(scope: &Scope, version: Option<Version>) -> Result<Build, Diagnostic> {
        let roots = dune::roots(scope);
        let versions = version.map_or_else(|| versions::declared(scope, &roots), Versions::only);
        let (generated, components, assumptions, unbuilt) = Default::default();
        let mut build = Build { components, generated, versions, assumptions, unbuilt };
        let territory = dune::read(scope, &roots, &mut build);

        // A file that a stanza outside the given paths copies to itself still has to be analyzed, where it lies.
        let (mut built, mut copied_away) = (BTreeSet::new(), BTreeSet::new());
        for module in build.components.iter().flat_map(|component| &component.modules) {
            let inputs = build.inputs(module);
            let is_given = scope.holds(&module.path) || inputs.iter().any(|input| scope.names(input));
            if is_given { &mut built } else { &mut copied_away }.extend(inputs);
        }
        let mut loose = territory.unread_files.clone();
        for given in scope.paths() {
            let files = plain::files_in(given)?.into_iter().map(|file| scope.absolute(&file));
            let (dune_files, others): (Vec<_>, Vec<_>) =
                files.filter(|file| !built.contains(file)).partition(|file| {
                    territory.governs(file) && !scope.names(file) && !copied_away.contains(file)
                });
            loose.extend(others);
            // Whoever names a folder of which dune builds nothing means its files all the same.
            let folder = scope.absolute(given);
            let has_stanza = build.components.iter().any(|component| component.folder.starts_with(&folder));
            if has_stanza || built.iter().any(|file| file.starts_with(&folder)) {
                build.unbuilt.extend(dune_files.into_iter().filter(|file| territory.is_left_out(file)));
            } else {
                loose.extend(dune_files);
            }
        }
        build.components.extend(plain::components(loose, scope, &territory.unread_folders));
        Ok(build)
    }

    /// The files on disk that a module is made from.
    pub fn inputs(&self, module: &ModuleFiles) -> Vec<PathBuf> {
        let recipes = module.implementation.iter().chain(&module.interface);
        recipes.flat_map(|recipe| self.generated.inputs(recipe)).collect()
    }
}

impl Component {
    /// Whether a stanza says what it sees.
    pub fn is_stanza(&self) -> bool {
        !matches!(self.kind, Kind::Folder | Kind::Unread)
    }
}

impl ModuleFiles {
    pub fn new(path: PathBuf) -> Self {
        ModuleFiles {
            name: module_name(&path),
            parents: Vec::new(),
            path,
            implementation: None,
            interface: None,
            is_private: false,
            is_virtual: false,
        }
    }
}

/// The module that a file or a folder stands for.
pub fn module_name(path: &Path) -> Symbol {
    Symbol::new(&capitalize(file_name(path).split('.').next().unwrap_or_default()))
}

pub fn file_name(path: &Path) -> &str {
    path.file_name().and_then(|name| name.to_str()).unwrap_or_default()
}

pub fn extension(path: &Path) -> &str {
    path.extension().and_then(|extension| extension.to_str()).unwrap_or_default()
}

pub fn folder_of(file: &Path) -> &Path {
    file.parent().unwrap_or(file)
}
