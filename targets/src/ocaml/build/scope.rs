//! The paths that the user gave. Inside the front end every path is absolute, and is shown as they wrote it.

use std::fs;
use std::path::{Component, Path, PathBuf};

use rabbit_runtime::diagnostic::Diagnostic;

use crate::files::{Exclusions, real_path};
use crate::text;

/// The names of folders whose programs are not the product.
const AUXILIARY: &[&str] =
    &["test", "testsuite", "bench", "benchmark", "example", "demo", "fuzz", "stress", "sample"];

pub struct Scope {
    given: Vec<Given>,
    exclusions: Exclusions,
    current_folder: PathBuf,
}

struct Given {
    written: PathBuf,
    absolute: PathBuf,
    is_folder: bool,
}

impl Scope {
    pub fn new(paths: &[PathBuf], exclude: &[PathBuf]) -> Result<Self, Diagnostic> {
        let given = |path: &PathBuf| {
            let is_folder = fs::metadata(path).map_err(|error| text::unreadable(path, &error))?.is_dir();
            Ok(Given { written: path.clone(), absolute: real_path(path), is_folder })
        };
        let given = paths.iter().map(given).collect::<Result<_, Diagnostic>>()?;
        Ok(Scope { given, exclusions: Exclusions::new(exclude)?, current_folder: real_path(Path::new(".")) })
    }

    /// As they were written.
    pub fn paths(&self) -> impl Iterator<Item = &Path> {
        self.given.iter().map(|given| given.written.as_path())
    }

    pub fn folders(&self) -> impl Iterator<Item = &Path> {
        self.given.iter().filter(|given| given.is_folder).map(|given| given.absolute.as_path())
    }

    /// Each folder, and the folder of each file.
    pub fn homes(&self) -> impl Iterator<Item = &Path> {
        self.given.iter().map(|it| if it.is_folder { &it.absolute } else { super::folder_of(&it.absolute) })
    }

    /// Whether the user named this very file.
    pub fn names(&self, file: &Path) -> bool {
        self.given.iter().any(|given| !given.is_folder && given.absolute == file)
    }

    /// The position of the first given path that is or holds `path`, unless it is excluded.
    pub fn position(&self, path: &Path) -> Option<usize> {
        let position = self.given.iter().position(|given| path.starts_with(&given.absolute))?;
        (!self.excludes(path)).then_some(position)
    }

    /// Whether a path is at or below a given one, be it excluded or not.
    pub fn holds(&self, path: &Path) -> bool {
        self.given.iter().any(|given| path.starts_with(&given.absolute))
    }

    pub fn excludes(&self, path: &Path) -> bool {
        self.exclusions.cover(path) && !self.names(path)
    }

    /// For a path that starts with a given one.
    pub fn absolute(&self, written: &Path) -> PathBuf {
        let below =
            |given: &Given| Some(normalize(&given.absolute.join(written.strip_prefix(&given.written).ok()?)));
        self.given.iter().find_map(below).unwrap_or_else(|| real_path(written))
    }

    pub fn shown(&self, path: &Path) -> PathBuf {
        let from = |given: &Given| match path.strip_prefix(&given.absolute) {
            Ok(rest) if rest.as_os_str().is_empty() => Some(given.written.clone()),
            Ok(rest) => Some(given.written.join(rest)),
            Err(_) => None,
        };
        let beside = |given: &Given| {
            let is_sibling = !given.is_folder && given.absolute.parent() == path.parent();
            is_sibling.then(|| given.written.with_file_name(super::file_name(path)))
        };
        let found = self.given.iter().find_map(from).or_else(|| self.given.iter().find_map(beside));
        found.unwrap_or_else(|| self.relative(path))
    }

    /// Whether a folder lies among tests, benchmarks or examples, going by the names below a given path.
    pub fn is_auxiliary(&self, folder: &Path) -> bool {
        let below = self.folders().find_map(|given| folder.strip_prefix(given).ok());
        let names = below.into_iter().flatten().filter_map(|name| name.to_str());
        let mut words = names.flat_map(|name| name.split(['_', '-', '.']));
        words.any(|word| {
            AUXILIARY.contains(&word) || word.strip_suffix('s').is_some_and(|it| AUXILIARY.contains(&it))
        })
    }

    /// The way from the current folder, unless the two have only the root in common.
    fn relative(&self, path: &Path) -> PathBuf {
        let shared = self.current_folder.iter().zip(path).take_while(|(a, b)| a == b).count();
        if shared <= 1 {
            return path.to_owned();
        }
        let up = self.current_folder.components().skip(shared).map(|_| Component::ParentDir);
        up.chain(path.components().skip(shared)).collect()
    }
}

/// Without `.` and `..`, which build systems resolve by the text alone.
pub fn normalize(path: &Path) -> PathBuf {
    let mut plain = PathBuf::new();
    for part in path.components() {
        match part {
            Component::CurDir => {}
            Component::ParentDir => drop(plain.pop()),
            _ => plain.push(part),
        }
    }
    plain
}
