//! The flags about a project. They travel beside [`Flags`](crate::Flags), to which no field can be added:
//! callers build it by a literal.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::Args;
use rabbit_targets::project::Selection;
use serde::{Deserialize, Serialize};

#[derive(Args, Clone, Debug, Default, Serialize, Deserialize)]
#[non_exhaustive]
pub struct ProjectFlags {
    /// Analyze only this executable or test, by its name or its path; may be repeated
    #[arg(long = "executable", value_name = "NAME")]
    pub executables: Vec<String>,

    /// Leave out this file, folder or glob; may be repeated
    #[arg(long, value_name = "PATH")]
    pub exclude: Vec<PathBuf>,

    /// The version of OCaml that builds the program [default: each that the project's files allow]
    #[arg(long, value_name = "VERSION")]
    pub ocaml_version: Option<String>,

    /// A folder of installed libraries; may be repeated [default: OCAMLPATH, and the opam switch or the system's]
    #[arg(long, value_name = "DIR")]
    pub libraries: Vec<PathBuf>,

    /// Read no installed library
    #[arg(long, conflicts_with = "libraries")]
    pub no_libraries: bool,

    /// How many programs to solve at once [default: one for each core, up to 4; one under a limit on memory]
    #[arg(long, value_name = "N")]
    pub jobs: Option<NonZeroUsize>,
}

impl ProjectFlags {
    pub(crate) fn selection(&self) -> Selection {
        let mut selection = Selection::default();
        selection.executables = self.executables.clone();
        selection.exclude = self.exclude.clone();
        selection.ocaml_version = self.ocaml_version.clone();
        selection.libraries = self.chooses_libraries().then(|| self.libraries.clone());
        selection
    }

    /// Takes from `settings` what the command line leaves out. Exclusions add up.
    pub(crate) fn fill_in(&mut self, settings: ProjectFlags) {
        if self.executables.is_empty() {
            self.executables = settings.executables;
        }
        self.exclude.extend(settings.exclude);
        self.ocaml_version = self.ocaml_version.take().or(settings.ocaml_version);
        if !self.chooses_libraries() {
            (self.libraries, self.no_libraries) = (settings.libraries, settings.no_libraries);
        }
    }

    fn chooses_libraries(&self) -> bool {
        self.no_libraries || !self.libraries.is_empty()
    }
}
