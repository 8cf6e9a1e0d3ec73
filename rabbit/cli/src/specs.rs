//! Finding specs, among the bundled ones and on disk, and compiling them.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use rabbit_analyses::Bundled;
use rabbit_compiler::{Host, Spec};
use rabbit_driver::testing::{is_spec, specs_in};
use rabbit_driver::{InputFlags, output, program, render};
use rabbit_runtime::diagnostic::{Diagnostic, Diagnostics};
use rabbit_runtime::source::{Origin, SourceFile};
use rabbit_runtime::tree::Schema;
use rabbit_targets::{Target, text};

/// The bundled spec that `name` stands for. A path with a folder or an extension never names one.
pub fn bundled(name: &Path) -> Option<&'static Bundled> {
    rabbit_analyses::find(name.to_str()?)
}

/// `name` is a bundled spec, a file, or a folder that holds one spec.
pub fn source(name: &Path) -> Result<SourceFile, Diagnostic> {
    if let Some(bundled) = bundled(name) {
        return Ok(SourceFile::new(bundled.path, bundled.source, Origin::Library));
    }
    if name.is_dir()
        && let [only] = specs_in(name).as_slice()
    {
        return text::read(only);
    }
    if name.exists() || is_spec(name) || name.components().count() > 1 {
        return text::read(name);
    }
    Err(unknown(&name.to_string_lossy()))
}

pub fn unknown(name: &str) -> Diagnostic {
    let file = format!("{name}.rbt");
    let known = rabbit_analyses::all().iter().map(|bundled| bundled.name);
    let closest =
        known.map(|known| (strsim::jaro_winkler(name, known), known)).max_by(|a, b| a.0.total_cmp(&b.0));
    let help = match closest {
        _ if Path::new(&file).is_file() => format!("did you mean `{file}`?"),
        Some((likeness, close)) if likeness > 0.8 => format!("did you mean `{close}`?"),
        _ => "`rabbit list` shows the bundled analyses".to_owned(),
    };
    Diagnostic::error("unknown-analysis", format!("no analysis is named `{name}`")).help(help)
}

/// `target` is the program's, if that is known. It serves a spec with no `target` line.
pub fn compile(name: &Path, target: Option<&dyn Target>) -> Result<Spec, Diagnostics> {
    rabbit_compiler::compile(source(name)?, &host(target))
}

pub fn host(target: Option<&dyn Target>) -> impl Host {
    Installation { target }
}

/// What `--target` means: also a spec with a `grammar`, as a file or by its bundled name.
pub fn named_target(name: &str) -> Result<&'static dyn Target, Diagnostics> {
    if !names_spec(name) {
        return Ok(program::named_target(name)?);
    }
    let missing = || Diagnostic::error("unknown-target", format!("`{name}` has no `grammar`"));
    Ok(program::grammar_target(&compile(Path::new(name), None)?)?.ok_or_else(missing)?)
}

/// As [`program::target`], which cannot read a spec.
pub fn target(paths: &[PathBuf], flags: &InputFlags) -> Result<Option<&'static dyn Target>, Diagnostics> {
    match &flags.target {
        Some(name) if names_spec(name) => named_target(name).map(Some),
        _ => Ok(program::target(paths, flags)?),
    }
}

fn names_spec(target: &str) -> bool {
    !program::is_known(target) && (is_spec(Path::new(target)) || bundled(Path::new(target)).is_some())
}

pub fn show_warnings(spec: &Spec) {
    if !spec.warnings().list.is_empty() {
        output::complain(&(render::diagnostics(spec.warnings()) + "\n"));
    }
}

struct Installation<'a> {
    target: Option<&'a dyn Target>,
}

impl Host for Installation<'_> {
    fn schema(&self, target: &str) -> Option<Arc<Schema>> {
        let given = self.target.filter(|given| given.name() == target);
        given.or_else(|| rabbit_targets::named(target)).map(|target| target.schema())
    }

    fn default_targets(&self) -> Vec<String> {
        self.target.map_or_else(program::target_names, |target| vec![target.name().to_owned()])
    }

    fn read(&self, path: &Path) -> Result<SourceFile, Diagnostic> {
        text::read(path)
    }

    fn bundled(&self, name: &str) -> Option<SourceFile> {
        rabbit_analyses::find(name).and_then(|_| source(Path::new(name)).ok())
    }

    fn bundled_names(&self) -> Vec<String> {
        rabbit_analyses::all().iter().map(|bundled| bundled.name.to_owned()).collect()
    }
}
