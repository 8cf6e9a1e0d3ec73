//! One module, read and parsed.

use std::collections::BTreeSet;

use rabbit_runtime::Symbol;
use rabbit_runtime::diagnostic::Diagnostic;
use rabbit_runtime::source::{FileId, Origin, Sources, Span};

use super::causes::likely_cause;
use super::mentions::{self, Mentions};
use super::texts::{Notes, Texts};
use crate::ocaml::build::ModuleFiles;
use crate::ocaml::preprocess::Mapped;
use crate::ocaml::syntax::{self, Dialect, Syntax};

/// A module outside the given paths has nothing in it.
#[derive(Default)]
pub struct Unit {
    pub is_given: bool,
    /// Whether the command line names one of its files.
    pub is_named: bool,
    /// One for each text that the build may give it.
    pub implementations: Vec<Syntax>,
    pub interfaces: Vec<Syntax>,
    /// Where it is made, if it may have an implementation that cannot be seen.
    pub unseen: Option<Span>,
    /// The dotted names in the text that such an implementation is made of.
    pub unseen_uses: BTreeSet<Vec<Symbol>>,
    pub mentions: Mentions,
    pub assumptions: Vec<(Span, Symbol)>,
    /// Why a file of it is not analyzed.
    pub errors: Vec<Diagnostic>,
    pub files: Vec<FileId>,
    /// Whether its implementation is a model that was drafted of its interface.
    pub is_drafted: bool,
}

/// A module that has been read. Reading adds to the sources, so only parsing can go on side by side.
pub struct Unparsed {
    implementation: (Vec<Mapped>, Notes),
    interface: (Vec<Mapped>, Notes),
}

impl Unparsed {
    pub fn read(files: &ModuleFiles, texts: &mut Texts) -> Self {
        let [implementation, interface] = [&files.implementation, &files.interface].map(|recipe| {
            let mut notes = Notes::default();
            (recipe.iter().flat_map(|recipe| texts.make(recipe, &mut notes)).collect(), notes)
        });
        Unparsed { implementation, interface }
    }

    pub fn parse(self, sources: &Sources) -> Unit {
        let (implementations, code) = parse_all(self.implementation, Dialect::Implementation, sources);
        let (mut interfaces, interface) = parse_all(self.interface, Dialect::Interface, sources);
        // An interface that may be another must hide nothing.
        if interface.unseen.is_some() || !interface.errors.is_empty() {
            interfaces.clear();
        }
        let failed = code.errors.iter().filter_map(Diagnostic::span);
        let texts = code.templates.iter().copied().chain(failed.clone().map(|span| span.file));
        let unseen_uses: BTreeSet<_> =
            texts.flat_map(|file| mentions::dotted_names(&sources[file].text)).collect();
        Unit {
            is_given: true,
            is_named: false,
            is_drafted: false,
            mentions: Mentions::of(implementations.iter().chain(&interfaces), &unseen_uses),
            unseen: code.unseen.or(failed.clone().next()),
            unseen_uses,
            implementations,
            interfaces,
            assumptions: [code.assumptions, interface.assumptions].concat(),
            errors: [code.errors, interface.errors].concat(),
            files: [code.files, interface.files].concat(),
        }
    }
}

fn parse_all(
    (texts, mut notes): (Vec<Mapped>, Notes),
    dialect: Dialect,
    sources: &Sources,
) -> (Vec<Syntax>, Notes) {
    let mut parsed = Vec::new();
    for text in texts {
        match syntax::parse(text, Origin::User, dialect) {
            Ok(syntax) => parsed.push(syntax),
            Err(error) => notes.errors.push(error),
        }
    }
    for error in &mut notes.errors {
        let cause = error.span().and_then(|span| likely_cause(&sources[span.file], span, notes.foreign_tool));
        error.help = error.help.take().or(cause);
    }
    notes.errors.dedup();
    (parsed, notes)
}
