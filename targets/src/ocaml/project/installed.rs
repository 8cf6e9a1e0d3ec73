//! The modules of installed libraries. A program uses few of them, so each is read when it is first needed.

use std::sync::Arc;

use rabbit_runtime::source::{Origin, SourceFile};

use super::Unit;
use super::on_demand::Shelf;
use crate::ocaml::build::{ModuleFiles, Recipe};
use crate::ocaml::drafting;
use crate::ocaml::preprocess::{self, Mapped};
use crate::ocaml::syntax::{self, Dialect, Syntax};
use crate::text;

/// An interface, an implementation and a draft.
pub const MOST_FILES: usize = 3;

/// From its source if that can be read, and otherwise from a model drafted of its interface. With neither, the
/// module is unseen code.
pub fn read(files: &ModuleFiles, shelf: &mut Shelf) -> Unit {
    let interface = parse_file(files.interface.as_ref(), Dialect::Interface, shelf);
    let code =
        parse_file(files.implementation.as_ref(), Dialect::Implementation, shelf).map(|(code, _)| code);
    let is_drafted = code.is_none() && interface.is_some();
    let code = code.or_else(|| interface.as_ref().and_then(|(syntax, source)| draft(syntax, source, shelf)));
    Unit {
        implementations: Vec::from_iter(code),
        interfaces: Vec::from_iter(interface.map(|(syntax, _)| syntax)),
        is_drafted,
        ..Unit::default()
    }
}

/// Real code is lowered as the user's own is. Only findings and assumptions are not placed in it.
fn parse_file(
    recipe: Option<&Recipe>,
    dialect: Dialect,
    shelf: &mut Shelf,
) -> Option<(Syntax, Arc<SourceFile>)> {
    let Recipe::File(path) = recipe? else { return None };
    let mut source = text::read(path).ok().filter(|source| !preprocess::has_cppo_directives(&source.text))?;
    (source.origin, source.is_installed) = (Origin::Library, true);
    let (file, source) = shelf.add(source);
    let syntax = syntax::parse(Mapped::of_file(file, &source.text), Origin::User, dialect).ok()?;
    Some((syntax, source))
}

fn draft(interface: &Syntax, source: &SourceFile, shelf: &mut Shelf) -> Option<Syntax> {
    let (path, text) = (format!("<draft of {}>", source.path), drafting::model(interface, &source.text));
    let (file, drafted) = shelf.add(SourceFile::new(path, text, Origin::Library));
    syntax::parse(Mapped::of_file(file, &drafted.text), Origin::Library, Dialect::Implementation).ok()
}
