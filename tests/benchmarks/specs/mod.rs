//! Compiles the specs in this folder, for the build script and for the interpreter.

use std::path::Path;
use std::sync::Arc;

use rabbit_compiler::{Host, Spec};
use rabbit_runtime::diagnostic::Diagnostic;
use rabbit_runtime::source::SourceFile;
use rabbit_runtime::tree::Schema;

pub fn compile(name: &str) -> Spec {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("specs").join(name).with_extension("rbt");
    let source = Files.read(&path).expect("the spec is there");
    rabbit_compiler::compile(source, &Files).unwrap_or_else(|errors| panic!("{errors}"))
}

/// These specs name their targets, and import only each other.
struct Files;

impl Host for Files {
    fn schema(&self, target: &str) -> Option<Arc<Schema>> {
        rabbit_targets::named(target).map(|target| target.schema())
    }

    fn default_targets(&self) -> Vec<String> {
        Vec::new()
    }

    fn read(&self, path: &Path) -> Result<SourceFile, Diagnostic> {
        rabbit_targets::text::read(path)
    }

    fn bundled(&self, _: &str) -> Option<SourceFile> {
        None
    }

    fn bundled_names(&self) -> Vec<String> {
        Vec::new()
    }
}
