//! `rabbit.toml`.
//!
//! The file comes with the code under analysis, which may be a stranger's. So no key may ever name a
//! command, native code, or an engine that builds either.

use std::env;
use std::ops::Range;
use std::path::{Path, PathBuf};

use clap::Args;
use rabbit_runtime::diagnostic::{Diagnostic, Diagnostics};
use rabbit_runtime::source::{SourceFile, Sources, Span};
use rabbit_targets::text;
use serde::Deserialize;
use toml::Spanned;

use crate::{FailOn, ProjectFlags};

pub const FILE_NAME: &str = "rabbit.toml";
const VERSION: u32 = 1;

#[derive(Args, Clone, Debug)]
pub struct ConfigFlags {
    /// The file of settings [default: the nearest rabbit.toml, from the current folder upwards]
    #[arg(long, value_name = "FILE")]
    config: Option<PathBuf>,

    /// Read no rabbit.toml
    #[arg(long, conflicts_with = "config")]
    no_config: bool,
}

/// The settings, with every path leading from the current folder.
#[derive(Debug, Default)]
pub struct Config {
    pub paths: Vec<PathBuf>,
    pub analyses: Vec<PathBuf>,
    pub models: Vec<PathBuf>,
    pub exports: bool,
    pub baseline: Option<PathBuf>,
    pub fail_on: Option<FailOn>,
    pub project: ProjectFlags,
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
struct Written {
    version: Option<Spanned<u32>>,
    paths: Vec<PathBuf>,
    analyses: Vec<PathBuf>,
    models: Vec<PathBuf>,
    exports: bool,
    baseline: Option<PathBuf>,
    fail_on: Option<FailOn>,
    executables: Vec<String>,
    exclude: Vec<PathBuf>,
    ocaml_version: Option<String>,
    libraries: Option<Vec<PathBuf>>,
}

impl ConfigFlags {
    pub fn load(&self) -> Result<Config, Diagnostics> {
        match self.config.clone().or_else(nearest).filter(|_| !self.no_config) {
            Some(path) => read(&path),
            None => Ok(Config::default()),
        }
    }
}

/// Its path is relative, so that the paths in results are too.
fn nearest() -> Option<PathBuf> {
    // A broken link counts, so that it is an error and not a silent change of settings.
    let has_settings = |folder: &Path| folder.join(FILE_NAME).symlink_metadata().is_ok();
    let depth = env::current_dir().ok()?.ancestors().position(has_settings)?;
    Some(std::iter::repeat_n("..", depth).chain([FILE_NAME]).collect())
}

fn read(path: &Path) -> Result<Config, Diagnostics> {
    let file = text::read(path)?;
    let written: Written = toml::from_str(&file.text).map_err(|error| {
        let message = error.message().replace("unknown field", "unknown key");
        invalid(&file, error.span().unwrap_or_default(), message.replace("unknown variant", "unknown value"))
    })?;
    if let Some(version) = written.version.filter(|version| *version.get_ref() != VERSION) {
        return Err(invalid(&file, version.span(), format!("this Rabbit reads only version {VERSION}")));
    }
    let folder = path.parent().unwrap_or(Path::new(""));
    let locate = |path: PathBuf| folder.join(path);
    let locate_analysis = |name: PathBuf| {
        let is_bundled = name.extension().is_none() && name.components().count() == 1;
        if is_bundled { name } else { locate(name) }
    };
    Ok(Config {
        paths: written.paths.into_iter().map(locate).collect(),
        analyses: written.analyses.into_iter().map(locate_analysis).collect(),
        models: written.models.into_iter().map(locate).collect(),
        exports: written.exports,
        baseline: written.baseline.map(locate),
        fail_on: written.fail_on,
        project: ProjectFlags {
            executables: written.executables,
            exclude: written.exclude.into_iter().map(locate).collect(),
            ocaml_version: written.ocaml_version,
            no_libraries: written.libraries.as_ref().is_some_and(Vec::is_empty),
            libraries: written.libraries.into_iter().flatten().map(locate).collect(),
            jobs: None,
        },
    })
}

fn invalid(file: &SourceFile, bytes: Range<usize>, message: String) -> Diagnostics {
    let mut sources = Sources::default();
    let span = Span::new(sources.add(file.clone()), bytes);
    Diagnostics { sources, list: vec![Diagnostic::error("config", message).at(span)] }
}
