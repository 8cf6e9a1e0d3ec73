//! Which versions of OCaml a project's own files allow.

use std::fs;
use std::path::{Path, PathBuf};

use super::{Scope, file_name};
use crate::ocaml::version::{Version, Versions};
use crate::text;

/// A pinned version if there is one, and otherwise those that some package of the project allows.
pub fn declared(scope: &Scope, roots: &[PathBuf]) -> Versions {
    let folder = roots.first().map(PathBuf::as_path).or(scope.folders().next());
    let Some(folder) = folder else { return Versions::ALL };
    let mut files = listed(folder);
    files.extend(listed(&folder.join("opam")));
    let named = |ending: &'static str| files.iter().filter(move |file| file_name(file).ends_with(ending));
    if let Some(version) = pinned(folder) {
        return Versions::only(version);
    }
    let locked = named("opam.locked").filter_map(|file| bounds(&read(file)?, "\"ocaml\"", '{', '}'));
    let opam = named("opam")
        .filter_map(|file| Some(bounds(&read(file)?, "\"ocaml\"", '{', '}').unwrap_or(Versions::ALL)));
    let dune = named("dune-project").filter_map(|file| bounds(&read(file)?, "(ocaml", '(', ')'));
    [widest(locked), widest(opam), widest(dune)].into_iter().flatten().next().unwrap_or(Versions::ALL)
}

/// The compiler of a local switch, or the one that dune has locked.
fn pinned(folder: &Path) -> Option<Version> {
    let word_after = |file: &str, key: &str| {
        let text = read(&folder.join(file))?;
        text.split_once(key)?.1.trim_start().split(['"', ')']).next()?.parse().ok()
    };
    word_after("_opam/.opam-switch/switch-state", "\"ocaml.")
        .or_else(|| word_after("dune.lock/ocaml.pkg", "(version"))
}

fn widest(all: impl Iterator<Item = Versions>) -> Option<Versions> {
    all.reduce(|a, b| Versions { lowest: a.lowest.min(b.lowest), highest: a.highest.max(b.highest) })
}

/// What the constraints between `open` and `close` allow, at each mention of the package in the dependencies.
fn bounds(text: &str, package: &str, open: char, close: char) -> Option<Versions> {
    let dependencies =
        text.split("depends").skip(1).map(|rest| rest.split("conflicts").next().unwrap_or(rest));
    let mentions = dependencies.flat_map(|part| part.split(package).skip(1));
    let constraints = mentions.map(str::trim_start).filter(|rest| rest.starts_with(open));
    widest(constraints.map(|rest| allowed(bracketed(rest, open, close))))
}

fn bracketed(text: &str, open: char, close: char) -> &str {
    let mut depth = 0;
    let closes = |letter: char| {
        depth += i32::from(letter == open) - i32::from(letter == close);
        depth == 0
    };
    &text[..text.find(closes).unwrap_or(text.len())]
}

/// Only a conjunction narrows the range.
fn allowed(constraint: &str) -> Versions {
    let spaced = constraint.replace(['"', '(', ')', '{', '&'], " ");
    let words: Vec<&str> = spaced.split_whitespace().collect();
    if words.iter().any(|word| ["|", "or", "!", "not"].contains(word)) {
        return Versions::ALL;
    }
    let holds =
        |version: &Version| words.windows(2).all(|pair| version.satisfies(pair[0], pair[1]) != Some(false));
    widest(Versions::ALL.iter().filter(holds).map(Versions::only)).unwrap_or(Versions::ALL)
}

fn listed(folder: &Path) -> Vec<PathBuf> {
    fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path()).collect()
}

fn read(file: &Path) -> Option<String> {
    file.is_file().then(|| text::read(file).ok()).flatten().map(|source| source.text)
}
