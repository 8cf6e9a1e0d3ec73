//! Finding the front end for a name or a path.

use std::path::Path;

use ignore::WalkBuilder;

use crate::Target;
use crate::lambda::Lambda;
use crate::ocaml::Ocaml;

/// Every target. The first is the one that a folder means when its files do not say otherwise.
pub fn all() -> &'static [&'static dyn Target] {
    &[&Ocaml, &Lambda]
}

pub fn named(name: &str) -> Option<&'static dyn Target> {
    all().iter().copied().find(|target| target.name() == name)
}

/// The target that a file's extension selects, or the first one that has a file in a folder.
pub fn for_path(path: &Path) -> Option<&'static dyn Target> {
    let mut targets = all().iter().copied();
    if !path.is_dir() {
        return targets.find(|target| target.reads(path));
    }
    let has_file = |target: &&dyn Target| {
        WalkBuilder::new(path).build().flatten().any(|entry| target.reads(entry.path()))
    };
    targets.find(has_file).or(all().first().copied())
}
