//! The embedded models, parsed while Rabbit is built. Parsing them is half of the work on a short program.

use std::hash::BuildHasher;
use std::sync::OnceLock;

use rabbit_runtime::diagnostic::Diagnostic;
use rabbit_runtime::source::{FileId, Origin, SourceFile};
use rustc_hash::FxBuildHasher;

use super::Models;
use crate::ocaml::preprocess::Mapped;
use crate::ocaml::syntax::{self, Dialect, Syntax};

/// For each model, its path, the hash of its text, and its syntax.
type Entries<'a> = Vec<(&'a str, u64, &'a [u8])>;

static INSTALLED: OnceLock<Entries<'static>> = OnceLock::new();

/// For a build script. The bytes are only for [`use_parsed_models`] of the same build.
pub fn parse_models() -> Result<Vec<u8>, Diagnostic> {
    let mut parsed = Vec::new();
    for model in Models::new(&[])?.iter() {
        let source = model.source();
        let bytes = parse(&source)?.to_bytes();
        parsed.push((source, bytes));
    }
    let entries: Entries =
        parsed.iter().map(|(source, bytes)| (&*source.path, hash(source), &**bytes)).collect();
    Ok(postcard::to_allocvec(&entries).expect("entries are plain data"))
}

/// From now on, the models are read from what [`parse_models`] gave, and not parsed.
pub fn use_parsed_models(bytes: &'static [u8]) {
    INSTALLED.get_or_init(|| postcard::from_bytes(bytes).unwrap_or_default());
}

/// A model's syntax, unless it has to be parsed.
pub fn bytes(source: &SourceFile) -> Option<&'static [u8]> {
    let is_it = |&&(path, text, _): &&(&str, u64, _)| path == source.path && text == hash(source);
    INSTALLED.get()?.iter().find(is_it).map(|&(.., bytes)| bytes)
}

fn parse(source: &SourceFile) -> Result<Syntax, Diagnostic> {
    syntax::parse(Mapped::of_file(FileId(0), &source.text), Origin::Library, Dialect::Implementation)
}

fn hash(source: &SourceFile) -> u64 {
    FxBuildHasher.hash_one(&source.text)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_snapshot_gives_what_parsing_does_and_only_for_the_same_text() {
        use_parsed_models(parse_models().unwrap().leak());
        for model in Models::new(&[]).unwrap().iter() {
            let source = model.source();
            let restored =
                Syntax::from_bytes(Mapped::of_file(FileId(3), &source.text), bytes(&source).unwrap());
            assert!(restored.unwrap().to_bytes() == parse(&source).unwrap().to_bytes(), "{}", source.path);
            let edited = SourceFile::new(&source.path, format!("{} let x = 1", source.text), Origin::Library);
            assert!(bytes(&edited).is_none());
        }
    }
}
