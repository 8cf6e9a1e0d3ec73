//! Finding the front end for a name or a path.

use std::path::Path;
use std::sync::{Arc, PoisonError, RwLock};

use ignore::WalkBuilder;
use rabbit_runtime::tree::Schema;

use crate::Target;
use crate::lambda::Lambda;
use crate::ocaml::Ocaml;
use crate::treesitter::{C, PYTHON};

static BUILT_IN: [&dyn Target; 4] = [&Ocaml, &Lambda, &PYTHON, &C];

static ALL: RwLock<&[&dyn Target]> = RwLock::new(&BUILT_IN);

/// Every target. The first is the one that a folder means when its files do not say otherwise.
pub fn all() -> &'static [&'static dyn Target] {
    *ALL.read().unwrap_or_else(PoisonError::into_inner)
}

/// Adds a front end of your own. It goes before those that have its name or one of its extensions.
pub fn register(target: &'static dyn Target) {
    let mut all = ALL.write().unwrap_or_else(PoisonError::into_inner);
    *all = [&[target], *all].concat().leak();
}

pub fn is_built_in(target: &dyn Target) -> bool {
    BUILT_IN.iter().any(|&known| std::ptr::addr_eq(known, target) && known.name() == target.name())
}

pub fn named(name: &str) -> Option<&'static dyn Target> {
    all().iter().copied().find(|target| target.name() == name)
}

pub fn schema_of(name: &str) -> Option<Arc<Schema>> {
    named(name).map(|target| target.schema())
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
