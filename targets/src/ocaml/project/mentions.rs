//! The modules that a file names, which are those that the build links with it.

use std::collections::BTreeSet;

use rabbit_runtime::Symbol;
use rustc_hash::FxHashSet;

use crate::ocaml::syntax::{Cst, Rule, Syntax};

#[derive(Default)]
pub struct Mentions {
    /// The names that start a path, less those that the file has defined by then.
    pub heads: FxHashSet<Symbol>,
    /// The names anywhere in a path.
    pub all: FxHashSet<Symbol>,
}

impl Mentions {
    pub fn of<'a>(files: impl Iterator<Item = &'a Syntax>, dotted_names: &BTreeSet<Vec<Symbol>>) -> Self {
        let mut mentions = Mentions::default();
        files.for_each(|syntax| mentions.add(syntax.root()));
        for path in dotted_names {
            mentions.heads.extend(path.first());
            mentions.all.extend(path);
        }
        mentions
    }

    fn add(&mut self, root: Cst) {
        let mut defined = FxHashSet::default();
        for item in root.children() {
            let paths =
                item.subtree().filter(|it| matches!(it.rule(), Rule::ModulePath | Rule::ExtendedModulePath));
            for path in paths.filter(|path| path.last().rule() == Rule::ModuleName) {
                let name = path.name();
                self.all.insert(name);
                if path.qualifier().is_none() && !defined.contains(&name) {
                    self.heads.insert(name);
                }
            }
            defined.extend(item.all(Rule::ModuleBinding).map(|binding| binding.first().name()));
        }
    }
}

/// What looks like `A.B.x`, or like `open A.B`, in a text that cannot be parsed.
pub fn dotted_names(text: &str) -> BTreeSet<Vec<Symbol>> {
    let is_in_path = |letter: char| letter.is_alphanumeric() || "_'.".contains(letter);
    let words: Vec<&str> = text.split(|letter| !is_in_path(letter)).filter(|word| !word.is_empty()).collect();
    let mut names = BTreeSet::new();
    for (index, word) in words.iter().enumerate().filter(|(_, word)| word.starts_with(char::is_uppercase)) {
        let is_opened = index > 0 && ["open", "include"].contains(&words[index - 1]);
        if is_opened || word.contains('.') {
            names.insert(word.split('.').filter(|part| !part.is_empty()).map(Symbol::new).collect());
        }
    }
    names
}
