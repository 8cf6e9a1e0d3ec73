//! The specs that come with Rabbit. The build script lists them, and compiles the analyses among them to Rust.

use rabbit_runtime::analyzer::Analyzer;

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
    /// The parts of `cfa` and `exceptions`, and what is kept only for older specs, are not for specs to import.
    pub fn is_listed(&self) -> bool {
        !["analyses/compat/", "analyses/ocaml/cfa/", "analyses/ocaml/exceptions/"]
            .iter()
            .any(|folder| self.path.starts_with(folder))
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
