//! The models of libraries: the embedded ones, and the user's own.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::{Mutex, OnceLock};

use include_dir::{Dir, include_dir};
use rabbit_runtime::Symbol;
use rabbit_runtime::diagnostic::Diagnostic;
use rabbit_runtime::source::{FileId, Origin, SourceFile, Sources};
use rayon::prelude::*;

use super::{discover, module_name};
use crate::ocaml::syntax::{self, Dialect, Syntax};
use crate::text;

static EMBEDDED: Dir = include_dir!("$CARGO_MANIFEST_DIR/models");

/// The embedded models that are not submodules of `Stdlib`.
const OUTSIDE_STDLIB: &[&str] = &["Prim", "Stdlib", "Str", "Unix", "UnixLabels", "Thread", "Event"];

const ALWAYS_USED: [&str; 2] = ["Stdlib", "Prim"];

pub struct Models(BTreeMap<Symbol, Model>);

pub struct Model {
    pub name: Symbol,
    pub in_stdlib: bool,
    path: String,
    text: Cow<'static, str>,
    syntax: OnceLock<Result<Syntax, Diagnostic>>,
    /// Parsed before it was known to be needed, and so with no file of its own yet.
    ahead: Mutex<Option<Syntax>>,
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

    /// Parses, side by side, the models that these sources seem to use. A wrong guess costs only time.
    pub fn parse_ahead(&self, sources: &Sources) {
        let is_likely = |name: Symbol| {
            let qualifier = format!("{name}.");
            ALWAYS_USED.contains(&name.as_str())
                || sources.iter().any(|(_, file)| file.text.contains(&qualifier))
        };
        self.0.par_iter().filter(|(name, _)| is_likely(**name)).for_each(|(_, model)| {
            let parsed = syntax::parse(FileId(0), &model.source(), Dialect::Implementation).ok();
            *model.ahead.lock().expect("nothing panics under the lock") = parsed;
        });
    }

    fn add(&mut self, name: Symbol, in_stdlib: bool, path: String, text: Cow<'static, str>) {
        self.0.insert(
            name,
            Model { name, in_stdlib, path, text, syntax: OnceLock::new(), ahead: Mutex::default() },
        );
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
            match self.ahead.lock().expect("nothing panics under the lock").take() {
                Some(syntax) => Ok(syntax.in_file(file)),
                None => syntax::parse(file, &sources[file], Dialect::Implementation),
            }
        })
    }

    fn source(&self) -> SourceFile {
        SourceFile::new(&self.path, &*self.text, Origin::Library)
    }
}
