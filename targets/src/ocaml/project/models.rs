//! The models of libraries: the embedded ones, and the user's own.

use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;
use std::sync::OnceLock;

use include_dir::{Dir, include_dir};
use rabbit_runtime::Symbol;
use rabbit_runtime::diagnostic::Diagnostic;
use rabbit_runtime::source::{Origin, SourceFile, Sources};

use super::on_demand::OnDemand;
use super::snapshot;
use crate::ocaml::build::{extension, file_name, files_in, module_name};
use crate::ocaml::preprocess::Mapped;
use crate::ocaml::syntax::{self, Dialect, Syntax};
use crate::ocaml::version::Version;
use crate::text;

static EMBEDDED: Dir = include_dir!("$CARGO_MANIFEST_DIR/models");

/// The modules that come with OCaml and are not submodules of `Stdlib`, each with its library.
const BESIDE_STDLIB: &[(&str, &str)] =
    &[("Str", "str"), ("Unix", "unix"), ("UnixLabels", "unix"), ("Thread", "threads"), ("Event", "threads")];

/// What libraries and rewriters with no folder of models bring along.
const REQUIRES: &[(&str, &str)] = &[
    ("unix", ""),
    ("str", ""),
    ("bigarray", ""),
    ("bytes", ""),
    ("seq", ""),
    ("threads", "unix"),
    ("lwt_ppx", "lwt"),
    ("ppx_base", "base"),
    ("ppx_jane", "base"),
];

pub struct Models {
    by_name: BTreeMap<Symbol, Model>,
    /// The libraries that are known, each with the names of those that it brings along.
    requires: BTreeMap<&'static str, &'static str>,
}

pub struct Model {
    pub name: Symbol,
    pub home: Home,
    path: String,
    text: Cow<'static, str>,
    since: OnceLock<Option<Version>>,
    syntax: OnDemand<Result<Syntax, Diagnostic>>,
}

/// Where the real module is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Home {
    Stdlib,
    /// In another library that comes with OCaml.
    Distribution(&'static str),
    Library(&'static str),
    /// Every module sees it.
    Anywhere,
}

/// Whether a stanza can see the module that a model stands for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sight {
    Sure,
    /// It does not list the library, but one that it does list may bring it.
    Guess,
    None,
}

impl Models {
    /// A model in one of `folders` replaces an earlier one of the same name.
    pub fn new(folders: &[PathBuf]) -> Result<Self, Diagnostic> {
        let mut models = Models { by_name: BTreeMap::new(), requires: REQUIRES.iter().copied().collect() };
        models.add_embedded(&EMBEDDED, standard_home);
        for folder in EMBEDDED.get_dir("libraries").into_iter().flat_map(Dir::dirs) {
            let library = file_name(folder.path());
            let requires = folder.get_file(folder.path().join("requires")).and_then(|it| it.contents_utf8());
            models.requires.insert(library, requires.unwrap_or_default());
            models.add_embedded(folder, |_| Home::Library(library));
        }
        for folder in folders {
            let files = files_in(folder)?;
            if files.is_empty() {
                let message = format!("there is no OCaml file in `{}`", folder.display());
                return Err(Diagnostic::error("no-input", message));
            }
            for path in files.iter().filter(|path| extension(path) == "ml") {
                let (name, source) = (module_name(path), text::read(path)?);
                let home = models.get(name).map(|model| model.home).filter(|&home| home == Home::Stdlib);
                models.add(name, home.unwrap_or(Home::Anywhere), source.path, source.text.into());
            }
        }
        Ok(models)
    }

    pub fn get(&self, name: Symbol) -> Option<&Model> {
        self.by_name.get(&name)
    }

    pub fn iter(&self) -> impl Iterator<Item = &Model> {
        self.by_name.values()
    }

    pub fn reserve_files(&mut self, sources: &mut Sources) {
        self.by_name.values_mut().for_each(|model| model.syntax.reserve(1, sources));
    }

