//! How the build makes the text of a module.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use rabbit_runtime::Symbol;

use crate::ocaml::preprocess::{Generator, ParserOptions};

/// A place in a build file. Few are ever shown, so the file is not among the sources until then.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Place {
    pub file: Arc<Path>,
    pub offset: usize,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Recipe {
    /// What the build has at this path: what it generates there, or else the file on disk.
    File(PathBuf),
    Text(String, Place),
    Concatenation(Vec<Recipe>),
    Lexer(Box<Recipe>),
    Parser(Vec<Recipe>, ParserOptions),
    Cppo(Box<Recipe>, Cppo),
    /// A preprocessor that Rabbit does not know, and takes to change nothing.
    Foreign {
        input: Box<Recipe>,
        tool: Symbol,
    },
    /// What some program makes, perhaps of these files.
    Unseen {
        place: Place,
        inputs: Vec<PathBuf>,
    },
    /// The build takes one of these.
    Choice(Vec<Recipe>),
}

/// The arguments of cppo.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Cppo {
    pub defines: Vec<String>,
    pub undefines: Vec<String>,
    pub include_folders: Vec<PathBuf>,
    /// Whether there are no others.
    pub is_complete: bool,
}

/// The files that the build makes. Several rules for one file are alternatives.
#[derive(Default)]
pub struct Generated(BTreeMap<PathBuf, BTreeMap<PathBuf, Vec<Recipe>>>);

impl Place {
    pub fn start_of(file: &Path) -> Self {
        Place { file: file.into(), offset: 0 }
    }
}

impl ParserOptions {
    /// With no flags.
    pub fn of(generator: Generator) -> Self {
        ParserOptions { generator, fixed_exception: false, external_tokens: None, only_tokens: false }
    }
}

impl Generated {
    pub fn add(&mut self, target: PathBuf, recipe: Recipe) {
        let folder = self.0.entry(super::folder_of(&target).to_owned()).or_default();
        let recipes = folder.entry(target).or_default();
        if !recipes.contains(&recipe) {
            recipes.push(recipe);
        }
    }

    pub fn get(&self, target: &Path) -> Option<&[Recipe]> {
        self.0.get(super::folder_of(target))?.get(target).map(Vec::as_slice)
    }

    pub fn in_folder(&self, folder: &Path) -> impl Iterator<Item = &PathBuf> {
        self.0.get(folder).into_iter().flat_map(BTreeMap::keys)
    }

    /// The files on disk that `recipe` reads, apart from those that cppo includes or unseen code is made of.
    pub fn inputs(&self, recipe: &Recipe) -> Vec<PathBuf> {
        let (mut found, mut seen, mut pending) = (Vec::new(), BTreeSet::new(), vec![recipe]);
        while let Some(recipe) = pending.pop() {
            match recipe {
                Recipe::File(path) if seen.insert(path) => match self.get(path) {
                    Some(recipes) => pending.extend(recipes),
                    None => found.push(path.clone()),
                },
                Recipe::File(_) | Recipe::Text(..) | Recipe::Unseen { .. } => {}
                Recipe::Concatenation(parts) | Recipe::Parser(parts, _) | Recipe::Choice(parts) => {
                    pending.extend(parts)
                }
                Recipe::Lexer(input) | Recipe::Cppo(input, _) | Recipe::Foreign { input, .. } => {
                    pending.push(input)
                }
            }
        }
        found
    }
}
