//! OCaml, parsed with tree-sitter and lowered to a small resolved core.
//!
//! `project` finds the files and says which of them see each other, `syntax` parses them, and `lower`
//! resolves and desugars them into a `draft` of the tree, asking `coverage` what each match leaves out.

mod coverage;
mod draft;
mod formats;
mod functions;
mod lower;
mod members;
mod project;
pub mod schema;
mod syntax;

use std::ops::Range;
use std::sync::Arc;

use rabbit_runtime::diagnostic::Diagnostics;
use rabbit_runtime::source::SourceFile;
use rabbit_runtime::tree::{Schema, Tree};

pub use self::project::{parse_models, use_parsed_models};
use self::syntax::Dialect;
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
        let (project, sources) = project::load(input)?;
        lower::program(&project, sources, input.exports)
    }

    fn comments(&self, file: &SourceFile) -> Option<Vec<Range<usize>>> {
        let is_interface = file.path.ends_with(".mli");
        Some(syntax::comments(file, if is_interface { Dialect::Interface } else { Dialect::Implementation }))
    }
}
