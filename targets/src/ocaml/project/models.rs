//! The models of libraries: the embedded ones, and the user's own.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::OnceLock;

use include_dir::{Dir, include_dir};
use rabbit_runtime::Symbol;
use rabbit_runtime::diagnostic::Diagnostic;
use rabbit_runtime::source::{Origin, SourceFile, Sources};

use super::{discover, module_name, snapshot};
use crate::ocaml::syntax::{self, Dialect, Syntax};
use crate::text;

static EMBEDDED: Dir = include_dir!("$CARGO_MANIFEST_DIR/models");

/// The embedded models that are not submodules of `Stdlib`.
const OUTSIDE_STDLIB: &[&str] = &["Prim", "Stdlib", "Str", "Unix", "UnixLabels", "Thread", "Event"];

pub struct Models(BTreeMap<Symbol, Model>);

pub struct Model {
    pub name: Symbol,
    pub in_stdlib: bool,
    path: String,
    text: Cow<'static, str>,
    syntax: OnceLock<Result<Syntax, Diagnostic>>,
}

impl Models {
    /// A model in one of `folders` replaces an earlier one of the same name.
    pub fn new(folders: &[PathBuf]) -> Result<Self, Diagnostic> {
        let mut models = Models(BTreeMap::new());
        for file in EMBEDDED.files().filter(|file| discover::extension(file.path()) == "ml") {
            let (name, text) = (module_name(file.path()), String::from_utf8_lossy(file.contents()));
            let in_stdlib = !OUTSIDE_STDLIB.contains(&name.as_str());
            models.add(name, in_stdlib, format!("<models>/{}", file.path().display()), text);
        }
        for folder in folders {
            for path in discover::files(folder)?.iter().filter(|path| discover::extension(path) == "ml") {
                let (name, source) = (module_name(path), text::read(path)?);
                let in_stdlib = models.get(name).is_some_and(|model| model.in_stdlib);
                models.add(name, in_stdlib, source.path, source.text.into());
            }
        }
        Ok(models)
    }

    pub fn get(&self, name: Symbol) -> Option<&Model> {
        self.0.get(&name)
    }

    pub fn iter(&self) -> impl Iterator<Item = &Model> {
        self.0.values()
    }

    fn add(&mut self, name: Symbol, in_stdlib: bool, path: String, text: Cow<'static, str>) {
        self.0.insert(name, Model { name, in_stdlib, path, text, syntax: OnceLock::new() });
    }
}

impl Model {
    /// `None` unless the program has used the model.
    pub fn parsed(&self) -> Option<&Syntax> {
        self.syntax.get()?.as_ref().ok()
    }

    /// The first call parses the model, and adds it to `sources`.
    pub fn syntax(&self, sources: &mut Sources) -> &Result<Syntax, Diagnostic> {
        self.syntax.get_or_init(|| {
            let file = sources.add(self.source());
            match snapshot::syntax(file, &sources[file]) {
                Some(syntax) => Ok(syntax),
                None => syntax::parse(file, &sources[file], Dialect::Implementation),
            }
        })
    }

    pub(super) fn source(&self) -> SourceFile {
        SourceFile::new(&self.path, &*self.text, Origin::Library)
    }
}
