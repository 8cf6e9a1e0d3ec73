//! The stanzas that make files: `rule`, `ocamllex`, `ocamlyacc`, `menhir`, `copy_files` and `select`.

use std::fs;
use std::path::{Path, PathBuf};

use rabbit_runtime::Symbol;

use super::actions::Output;
use super::folders::Folder;
use super::languages::{glob_matches, may_be_enabled};
use super::sexp::{Sexp, atoms, field, field_atom, field_atoms};
use super::variables::Variables;
use crate::ocaml::build::plain::EXTENSIONS;
use crate::ocaml::build::{Build, Recipe, extension, file_name, folder_of};
use crate::ocaml::preprocess::{Generator, ParserOptions};

pub fn add_all(folders: &[Folder], build: &mut Build) {
    // `copy_files` also copies what the others make.
    for copies in [false, true] {
        for folder in folders {
            for stanza in &folder.stanzas {
                let Some((kind, fields)) = stanza.as_stanza() else { continue };
                if kind.starts_with("copy_files") == copies && may_be_enabled(fields, build.versions) {
                    Rule { build, variables: folder.variables(), stanza, fields }.add(kind);
                }
            }
        }
    }
}

struct Rule<'a> {
    build: &'a mut Build,
    variables: Variables<'a>,
    stanza: &'a Sexp,
    fields: &'a [Sexp],
}

impl Rule<'_> {
    fn add(mut self, kind: &str) {
        match kind {
            "rule" => self.action(),
            "ocamllex" => self.each_module("mll", |input| Recipe::Lexer(Box::new(input))),
            "ocamlyacc" => self.each_module("mly", |input| {
                Recipe::Parser(vec![input], ParserOptions::of(Generator::Ocamlyacc))
            }),
            "menhir" => self.menhir(),
            "copy_files" | "copy_files#" => self.copy_files(),
            _ => self.selections(),
        }
    }

    /// Under the modes `fallback` and `promote`, a file that is there is what the build compiles.
    fn make(&mut self, target: PathBuf, recipe: Recipe) {
        let mode = field_atom(self.fields, "mode").unwrap_or_default();
        let yields =
            mode == "fallback" || mode.starts_with("promote") || field(self.fields, "fallback").is_some();
        if !(yields && target.is_file()) {
            self.build.generated.add(target, recipe);
        }
    }

    fn action(&mut self) {
        let files = |name| field(self.fields, name).unwrap_or_default();
        let written = files("targets").iter().chain(files("target"));
        let mut targets: Vec<PathBuf> = written.flat_map(|item| self.files(item)).collect();
        let mut inputs = Vec::new();
        for dependency in files("deps") {
            let found = self.files(dependency);
            if let Some(name) = dependency.as_field().and_then(|(name, _)| name.strip_prefix(':')) {
                self.variables.bind(&[name], &found);
            }
            inputs.extend(found);
        }
        self.variables.bind(&["targets", "target", "@"], &targets);
        self.variables.bind(&["deps", "^"], &inputs);
        self.variables.bind(&["<"], inputs.get(..1).unwrap_or_default());

        let Some(action) = field(self.fields, "action").unwrap_or(self.fields).first() else { return };
        let output = Output::of(action, &self.variables);
        targets.extend(output.files.iter().map(|(target, _)| target.clone()));
        let named = atoms(std::slice::from_ref(action)).into_iter().filter(|word| word.starts_with("%{dep:"));
        inputs.extend(named.filter_map(|word| self.variables.expand(word)).flatten().map(PathBuf::from));
        inputs.retain(|input| EXTENSIONS.contains(&extension(input)) || extension(input) == "eml");
        for target in targets {
            let known =
                output.files.iter().rev().find(|(file, _)| *file == target).and_then(|(_, it)| it.clone());
            let recipe = match (known, output.tools.first()) {
                (Some(input), Some(&tool)) => Recipe::Foreign { input: Box::new(input), tool },
                (Some(recipe), None) => recipe,
                (None, _) => Recipe::Unseen { place: self.stanza.place.clone(), inputs: inputs.clone() },
            };
            self.make(target, recipe);
        }
    }

    /// The files that a target or a dependency names.
    fn files(&self, item: &Sexp) -> Vec<PathBuf> {
        match item.as_field() {
            Some((name, inner)) if name == "file" || name.starts_with(':') => {
                inner.iter().flat_map(|item| self.files(item)).collect()
            }
            // `jbuild` puts the names in one more list.
            Some((name, _)) if name.contains('.') => {
                item.items().iter().flat_map(|it| self.files(it)).collect()
            }
            _ => self.variables.file(item).into_iter().collect(),
        }
    }

    fn module_names(&self) -> Vec<String> {
        atoms(field(self.fields, "modules").unwrap_or(self.fields)).into_iter().map(str::to_owned).collect()
    }

    fn source(&self, name: &str, extension: &str) -> Recipe {
        Recipe::File(self.variables.path(&format!("{name}.{extension}")))
    }

    fn each_module(&mut self, extension: &str, generate: impl Fn(Recipe) -> Recipe) {
        for name in self.module_names() {
            self.make(self.variables.path(&format!("{name}.ml")), generate(self.source(&name, extension)));
        }
    }

    fn menhir(&mut self) {
        let flags = field_atoms(self.fields, "flags");
        let after = |flag| flags.iter().skip_while(|&&word| word != flag).nth(1).map(|&word| word.to_owned());
        let options = ParserOptions {
            fixed_exception: flags.contains(&"--fixed-exception"),
            external_tokens: after("--external-tokens"),
            only_tokens: flags.contains(&"--only-tokens"),
            ..ParserOptions::of(Generator::Menhir)
        };
        let Some(merged) = field_atom(self.fields, "merge_into") else {
            return self.each_module("mly", |input| Recipe::Parser(vec![input], options.clone()));
        };
        let inputs = self.module_names().iter().map(|name| self.source(name, "mly")).collect();
        self.make(self.variables.path(&format!("{merged}.ml")), Recipe::Parser(inputs, options));
    }

    fn copy_files(&mut self) {
        let Some(written) = field(self.fields, "files").unwrap_or(self.fields).first() else { return };
        let Some(glob) = self.variables.file(written) else {
            let subject = Symbol::new("copy_files (only the build knows which)");
            return self.build.assumptions.push((written.place.clone(), subject));
        };
        let on_disk =
            fs::read_dir(folder_of(&glob)).into_iter().flatten().flatten().map(|entry| entry.path());
        let mut files: Vec<PathBuf> = on_disk.filter(|path| !path.is_dir()).collect();
        if field_atom(self.fields, "only_sources") != Some("true") {
            files.extend(self.build.generated.in_folder(folder_of(&glob)).cloned());
        }
        let is_copied = |file: &Path| glob_matches(file_name(&glob), file_name(file));
        for file in files.into_iter().filter(|file| is_copied(file)) {
            self.make(self.variables.path(file_name(&file)), Recipe::File(file));
        }
    }

    /// Each `(select target from (libraries -> file) ...)` among a stanza's libraries.
    fn selections(&mut self) {
        for (target, choices) in super::libraries::selections(self.fields) {
            for file in choices.iter().filter_map(|choice| choice.items().last()?.atom()) {
                self.make(self.variables.path(target), Recipe::File(self.variables.path(file)));
            }
        }
    }
}
