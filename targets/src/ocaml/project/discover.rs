//! Finds the source files under the paths that the user gave.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use ignore::WalkBuilder;
use rabbit_runtime::diagnostic::Diagnostic;

use crate::text;

const EXTENSIONS: &[&str] = &["ml", "mli", "mll", "mly"];
const SKIPPED_FOLDERS: &[&str] = &["_build", "_opam", "_esy"];

#[derive(Default)]
pub struct UnitFiles {
    /// The absolute path, less its extension.
    pub stem: PathBuf,
    pub implementation: Option<PathBuf>,
    pub interface: Option<PathBuf>,
    pub generator: Option<PathBuf>,
}

/// The modules in the order in which they were named, and by name within a folder.
pub fn units(paths: &[PathBuf]) -> Result<Vec<UnitFiles>, Diagnostic> {
    let mut units: Vec<UnitFiles> = Vec::new();
    let mut numbers = BTreeMap::new();
    for path in paths {
        for file in files(path)? {
            let stem = stem(&file)?;
            let number = *numbers.entry(stem.clone()).or_insert(units.len());
            if number == units.len() {
                units.push(UnitFiles { stem, ..UnitFiles::default() });
            }
            let slot = match extension(&file) {
                "mli" => &mut units[number].interface,
                "mll" | "mly" => &mut units[number].generator,
                _ => &mut units[number].implementation,
            };
            slot.get_or_insert(file);
        }
    }
    units.iter_mut().for_each(add_siblings);
    Ok(units)
}

/// The OCaml files in a folder, or the file that `path` is.
pub fn files(path: &Path) -> Result<Vec<PathBuf>, Diagnostic> {
    if !fs::metadata(path).map_err(|error| text::unreadable(path, &error))?.is_dir() {
        return Ok(vec![path.to_owned()]);
    }
    let mut walk = WalkBuilder::new(path);
    walk.require_git(false).git_global(false).sort_by_file_name(Ord::cmp);
    walk.filter_entry(|entry| !SKIPPED_FOLDERS.iter().any(|&name| entry.file_name() == name));
    let mut files = Vec::new();
    for entry in walk.build() {
        let entry = entry.map_err(|error| text::unreadable(path, &std::io::Error::other(error)))?;
        if EXTENSIONS.contains(&extension(entry.path())) && !entry.path().is_dir() {
            files.push(entry.into_path());
        }
    }
    if files.is_empty() {
        let message = format!("there is no OCaml file in `{}`", path.display());
        let help = "hidden files, files that git ignores, `_build` and `_opam` are skipped";
        return Err(Diagnostic::error("no-input", message).help(help));
    }
    Ok(files)
}

/// An interface changes what names mean, and generated code is often ignored by git, so both are
/// taken even where they were not named.
fn add_siblings(unit: &mut UnitFiles) {
    let sibling = |file: &Option<PathBuf>, extension| {
        file.as_ref().map(|path| path.with_extension(extension)).filter(|path| path.is_file())
    };
    unit.implementation = unit.implementation.take().or_else(|| sibling(&unit.generator, "ml"));
    unit.interface = unit.interface.take().or_else(|| sibling(&unit.implementation, "mli"));
    if unit.implementation.is_some() {
        unit.generator = None;
    }
}

fn stem(file: &Path) -> Result<PathBuf, Diagnostic> {
    let folder = file.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let folder = folder.canonicalize().map_err(|error| text::unreadable(file, &error))?;
    Ok(folder.join(file.file_stem().unwrap_or_default()))
}

pub fn extension(path: &Path) -> &str {
    path.extension().and_then(|extension| extension.to_str()).unwrap_or_default()
}