    /// For a stanza that sees these libraries from outside its project. What the `installed` ones bring along
    /// is among the two.
    pub fn sight(&self, model: &Model, listed: &BTreeSet<String>, installed: &[&str]) -> Sight {
        let (Home::Distribution(wanted) | Home::Library(wanted)) = model.home else { return Sight::Sure };
        let (mut seen, mut has_unknown) = (BTreeSet::from_iter(installed.iter().copied()), false);
        let mut pending: Vec<&str> = listed.iter().map(String::as_str).collect();
        while let Some(library) = pending.pop() {
            if seen.insert(library) {
                let requires = self.requires.get(library);
                has_unknown |= requires.is_none();
                pending.extend(requires.into_iter().flat_map(|names| names.split_whitespace()));
                pending.extend(library.rsplit_once('.').map(|(package, _)| package));
            }
        }
        // Any library might call a module `Event`, but hardly `Lwt_io`.
        let (module, package) = (model.name.as_str().to_lowercase(), wanted.split(['.', '_', '-']).next());
        let is_distinctive = package.is_some_and(|it| module.starts_with(it) || module == "thread");
        match model.home {
            _ if seen.contains(wanted) => Sight::Sure,
            // Before OCaml 5 these lie beside the standard library, where every module finds them.
            Home::Distribution(_) if is_distinctive => Sight::Guess,
            _ if is_distinctive && has_unknown => Sight::Guess,
            _ => Sight::None,
        }
    }

    fn add_embedded(&mut self, folder: &'static Dir, home: impl Fn(&str) -> Home) {
        for file in folder.files().filter(|file| extension(file.path()) == "ml") {
            let (name, text) = (module_name(file.path()), String::from_utf8_lossy(file.contents()));
            self.add(name, home(name.as_str()), format!("<models>/{}", file.path().display()), text);
        }
    }

    fn add(&mut self, name: Symbol, home: Home, path: String, text: Cow<'static, str>) {
        self.by_name
            .insert(name, Model { name, home, path, text, since: OnceLock::new(), syntax: OnDemand::new() });
    }
}

fn standard_home(name: &str) -> Home {
    match BESIDE_STDLIB.iter().find(|&&(module, _)| module == name) {
        Some(&(_, library)) => Home::Distribution(library),
        None if ["Prim", "Stdlib"].contains(&name) || name.starts_with("Model_") => Home::Anywhere,
        None => Home::Stdlib,
    }
}

impl Model {
    /// Only other models can name a helper, and generated code the one that is there for it.
    pub fn is_helper(&self) -> bool {
        let name = self.name.as_str();
        name == "Prim" || (name.starts_with("Model_") && name != "Model_generated")
    }

    /// The version of OCaml that brought the whole module, if a mark precedes its first definition.
    pub fn since(&self) -> Option<Version> {
        *self.since.get_or_init(|| self.first_mark())
    }

    fn first_mark(&self) -> Option<Version> {
        const ITEMS: [&str; 6] = ["[@@@", "let", "type", "module", "exception", "include"];
        let is_standard = self.home == Home::Stdlib || (self.home == Home::Anywhere && self.is_helper());
        let mut lines = self.text.lines().filter(|_| is_standard);
        let first = lines.find(|line| ITEMS.iter().any(|keyword| line.starts_with(keyword)))?;
        first.strip_prefix("[@@@since \"")?.split('"').next()?.parse().ok()
    }

    /// Adds the model to `sources`. The first call parses it.
    pub fn syntax(&self, sources: &mut Sources) -> &Result<Syntax, Diagnostic> {
        self.syntax.get_or_read(sources, |shelf| {
            let (file, source) = shelf.add(self.source());
            let text = Mapped::of_file(file, &self.text);
            match snapshot::bytes(&source).and_then(|bytes| Syntax::from_bytes(text.clone(), bytes)) {
                Some(syntax) => Ok(syntax),
                None => syntax::parse(text, Origin::Library, Dialect::Implementation),
            }
        })
    }

    pub(super) fn source(&self) -> SourceFile {
        SourceFile::new(&self.path, &*self.text, Origin::Library)
    }
}
