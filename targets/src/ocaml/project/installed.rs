//! The modules of installed libraries. A program uses few of them, so each is read when it is first needed.

use rabbit_runtime::source::{Origin, SourceFile, Sources};

use super::Unit;
use crate::ocaml::build::{ModuleFiles, Recipe};
use crate::ocaml::drafting;
use crate::ocaml::preprocess::{self, Mapped};
use crate::ocaml::syntax::{self, Dialect, Syntax};
use crate::text;

/// From its source if that can be read, and otherwise from a model drafted of its interface. With neither, the
/// module is unseen code.
pub fn read(files: &ModuleFiles, sources: &mut Sources) -> Unit {
    let interface = parse_file(files.interface.as_ref(), Dialect::Interface, sources);
    let code = parse_file(files.implementation.as_ref(), Dialect::Implementation, sources);
    let is_drafted = code.is_none() && interface.is_some();
    let code = code.or_else(|| draft(interface.as_ref()?, sources));
    Unit {
        implementations: Vec::from_iter(code),
        interfaces: Vec::from_iter(interface),
        is_drafted,
        ..Unit::default()
    }
}

/// Real code is lowered as the user's own is. Only findings and assumptions are not placed in it.
fn parse_file(recipe: Option<&Recipe>, dialect: Dialect, sources: &mut Sources) -> Option<Syntax> {
    let Recipe::File(path) = recipe? else { return None };
    let mut source = text::read(path).ok().filter(|source| !preprocess::has_cppo_directives(&source.text))?;
    (source.origin, source.is_installed) = (Origin::Library, true);
    let file = sources.add(source);
    syntax::parse(Mapped::of_file(file, &sources[file].text), Origin::User, dialect).ok()
}

fn draft(interface: &Syntax, sources: &mut Sources) -> Option<Syntax> {
    let source = &sources[interface.root().span().file];
    let (path, text) = (format!("<draft of {}>", source.path), drafting::model(interface, &source.text));
    let file = sources.add(SourceFile::new(path, text, Origin::Library));
    syntax::parse(Mapped::of_file(file, &sources[file].text), Origin::Library, Dialect::Implementation).ok()
}
