//! What `rabbit` gives the compiler, found in the checkout: a build script cannot use the bundled specs.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use rabbit_compiler::Host;
use rabbit_runtime::diagnostic::Diagnostic;
use rabbit_runtime::source::{Origin, SourceFile};
use rabbit_runtime::tree::Schema;
use rabbit_targets::{Target, text};

pub struct Checkout<'a> {
    bundled: &'a [PathBuf],
    targets: Vec<&'static dyn Target>,
}

impl Checkout<'_> {
    /// The spec as Rust, unless it is refused.
    pub fn compile(path: &Path, bundled: &[PathBuf]) -> Option<String> {
        let source = text::read(path).ok()?;
        let mut programs = source.text.lines().filter_map(|line| line.strip_prefix("// program "));
        let target = programs.find_map(|program| rabbit_targets::for_path(&path.with_file_name(program)));
        let targets = target.map_or_else(|| rabbit_targets::all().to_vec(), |target| vec![target]);
        let spec = rabbit_compiler::compile(source, &Checkout { bundled, targets }).ok()?;
        Some(spec.to_rust())
    }
}

impl Host for Checkout<'_> {
    fn schema(&self, target: &str) -> Option<Arc<Schema>> {
        rabbit_targets::named(target).map(|target| target.schema())
    }

    fn default_targets(&self) -> Vec<String> {
        self.targets.iter().map(|target| target.name().to_owned()).collect()
    }

    fn read(&self, path: &Path) -> Result<SourceFile, Diagnostic> {
        text::read(path)
    }

    fn bundled(&self, name: &str) -> Option<SourceFile> {
        let path = self.bundled.iter().find(|path| path.file_stem().is_some_and(|stem| stem == name))?;
        let shown = path.strip_prefix("..").ok()?.to_string_lossy();
        Some(SourceFile::new(shown, fs::read_to_string(path).ok()?, Origin::Library))
    }

    fn bundled_names(&self) -> Vec<String> {
        let stems = self.bundled.iter().filter_map(|path| path.file_stem());
        stems.map(|stem| stem.to_string_lossy().into_owned()).collect()
    }
}
