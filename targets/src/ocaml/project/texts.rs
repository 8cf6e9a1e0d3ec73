//! Carries out recipes: reads files and preprocesses them, keeping the places of the originals.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use rabbit_runtime::Symbol;
use rabbit_runtime::diagnostic::Diagnostic;
use rabbit_runtime::source::{FileId, Origin, SourceFile, Sources, Span};
use rustc_hash::FxHashMap;

use crate::ocaml::build::{Cppo, Generated, Place, Recipe, Scope, file_name, folder_of, normalize};
use crate::ocaml::preprocess::{self, CppoOptions, Generator, Mapped, ParserOptions};
use crate::ocaml::version::Versions;
use crate::text;

/// Choices multiply where texts are joined. A file that has more is left unseen.
const MAX_ALTERNATIVES: usize = 32;

pub struct Texts<'a> {
    scope: &'a Scope,
    generated: &'a Generated,
    versions: Versions,
    pub sources: Sources,
    /// Each file that was asked for, with the complaint if it could not be read.
    files: FxHashMap<PathBuf, (FileId, Option<Diagnostic>)>,
    /// The files that cppo included in others.
    pub included: BTreeSet<PathBuf>,
    /// The generated files that are being made, since rules may form a cycle.
    making: Vec<PathBuf>,
}

/// What making a text brought to light.
#[derive(Default)]
pub struct Notes {
    /// Where the build makes a text that cannot be seen.
    pub unseen: Option<Span>,
    /// The files that such a text is made of.
    pub templates: Vec<FileId>,
    pub foreign_tool: Option<Symbol>,
    pub assumptions: Vec<(Span, Symbol)>,
    pub errors: Vec<Diagnostic>,
    pub files: Vec<FileId>,
    /// Whether the text is on its way to cppo.
    under_cppo: bool,
}

impl<'a> Texts<'a> {
    pub fn new(scope: &'a Scope, generated: &'a Generated, versions: Versions) -> Self {
        let (sources, files, included, making) = Default::default();
        Texts { scope, generated, versions, sources, files, included, making }
    }

    pub fn has_read(&self, path: &Path) -> bool {
        self.files.contains_key(path)
    }

    /// Each text that the build may give.
    pub fn make(&mut self, recipe: &Recipe, notes: &mut Notes) -> Vec<Mapped> {
        match recipe {
            Recipe::File(path) => self.file(path, notes),
            Recipe::Text(text, place) => {
                let mut mapped = Mapped::default();
                mapped.insert(text, self.span(place));
                vec![mapped]
            }
            Recipe::Choice(recipes) => recipes.iter().flat_map(|recipe| self.make(recipe, notes)).collect(),
            Recipe::Concatenation(parts) => {
                self.combinations(parts, notes).iter().map(|it| joined(it)).collect()
            }
            Recipe::Lexer(input) => {
                let inputs = self.make(input, notes);
                inputs.iter().filter_map(|input| notes.keep(preprocess::ocamllex(input))).collect()
            }
            Recipe::Parser(inputs, options) => {
                let inputs = self.combinations(inputs, notes);
                inputs.iter().filter_map(|sources| notes.keep(parser(sources, options))).collect()
            }
            Recipe::Cppo(input, arguments) => {
                let outer = std::mem::replace(&mut notes.under_cppo, true);
                let inputs = self.make(input, notes);
                notes.under_cppo = outer;
                inputs.iter().flat_map(|input| self.cppo(input, arguments, notes)).collect()
            }
            Recipe::Foreign { input, tool } => {
                let texts = self.make(input, notes);
                notes.foreign_tool = Some(*tool);
                notes.assumptions.extend(texts.first().map(|text| (text.span(0..0), *tool)));
                texts
            }
            Recipe::Unseen { place, inputs } => {
                notes.unseen = Some(self.span(place));
                let inputs = inputs.iter().filter(|input| input.is_file());
                notes.templates.extend(inputs.map(|input| self.read(input).0));
                Vec::new()
            }
        }
    }

    /// Adds the build file to the sources.
    pub fn span(&mut self, place: &Place) -> Span {
        let (file, _) = self.read(&place.file);
        let offset = self.sources[file].text.floor_char_boundary(place.offset);
        let line = self.sources[file].text[offset..].lines().next().unwrap_or_default();
        Span::new(file, offset..offset + line.len())
    }

