//! The cache that built analyzers share, and how what is no longer used leaves it.
//!
//! ```text
//! toolkits/HASH/    the sources of the runtime, the targets and the driver
//! analyzers/HASH/   one generated crate, and its executable once that is built
//! target/           cargo's folder, in which each dependency is compiled once
//! lock              shared by every process that uses the cache, and held alone to prune it
//! ```

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::time::Duration;

/// An empty file in each toolkit and analyzer, which is written again at each use.
const STAMP: &str = "last-used";
const KEPT_FOR: Duration = Duration::from_secs(30 * 24 * 60 * 60);

/// Where cargo leaves files that are named after a package.
const CARGO_FOLDERS: [&str; 3] = ["release", "release/deps", "release/.fingerprint"];

/// Nothing is pruned while one of these lives, in any process.
pub struct Cache {
    folder: PathBuf,
    /// A cache that cannot be written has none, and still serves the analyzers that it holds.
    _lock: Option<File>,
}

impl Cache {
    /// Prunes it first, unless it is in use.
    pub fn open(folder: PathBuf) -> Self {
        let lock = fs::create_dir_all(&folder).and_then(|()| File::create(folder.join("lock"))).ok();
        if let Some(lock) = &lock {
            if lock.try_lock().is_ok() {
                prune(&folder);
                let _ = lock.unlock();
            }
            // This fails only on a file system without locks, where nothing is ever pruned.
            let _ = lock.lock_shared();
        }
        Cache { folder, _lock: lock }
    }

    pub fn toolkit(&self, key: &str) -> PathBuf {
        self.folder.join("toolkits").join(key)
    }

    pub fn analyzer(&self, key: &str) -> PathBuf {
        self.folder.join("analyzers").join(key)
    }

    pub fn target(&self) -> PathBuf {
        self.folder.join("target")
    }
}

pub fn mark_used(entry: &Path) {
    let _ = fs::write(entry.join(STAMP), "");
}

/// What cannot be removed now is tried again the next time.
fn prune(folder: &Path) {
    let target = folder.join("target");
    for analyzer in stale_entries(&folder.join("analyzers")) {
        let key = name_of(&analyzer);
        let built = CARGO_FOLDERS.iter().flat_map(|inner| entries(&target.join(inner)));
        built.filter(|path| name_of(path).contains(&key)).for_each(|path| remove(&path));
        remove(&analyzer);
    }
    for toolkit in stale_entries(&folder.join("toolkits")) {
        // The names of cargo's files do not say which toolkit they were compiled from.
        remove(&target.join("release"));
        remove(&toolkit);
    }
}

/// Only what is named by a hash counts, since the user may have chosen a folder that holds other things.
fn stale_entries(folder: &Path) -> impl Iterator<Item = PathBuf> {
    let is_hash = |name: &str| name.len() == 16 && name.bytes().all(|byte| byte.is_ascii_hexdigit());
    let age = |entry: &Path| {
        let stamp = entry.join(STAMP).metadata().or_else(|_| entry.metadata());
        stamp.ok()?.modified().ok()?.elapsed().ok()
    };
    entries(folder).filter(move |entry| is_hash(&name_of(entry)) && age(entry) > Some(KEPT_FOR))
}

fn entries(folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path())
}

fn name_of(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().into_owned()
}

fn remove(path: &Path) {
    let _ = if path.is_dir() { fs::remove_dir_all(path) } else { fs::remove_file(path) };
}

#[cfg(test)]
mod tests {
    use std::time::SystemTime;

    use tempfile::TempDir;

    use super::*;

    const OLD_ANALYZER: &str = "analyzers/00000000000000aa/last-used";
    const OLD_LIBRARY: &str = "target/release/deps/libanalyzer_00000000000000aa-1.rlib";
    const NEW_ANALYZER: &str = "analyzers/00000000000000bb/last-used";
    const OLD_TOOLKIT: &str = "toolkits/00000000000000cc/last-used";
    const DEPENDENCY: &str = "target/release/deps/libserde-1.rlib";
    const FOREIGN: &str = "analyzers/mine/last-used";

    /// Makes the files, as they were left long ago.
    fn fill(folder: &TempDir, names: &[&str]) {
        for path in names.iter().map(|name| folder.path().join(name)) {
            fs::create_dir_all(path.with_file_name("")).unwrap();
            File::create(path).unwrap().set_modified(SystemTime::now() - 2 * KEPT_FOR).unwrap();
        }
    }

    fn survivors<'a>(folder: &TempDir, names: &[&'a str]) -> Vec<&'a str> {
        Cache::open(folder.path().to_owned());
        names.iter().copied().filter(|name| folder.path().join(name).exists()).collect()
    }

    #[test]
    fn an_unused_analyzer_goes_with_what_cargo_built_for_it() {
        let names = [OLD_ANALYZER, OLD_LIBRARY, NEW_ANALYZER, DEPENDENCY, FOREIGN];
        let folder = TempDir::new().unwrap();
        fill(&folder, &names);
        mark_used(&folder.path().join(NEW_ANALYZER).with_file_name(""));
        assert_eq!(survivors(&folder, &names), [NEW_ANALYZER, DEPENDENCY, FOREIGN]);
    }

    #[test]
    fn an_unused_toolkit_goes_once_nobody_uses_the_cache() {
        let names = [OLD_TOOLKIT, DEPENDENCY];
        let folder = TempDir::new().unwrap();
        let in_use = Cache::open(folder.path().to_owned());
        fill(&folder, &names);
        assert_eq!(survivors(&folder, &names), names);
        drop(in_use);
        assert_eq!(survivors(&folder, &names), [""; 0]);
    }
}
