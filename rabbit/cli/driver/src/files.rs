//! Writing files and folders so that they appear whole or not at all.

use std::collections::BTreeMap;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::{fs, io};

use rabbit_runtime::diagnostic::Diagnostic;
use tempfile::TempDir;

use crate::interrupt;

/// The content of a folder, by relative path.
pub type Files = BTreeMap<PathBuf, Vec<u8>>;

/// Makes a folder. One that already holds something is left alone.
pub fn write_folder(folder: &Path, files: &Files) -> Result<(), Diagnostic> {
    if is_taken(folder) {
        let message = format!("`{}` already exists", folder.display());
        return Err(Diagnostic::error("exists", message).help("remove it, or choose another name"));
    }
    place(folder, |draft| {
        files.iter().try_for_each(|(path, content)| {
            let path = draft.join(path);
            fs::create_dir_all(path.parent().unwrap_or(draft))?;
            fs::write(path, content)
        })
    })
}

/// Makes a folder whose name stands for its content, unless this process or another has made it.
pub fn ensure_folder(folder: &Path, files: &Files) -> Result<(), Diagnostic> {
    write_folder(folder, files).or_else(|error| if is_taken(folder) { Ok(()) } else { Err(error) })
}

/// Replaces a file's content, through a link if it is one. A crash leaves the old content or the new.
pub fn write(path: &Path, content: &[u8]) -> Result<(), Diagnostic> {
    place(&path.canonicalize().unwrap_or_else(|_| path.to_owned()), |draft| {
        let mut file = fs::File::create(draft)?;
        file.write_all(content)?;
        if let Ok(old) = path.metadata() {
            file.set_permissions(old.permissions())?;
        }
        file.sync_all()
    })
}

/// Copies a file with its permissions, replacing whatever file was there.
pub fn copy(from: &Path, to: &Path) -> Result<(), Diagnostic> {
    place(to, |draft| fs::copy(from, draft).map(drop))
}

/// Fails early where [`copy`] or [`write()`] would fail late, or would replace something other than a file.
pub fn check_replaceable(path: &Path) -> Result<(), Diagnostic> {
    if path.exists() && !path.is_file() {
        return Err(unwritable(path, &io::Error::other("it exists, and is not a file")));
    }
    let _uninterrupted = interrupt::postpone();
    scratch_beside(path).map(drop).map_err(|error| unwritable(path, &error))
}

fn is_taken(folder: &Path) -> bool {
    fs::read_dir(folder).map_or(folder.exists(), |mut entries| entries.next().is_some())
}

/// Has `write` make a draft on the same file system, and then renames that.
fn place(path: &Path, write: impl FnOnce(&Path) -> io::Result<()>) -> Result<(), Diagnostic> {
    let _uninterrupted = interrupt::postpone();
    let attempt = || {
        let scratch = scratch_beside(path)?;
        let draft = scratch.path().join("draft");
        write(&draft)?;
        fs::rename(draft, path)
    };
    attempt().map_err(|error| unwritable(path, &error))
}

fn scratch_beside(path: &Path) -> io::Result<TempDir> {
    let absolute = std::path::absolute(path)?;
    let folder = absolute.parent().unwrap_or(&absolute);
    fs::create_dir_all(folder)?;
    TempDir::with_prefix_in(".rabbit-", folder)
}

fn unwritable(path: &Path, error: &io::Error) -> Diagnostic {
    Diagnostic::error("unwritable", format!("cannot write `{}`: {error}", path.display()))
}
