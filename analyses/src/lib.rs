//! The specs that come with Rabbit. The build script lists them, and compiles the analyses among them to Rust.

use rabbit_runtime::analyzer::Analyzer;

/// The parts of the larger analyses, and what is kept only for older specs, are not for specs to import.
const UNLISTED: &[&str] = &["compat", "ocaml/cfa", "ocaml/exceptions", "ocaml/guards", "ocaml/relations"];

pub struct Bundled {
    /// What `-a` and `import` call it: the stem of its file.
    pub name: &'static str,
    /// As messages show it.
    pub path: &'static str,
    pub source: &'static str,
    /// The first line of its opening comment.
    pub summary: &'static str,
    /// `None` for libraries and examples.
    pub native: Option<&'static (dyn Analyzer + Sync)>,
}

impl Bundled {
    pub fn is_listed(&self) -> bool {
        !UNLISTED.iter().any(|folder| self.path.starts_with(&format!("analyses/{folder}/")))
    }
}

include!(concat!(env!("OUT_DIR"), "/bundled.rs"));

/// Sorted by path.
pub fn all() -> &'static [Bundled] {
    BUNDLED
}

pub fn find(name: &str) -> Option<&'static Bundled> {
    BUNDLED.iter().find(|bundled| bundled.name == name)
}
