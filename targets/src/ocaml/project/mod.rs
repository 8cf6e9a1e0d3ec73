//! The files of a program as they lie on disk, parsed, and which of them see each other.

mod discover;
mod dune;
mod layout;
mod models;
mod snapshot;

use std::path::{Path, PathBuf};

use rabbit_runtime::Symbol;
use rabbit_runtime::diagnostic::{Diagnostic, Diagnostics};
use rabbit_runtime::source::{FileId, Sources};
use rayon::prelude::*;

pub use layout::{GroupId, Layout, Member};
pub use models::{Model, Models};
pub use snapshot::{parse_models, use_parsed_models};

use super::syntax::{self, Dialect, Syntax};
use crate::{Input, text};

pub struct Project {
    /// Numbered as in the layout.
    pub units: Vec<Unit>,
    pub layout: Layout,
    pub models: Models,
}

/// The files of one module.
#[derive(Default)]
pub struct Unit {
    pub implementation: Option<Syntax>,
    pub interface: Option<Syntax>,
    /// The `.mll` or `.mly` file of a module whose generated code is not there.
    pub generator: Option<FileId>,
}

pub fn load(input: &Input) -> Result<(Project, Sources), Diagnostics> {
    let found = discover::units(&input.paths)?;
    let stems: Vec<&Path> = found.iter().map(|files| files.stem.as_path()).collect();
    let layout = Layout::new(&stems)?;
    let models = Models::new(&input.models)?;

    let mut sources = Sources::default();
    let mut add =
        |path: &Option<PathBuf>| path.as_ref().map(|it| Ok(sources.add(text::read(it)?))).transpose();
    let files =
        found.iter().map(|it| Ok([add(&it.implementation)?, add(&it.interface)?, add(&it.generator)?]));
    let files = files.collect::<Result<Vec<_>, Diagnostic>>()?;

    let parse = |&files: &[Option<FileId>; 3]| parse_unit(files, &sources);
    // One unit is not worth starting threads for.
    let parsed: Vec<_> =
        if let [only] = &files[..] { vec![parse(only)] } else { files.par_iter().map(parse).collect() };
    let list: Vec<Diagnostic> = parsed.iter().filter_map(|unit| unit.as_ref().err().cloned()).collect();
    if !list.is_empty() {
        return Err(Diagnostics { sources, list });
    }
    Ok((Project { units: parsed.into_iter().flatten().collect(), layout, models }, sources))
}

fn parse_unit(files: [Option<FileId>; 3], sources: &Sources) -> Result<Unit, Diagnostic> {
    let [implementation, interface, generator] = files;
    let parse = |file: Option<FileId>, dialect| file.map(|it| syntax::parse(it, &sources[it], dialect));
    Ok(Unit {
        implementation: parse(implementation, Dialect::Implementation).transpose()?,
        interface: parse(interface, Dialect::Interface).transpose()?,
        generator,
    })
}

/// The module that a file or a folder stands for.
fn module_name(path: &Path) -> Symbol {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    Symbol::new(&syntax::capitalize(name.split('.').next().unwrap_or_default()))
}
