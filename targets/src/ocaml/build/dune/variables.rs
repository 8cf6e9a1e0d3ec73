//! The variables in dune's strings, such as `%{deps}`, as far as they are known without a build.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use super::sexp::Sexp;
use crate::ocaml::build::{Generated, Recipe, normalize};
use crate::text;

#[derive(Clone)]
pub struct Variables<'a> {
    /// That of the dune file.
    pub folder: &'a Path,
    /// Paths are absolute, so `chdir` does not change them.
    bound: BTreeMap<String, Vec<String>>,
}

impl<'a> Variables<'a> {
    pub fn new(folder: &'a Path, project: &Path) -> Self {
        let mut variables = Variables { folder, bound: BTreeMap::new() };
        variables.bind(&["project_root", "workspace_root", "ROOT", "SCOPE_ROOT"], &[project.to_owned()]);
        variables
    }

    pub fn bind(&mut self, names: &[&str], paths: &[PathBuf]) {
        let paths: Vec<String> = paths.iter().map(|path| path.to_string_lossy().into_owned()).collect();
        self.bound.extend(names.iter().map(|&name| (name.to_owned(), paths.clone())));
    }

    pub fn path(&self, written: &str) -> PathBuf {
        normalize(&self.folder.join(written))
    }

    /// The one file that an atom names.
    pub fn file(&self, item: &Sexp) -> Option<PathBuf> {
        let [path] = &self.expand(item.atom()?)?[..] else { return None };
        Some(self.path(path))
    }

    /// The words that an atom stands for. None if it has a variable whose value is not known.
    pub fn expand(&self, atom: &str) -> Option<Vec<String>> {
        let (mut expanded, mut rest) = (String::new(), atom);
        while let Some(start) = ["%{", "${"].iter().filter_map(|opener| rest.find(opener)).min() {
            let (name, after) = rest[start + 2..].split_once('}')?;
            let words = self.value(name)?;
            if name.len() + "%{}".len() == atom.len() {
                return Some(words);
            }
            expanded = expanded + &rest[..start] + &words.join(" ");
            rest = after;
        }
        Some(vec![expanded + rest])
    }

    fn value(&self, name: &str) -> Option<Vec<String>> {
        match name.split_once(':') {
            Some(("dep" | "exe" | "path", file)) => {
                Some(vec![self.path(file).to_string_lossy().into_owned()])
            }
            Some(("bin", program)) => Some(vec![program.to_owned()]),
            Some(_) => None,
            None => self.bound.get(name).cloned(),
        }
    }
}

/// The text of a file that a stanza reads, if every build gives it the same.
pub fn fixed_text(path: &Path, generated: &Generated) -> Option<String> {
    fn literal(recipe: &Recipe) -> Option<String> {
        match recipe {
            Recipe::Text(text, _) => Some(text.clone()),
            Recipe::Concatenation(parts) => parts.iter().map(literal).collect(),
            _ => None,
        }
    }
    match generated.get(path) {
        Some([only]) => literal(only),
        Some(_) => None,
        None => path.is_file().then(|| text::read(path).ok()).flatten().map(|source| source.text),
    }
}
