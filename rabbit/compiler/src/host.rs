//! How the compiler gets at targets and imports, of which it knows nothing itself.

use std::path::Path;
use std::sync::Arc;

use rabbit_runtime::diagnostic::Diagnostic;
use rabbit_runtime::source::SourceFile;
use rabbit_runtime::tree::Schema;

/// What the compiler needs from the world around it.
pub trait Host {
    fn schema(&self, target: &str) -> Option<Arc<Schema>>;

    /// The targets to try, in order, for a spec that reads a tree and has no `target` line.
    fn default_targets(&self) -> Vec<String>;

    fn read(&self, path: &Path) -> Result<SourceFile, Diagnostic>;

    /// The spec that `import NAME` means.
    fn bundled(&self, name: &str) -> Option<SourceFile>;

    fn bundled_names(&self) -> Vec<String>;
}

type FindSchema = fn(&str) -> Option<Arc<Schema>>;
type ReadFile = fn(&Path) -> Result<SourceFile, Diagnostic>;

/// A [`Host`] made of two functions, which is all that a build script needs.
pub struct SimpleHost<'a> {
    schema: FindSchema,
    read: ReadFile,
    default_targets: Vec<String>,
    bundled: &'a [SourceFile],
}

impl<'a> SimpleHost<'a> {
    pub fn new(schema: FindSchema, read: ReadFile) -> Self {
        SimpleHost { schema, read, default_targets: Vec::new(), bundled: &[] }
    }

    pub fn with_default_targets<'n>(self, names: impl IntoIterator<Item = &'n str>) -> Self {
        SimpleHost { default_targets: names.into_iter().map(str::to_owned).collect(), ..self }
    }

    /// Each is imported by the stem of its path.
    pub fn with_bundled(self, bundled: &'a [SourceFile]) -> Self {
        SimpleHost { bundled, ..self }
    }
}

impl Host for SimpleHost<'_> {
    fn schema(&self, target: &str) -> Option<Arc<Schema>> {
        (self.schema)(target)
    }

    fn default_targets(&self) -> Vec<String> {
        self.default_targets.clone()
    }

    fn read(&self, path: &Path) -> Result<SourceFile, Diagnostic> {
        (self.read)(path)
    }

    fn bundled(&self, name: &str) -> Option<SourceFile> {
        self.bundled.iter().find(|file| spec_name(file) == name).cloned()
    }

    fn bundled_names(&self) -> Vec<String> {
        self.bundled.iter().map(spec_name).collect()
    }
}

pub(crate) fn spec_name(file: &SourceFile) -> String {
    Path::new(&file.path).file_stem().unwrap_or_default().to_string_lossy().into_owned()
}
