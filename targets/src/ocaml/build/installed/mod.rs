//! The installed libraries that a build names. They are found by reading files, and nothing is run.

mod folders;
mod meta;

use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::fs;
use std::path::{Path, PathBuf};

use rabbit_runtime::Symbol;

pub use folders::search_path;

use self::meta::Package;
use super::{Component, Kind, Library, ModuleFiles, Recipe, Uses, extension, file_name, module_name};
use crate::ocaml::syntax::capitalize;

/// The most bytes of `.ml` files that are read of one library, and of all. Past that, analyzing the
/// libraries would take longer than the program, so their interfaces stand in for them.
const LIBRARY_BUDGET: u64 = 200_000;
const TOTAL_BUDGET: u64 = 1_000_000;

/// These come with OCaml and have models, or are empty.
const STANDARD: &[&str] =
    &["stdlib", "unix", "str", "threads", "bigarray", "bytes", "seq", "uchar", "stdlib-shims"];

pub struct Installation {
    pub version: String,
    /// The folder of the search path that has it.
    pub root: PathBuf,
    pub has_source: bool,
}

/// A component for each library that `own` needs, at any depth. `is_modelled` says which modules to leave out.
pub fn components(
    own: &[Component],
    path: &[PathBuf],
    is_modelled: &dyn Fn(Symbol) -> bool,
) -> Vec<Component> {
    let names_of = |it: &Component| {
        it.library.public_names.iter().chain([&it.library.name]).cloned().collect::<Vec<_>>()
    };
    let mut seen: BTreeSet<String> = own.iter().flat_map(|it| it.library.public_names.clone()).collect();
    let private: BTreeSet<String> = own.iter().flat_map(names_of).collect();
    let listed =
        own.iter().flat_map(|component| component.uses.libraries.iter().chain(&component.uses.rewriters));
    let mut pending: VecDeque<String> = listed.filter(|name| !private.contains(*name)).cloned().collect();
    let (mut found, mut budget) = (Vec::new(), TOTAL_BUDGET);
    while let Some(name) = pending.pop_front() {
        let is_standard = STANDARD.contains(&name.split('.').next().unwrap_or_default());
        if is_standard || !seen.insert(name.clone()) {
            continue;
        }
        if let Some((root, package)) = path.iter().find_map(|root| Some((root, meta::find(root, &name)?))) {
            // A rewriter runs in the compiler. The program links only what its output needs.
            let needed = if package.is_rewriter { &package.runtime_libraries } else { &package.requires };
            pending.extend(needed.iter().cloned());
            found.push(component(name, root, package, is_modelled, &mut budget));
        }
    }
    found
}

fn component(
    name: String,
    root: &Path,
    package: Package,
    is_modelled: &dyn Fn(Symbol) -> bool,
    budget: &mut u64,
) -> Component {
    let listed = fs::read_dir(&package.folder).into_iter().flatten().flatten().map(|entry| entry.path());
    let mut files: BTreeSet<PathBuf> = listed.filter(|_| !package.is_rewriter).collect();
    // Some packages live among the files of the standard library.
    if files.iter().any(|file| file_name(file) == "stdlib.mli") {
        files.retain(|file| module_name(file).as_str() == capitalize(&name));
    }
    let wrapper = package.main_module.as_deref().map(Symbol::new).or_else(|| wrapper_by_objects(&files));
    files.retain(|file| !is_modelled(wrapper.unwrap_or_else(|| module_name(file))));
    let wrapper = wrapper.filter(|&name| !is_modelled(name));
    let sources = files.iter().filter(|file| extension(file) == "ml");
    let size: u64 = sources.map(|file| code_size(file)).sum();
    let has_source = size > 0 && size <= LIBRARY_BUDGET.min(*budget);
    *budget -= if has_source { size } else { 0 };
    // What an installed library lists is all that dune shows to its users.
    let uses = Uses { libraries: package.requires.clone(), re_exported: package.requires, ..Uses::default() };
    Component {
        kind: Kind::Library,
        modules: modules(&files, wrapper, has_source),
        uses: if package.is_rewriter { Uses::default() } else { uses },
        library: Library {
            public_names: vec![name.clone()],
            name,
            wrapper,
            runtime_libraries: package.runtime_libraries,
            ..Library::default()
        },
        project: package.folder.clone(),
        folder: package.folder,
        is_vendored: true,
        installation: Some(Installation { version: package.version, root: root.to_owned(), has_source }),
        ..Component::default()
    }
}

/// The bytes of a source, less the tables of a generated lexer. Those are long strings, which cost next to nothing.
fn code_size(file: &Path) -> u64 {
    let is_table_row = |line: &[u8]| matches!(line.trim_ascii_start(), [b'\\', b'0'..=b'9', ..]);
    let text = fs::read(file).unwrap_or_default();
    let lines = text.split_inclusive(|&byte| byte == b'\n');
    lines.filter(|line| !is_table_row(line)).map(|line| line.len() as u64).sum()
}

/// Dune compiles `util.ml` of the wrapped library `Mylib` to `mylib__Util.cmi`.
fn wrapper_by_objects(files: &BTreeSet<PathBuf>) -> Option<Symbol> {
    let objects = files.iter().filter(|file| extension(file) == "cmi");
    let mut prefixes = objects.filter_map(|file| Some(file_name(file).rsplit_once("__")?.0));
    prefixes.next().map(|prefix| Symbol::new(&capitalize(prefix)))
}

fn modules(files: &BTreeSet<PathBuf>, wrapper: Option<Symbol>, has_source: bool) -> Vec<ModuleFiles> {
    let mut modules: BTreeMap<Symbol, ModuleFiles> = BTreeMap::new();
    // Where the main module only names the others, dune has made it and the layout makes it again.
    let is_module = |file: &&PathBuf| match extension(file) {
        "ml" | "mli" => {
            file_name(file).matches('.').count() == 1 && !module_name(file).as_str().ends_with("__")
        }
        "cmi" => wrapper.is_none(),
        _ => false,
    };
    for file in files.iter().filter(is_module) {
        let module =
            modules.entry(module_name(file)).or_insert_with(|| ModuleFiles::new(file.with_extension("ml")));
        let is_main = Some(module.name) == wrapper && !files.contains(&file.with_extension("mli"));
        match extension(file) {
            "mli" => module.interface = Some(Recipe::File(file.clone())),
            // With no interface, only its source says what the main module offers.
            "ml" if has_source || is_main => module.implementation = Some(Recipe::File(file.clone())),
            _ => {}
        }
    }
    modules.into_values().collect()
}
