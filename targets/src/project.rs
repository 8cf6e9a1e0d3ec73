//! The programs that the paths of an [`Input`](crate::Input) hold. Most hold one, but a build may make many.

use std::path::PathBuf;
use std::sync::{Mutex, PoisonError};

use rabbit_runtime::diagnostic::{Diagnostic, Diagnostics};
use rabbit_runtime::source::FileId;
use rabbit_runtime::tree::Tree;

/// Which part of a project the user wants, and what they know of its build.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Selection {
    /// The names or paths of the programs to analyze. With none, all are.
    pub executables: Vec<String>,
    /// Paths or globs of what to leave out.
    pub exclude: Vec<PathBuf>,
    pub ocaml_version: Option<String>,
    /// The folders of installed libraries. With `None`, they are looked for.
    pub libraries: Option<Vec<PathBuf>>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Program {
    pub name: String,
    /// Whether it is a test, a benchmark or an example.
    pub is_auxiliary: bool,
}

/// A file has the same id in every tree of a project, and each tree has all of the user's files.
pub trait Project: Sync {
    /// There is at least one.
    fn programs(&self) -> Vec<Program>;

    /// Allows asking for several trees, in any order and from any threads. Otherwise only one is asked for.
    fn share(&mut self) {}

    /// The tree of one program, by its position. Each is asked for once at most.
    fn tree(&self, program: usize) -> Result<Tree, Diagnostics>;

    /// All the programs in one tree, as if they were linked together. A project of one is not asked for both.
    fn whole(&self) -> Result<Tree, Diagnostics>;

    /// What the user should know about what was and was not analyzed, in sentences. It is asked last.
    fn remarks(&self) -> Vec<String> {
        Vec::new()
    }

    /// Whether a file was read, but is in none of the programs.
    fn is_unused(&self, _file: FileId) -> bool {
        false
    }

    /// Whether a file is a copy of another project's.
    fn is_vendored(&self, _file: FileId) -> bool {
        false
    }
}

/// A project of one program.
pub struct Single(Mutex<Option<Tree>>);

impl Single {
    pub fn project(tree: Tree) -> Box<dyn Project> {
        Box::new(Single(Mutex::new(Some(tree))))
    }
}

impl Project for Single {
    fn programs(&self) -> Vec<Program> {
        vec![Program::default()]
    }

    fn tree(&self, _: usize) -> Result<Tree, Diagnostics> {
        self.whole()
    }

    fn whole(&self) -> Result<Tree, Diagnostics> {
        let tree = self.0.lock().unwrap_or_else(PoisonError::into_inner).take();
        Ok(tree.expect("the one tree is asked for once"))
    }
}

/// The complaint about a flag that means nothing to a target.
pub(crate) fn unsupported(flag: &str, target: &str) -> Diagnostics {
    Diagnostic::error("usage", format!("`{flag}` does not apply to programs in {target}")).into()
}
