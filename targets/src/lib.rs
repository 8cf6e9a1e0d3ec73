//! Front ends. Each turns source text into a runtime tree and publishes that tree's schema.
//!
//! A front end parses, resolves names and desugars. It never computes flow, exceptions or values.

#[macro_use]
mod declare;
pub mod files;
pub mod grammar;
pub mod json;
pub mod lambda;
pub mod ocaml;
pub mod project;
mod registry;
pub mod text;
pub mod treesitter;

use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use rabbit_runtime::diagnostic::Diagnostics;
use rabbit_runtime::source::SourceFile;
use rabbit_runtime::tree::{Schema, Tree};

use project::{Project, Selection, Single};
pub use registry::{all, for_path, is_built_in, named, register, schema_of};

/// A front end. To add one, implement this and [`register`] it.
pub trait Target: Sync {
    /// The name that `--target` and a spec's `target` line use.
    fn name(&self) -> &str;

    /// The file extensions that select this target, without the dot.
    fn extensions(&self) -> &[&str];

    /// Whether `path` has one of those extensions.
    fn reads(&self, path: &Path) -> bool {
        path.extension().is_some_and(|found| self.extensions().iter().any(|&known| found == known))
    }

    /// The bundled analyses that run when the user names none.
    fn default_analyses(&self) -> &[&str] {
        &[]
    }

    fn schema(&self) -> Arc<Schema>;

    /// Reads the files and folders of one program.
    fn load(&self, input: &Input) -> Result<Tree, Diagnostics>;

    /// The same, for a language in which the paths may hold several programs.
    fn open(&self, input: &Input, selection: &Selection) -> Result<Box<dyn Project>, Diagnostics> {
        match selection {
            _ if !selection.executables.is_empty() => Err(project::unsupported("--executable", self.name())),
            _ if !selection.exclude.is_empty() => Err(project::unsupported("--exclude", self.name())),
            _ => self.load(input).map(Single::project),
        }
    }

    /// The bytes of each comment in a file that was loaded, with its delimiters. A target whose trees keep
    /// every string of the source need not say: its comments are told from what the tree leaves out.
    fn comments(&self, _file: &SourceFile) -> Option<Vec<Range<usize>>> {
        None
    }
}

/// What the user asked to have analyzed.
#[derive(Clone, Debug, Default)]
pub struct Input {
    pub paths: Vec<PathBuf>,
    /// Folders with the user's own models of libraries.
    pub models: Vec<PathBuf>,
    /// Treat the program as a library: whatever it exports may be called.
    pub exports: bool,
}

/// This crate's manifest and folders, from which `rabbit build` compiles it again.
#[cfg(feature = "sources")]
pub static SOURCES: (&str, &[(&str, include_dir::Dir)]) = (
    include_str!("../Cargo.toml"),
    &[
        ("src", include_dir::include_dir!("$CARGO_MANIFEST_DIR/src")),
        ("models", include_dir::include_dir!("$CARGO_MANIFEST_DIR/models")),
    ],
);
