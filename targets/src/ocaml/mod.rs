//! OCaml, parsed with tree-sitter and lowered to a small resolved core.
//!
//! `build` reads the build files, `project` has the modules that they name read (by `preprocess`) and parsed (by
//! `syntax`), and says which see each other and which are linked together. `lower` resolves and desugars each
//! program into a `draft` of the tree, asking `coverage` what each match leaves out.

mod build;
mod coverage;
mod declarations;
mod draft;
mod drafting;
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

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;
use std::path::Path;
use std::sync::Arc;

use rabbit_runtime::diagnostic::Diagnostics;
use rabbit_runtime::source::{Origin, SourceFile, Sources};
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

/// The text of a model that has the names, labels and documented exceptions of an `.mli` file.
pub fn draft_model(interface: &Path) -> Result<String, Diagnostics> {
    let mut sources = Sources::default();
    let file = sources.add(crate::text::read(interface)?);
    let text = &sources[file].text;
    match syntax::parse(preprocess::Mapped::of_file(file, text), Origin::User, Dialect::Interface) {
        Ok(syntax) => Ok(drafting::model(&syntax, text)),
        Err(error) => Err(Diagnostics { sources, list: vec![error] }),
    }
}

/// The modules of each dune stanza below a folder, by its own folder and its first name. For tests.
#[doc(hidden)]
pub fn stanzas(folder: &Path) -> Result<BTreeMap<String, BTreeSet<String>>, Diagnostics> {
    let build = build::Build::read(&build::Scope::new(&[folder.to_owned()], &[])?, None)?;
    let root = crate::files::real_path(folder).display().to_string();
    let stanza = |component: &build::Component| {
        let name = component.executables.first().map_or(&component.library.name, |first| &first.name);
        let path = component.folder.join(name).display().to_string().replacen(&root, "", 1);
        (path, component.modules.iter().map(|module| module.name.to_string()).collect())
    };
    Ok(build.components.iter().filter(|component| component.is_stanza()).map(stanza).collect())
}
