//! Which files the paths of an [`Input`] stand for.

use std::collections::HashSet;
use std::io;
use std::path::{Path, PathBuf};

use globset::{GlobBuilder, GlobSet};
use ignore::WalkBuilder;
use rabbit_runtime::diagnostic::Diagnostic;

use crate::{Input, Target, text};

/// Each file that is named, and those in each folder that `target` reads, less what is hidden or ignored.
/// There is at least one, and none comes twice.
pub fn all(target: &dyn Target, input: &Input) -> Result<Vec<PathBuf>, Diagnostic> {
    let mut files = Vec::new();
    for path in &input.paths {
        if !path.is_dir() {
            files.push(path.clone());
            continue;
        }
        for entry in WalkBuilder::new(path).parents(false).sort_by_file_name(Ord::cmp).build() {
            let entry = entry.map_err(|error| text::unreadable(path, &io::Error::other(error)))?;
            files.extend(Some(entry.into_path()).filter(|file| target.reads(file) && file.is_file()));
        }
    }
    let mut seen = HashSet::new();
    files.retain(|file| seen.insert(file.canonicalize().unwrap_or_else(|_| file.clone())));
    if files.is_empty() {
        let folder = input.paths.first().cloned().unwrap_or_default();
        let message = format!("`{}` holds no file of {}", folder.display(), target.name());
        return Err(Diagnostic::error("no-files", message).help(match target.extensions() {
            [] => "this target declares no extension, so name each file".to_owned(),
            extensions => format!("their names end in .{}", extensions.join(", .")),
        }));
    }
    Ok(files)
}

/// For a language whose programs are single files.
pub fn only(target: &dyn Target, input: &Input) -> Result<PathBuf, Diagnostic> {
    let [file] = <[PathBuf; 1]>::try_from(all(target, input)?).map_err(|files| {
        let message = format!("a program in {} is one file, but there are {}", target.name(), files.len());
        Diagnostic::error("not-one-file", message)
    })?;
    Ok(file)
}

/// An absolute path whose folder has no links. A link to a file is not followed: build systems make
/// sandboxes of such links.
pub fn real_path(path: &Path) -> PathBuf {
    let path = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
    let resolved = match (path.parent(), path.file_name()) {
        (Some(folder), Some(name)) if !path.is_dir() => folder.canonicalize().map(|it| it.join(name)),
        _ => path.canonicalize(),
    };
    resolved.unwrap_or(path)
}

/// The files and folders that the user wants left out.
pub struct Exclusions(GlobSet);

impl Exclusions {
    /// Each pattern is a path from the current folder, in which `*`, `**`, `?`, `[]` and `{}` may occur.
    pub fn new(patterns: &[PathBuf]) -> Result<Self, Diagnostic> {
        let invalid = |error| Diagnostic::error("usage", format!("cannot exclude this: {error}"));
        let mut globs = GlobSet::builder();
        for pattern in patterns {
            let fixed = pattern.ancestors().find(|start| start.exists()).unwrap_or(Path::new(""));
            let start = real_path(&Path::new(".").join(fixed));
            let start = PathBuf::from(globset::escape(&start.to_string_lossy()));
            let whole: PathBuf = start.iter().chain(pattern.strip_prefix(fixed).unwrap_or(pattern)).collect();
            globs.add(
                GlobBuilder::new(&whole.to_string_lossy())
                    .literal_separator(true)
                    .build()
                    .map_err(invalid)?,
            );
        }
        globs.build().map(Exclusions).map_err(invalid)
    }

    /// `path` is a [`real_path`].
    pub fn cover(&self, path: &Path) -> bool {
        !self.0.is_empty() && path.ancestors().any(|part| self.0.is_match(part))
    }
}