    fn file(&mut self, path: &Path, notes: &mut Notes) -> Vec<Mapped> {
        if let Some(recipes) = self.generated.get(path).filter(|_| !self.making.iter().any(|it| it == path)) {
            self.making.push(path.to_owned());
            let texts = recipes.iter().flat_map(|recipe| self.make(recipe, notes)).collect();
            self.making.pop();
            return texts;
        }
        let (file, error) = self.read(path);
        notes.files.push(file);
        match error {
            // A script such as `configure` may be meant to write it.
            Some(error) if error.code == "missing-file" && !path.is_symlink() => {
                notes.unseen = Some(Span::new(file, 0..0));
                return Vec::new();
            }
            Some(error) => return notes.keep(Err(error)).into_iter().collect(),
            None => {}
        }
        let text = Mapped::of_file(file, &self.sources[file].text);
        if notes.under_cppo || !preprocess::has_cppo_directives(text.text()) {
            return vec![text];
        }
        notes.assumptions.push((text.span(0..0), Symbol::new("cppo (no rule says how it is run)")));
        self.cppo(&text, &Cppo::default(), notes)
    }

    /// A file that cannot be read is among the sources all the same, with no text.
    fn read(&mut self, path: &Path) -> (FileId, Option<Diagnostic>) {
        if !self.files.contains_key(path) {
            let shown = self.scope.shown(path);
            let (source, error) = match text::read(&shown) {
                Ok(source) => (source, None),
                Err(error) => (SourceFile::new(shown.display().to_string(), "", Origin::User), Some(error)),
            };
            let file = self.sources.add(source);
            self.files.insert(path.to_owned(), (file, error.map(|error| error.at(Span::new(file, 0..0)))));
        }
        self.files[path].clone()
    }

    fn cppo(&mut self, input: &Mapped, arguments: &Cppo, notes: &mut Notes) -> Vec<Mapped> {
        let Cppo { defines, undefines, is_complete, .. } = arguments.clone();
        let options = CppoOptions { defines, undefines, versions: self.versions, is_complete };
        let outer = std::mem::replace(&mut notes.under_cppo, true);
        let mut include = |name: &str, at: Span| self.include(name, at, &arguments.include_folders, notes);
        let expanded = preprocess::cppo(input, &options, &mut include);
        notes.under_cppo = outer;
        let Some(expanded) = notes.keep(expanded) else { return Vec::new() };
        notes
            .assumptions
            .extend(expanded.assumptions.iter().map(|(span, subject)| (*span, Symbol::new(subject))));
        expanded.variants
    }

    fn include(&mut self, name: &str, at: Span, folders: &[PathBuf], notes: &mut Notes) -> Option<Mapped> {
        let including = self.scope.absolute(Path::new(&self.sources[at.file].path));
        let searched = [folder_of(&including)].into_iter().chain(folders.iter().map(PathBuf::as_path));
        let mut paths = searched.map(|folder| normalize(&folder.join(name)));
        let path = paths.find(|path| self.generated.get(path).is_some() || path.is_file())?;
        let texts = self.file(&path, notes);
        if texts.len() > 1 {
            notes
                .assumptions
                .push((at, Symbol::new(&format!("{} (only one choice is read)", file_name(&path)))));
        }
        self.included.insert(path);
        texts.into_iter().next()
    }

    /// Each way to take one text of each part.
    fn combinations(&mut self, parts: &[Recipe], notes: &mut Notes) -> Vec<Vec<Mapped>> {
        let mut found = vec![Vec::new()];
        for part in parts {
            let texts = self.make(part, notes);
            if found.len() * texts.len() > MAX_ALTERNATIVES {
                notes.unseen = Some(texts[0].span(0..0));
                return Vec::new();
            }
            let extended = |start: &Vec<Mapped>| {
                texts.iter().map(|text| [&start[..], std::slice::from_ref(text)].concat()).collect::<Vec<_>>()
            };
            found = found.iter().flat_map(extended).collect();
        }
        found
    }
}

impl Notes {
    fn keep<T>(&mut self, result: Result<T, Diagnostic>) -> Option<T> {
        result.map_err(|error| self.errors.push(error)).ok()
    }
}

fn joined(parts: &[Mapped]) -> Mapped {
    let mut whole = Mapped::default();
    parts.iter().for_each(|part| whole.copy(part, 0..part.text().len()));
    whole
}

fn parser(sources: &[Mapped], options: &ParserOptions) -> Result<Mapped, Diagnostic> {
    let generator =
        if sources.iter().any(preprocess::needs_menhir) { Generator::Menhir } else { options.generator };
    preprocess::parser(sources, &ParserOptions { generator, ..options.clone() })
}
