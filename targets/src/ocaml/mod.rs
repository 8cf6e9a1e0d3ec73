//! OCaml, parsed with tree-sitter and lowered to a small resolved core.
//!
//! `build` reads the build files, `project` has the modules that they name read (by `preprocess`) and parsed (by
//! `syntax`), and says which see each other and which are linked together. `lower` resolves and desugars each
//! program into a `draft` of the tree, asking `coverage` what each match leaves out.

mod build;
mod coverage;
mod draft;
mod formats;
mod functions;
mod lower;
mod members;
mod preprocess;
mod programs;
mod project;
pub mod schema;
mod syntax;
mod version;

use std::ops::Range;
use std::sync::Arc;

use rabbit_runtime::diagnostic::Diagnostics;
use rabbit_runtime::source::SourceFile;
use rabbit_runtime::tree::{Schema, Tree};

use self::programs::Programs;
pub use self::project::{parse_models, use_parsed_models};
use self::syntax::Dialect;
use crate::project::{Project, Selection};
use crate::{Input, Target};

pub struct Ocaml;

impl Target for Ocaml {
    fn name(&self) -> &str {
        "ocaml"
    }

    fn extensions(&self) -> &[&str] {
        &["ml", "mli", "mll", "mly"]
    }

    fn default_analyses(&self) -> &[&str] {
        &["exceptions"]
    }

    fn schema(&self) -> Arc<Schema> {
        schema::schema()
    }

    fn load(&self, input: &Input) -> Result<Tree, Diagnostics> {
        Programs::open(input, &Selection::default())?.whole()
    }

    fn open(&self, input: &Input, selection: &Selection) -> Result<Box<dyn Project>, Diagnostics> {
        Ok(Box::new(Programs::open(input, selection)?))
    }

    fn comments(&self, file: &SourceFile) -> Option<Vec<Range<usize>>> {
        let extension = build::extension(file.path.as_ref());
        let parsed = match extension {
            "mll" | "mly" => None,
            "mli" => syntax::comments(&file.text, Dialect::Interface),
            _ => syntax::comments(&file.text, Dialect::Implementation),
        };
        Some(parsed.unwrap_or_else(|| preprocess::comments(&file.text, extension == "mly")))
    }
}
