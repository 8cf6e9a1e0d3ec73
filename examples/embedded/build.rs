//! Compiles the spec to Rust, against this crate's own schema.

#[path = "src/schema.rs"]
#[expect(dead_code, reason = "only the parser needs the kinds")]
mod schema;

use std::error::Error;
use std::path::Path;
use std::sync::Arc;
use std::{env, fs};

use rabbit_compiler::Host;
use rabbit_runtime::diagnostic::Diagnostic;
use rabbit_runtime::source::{Origin, SourceFile};
use rabbit_runtime::tree::Schema;

const SPEC: &str = "division.rbt";

struct Package;

impl Host for Package {
    fn schema(&self, target: &str) -> Option<Arc<Schema>> {
        (target == schema::NAME).then(|| schema::POSTFIX.schema.clone())
    }

    fn default_targets(&self) -> Vec<String> {
        vec![schema::NAME.to_owned()]
    }

    fn read(&self, path: &Path) -> Result<SourceFile, Diagnostic> {
        let shown = path.display().to_string();
        println!("cargo::rerun-if-changed={shown}");
        let unreadable = |error| Diagnostic::error("missing-file", format!("cannot read `{shown}`: {error}"));
        Ok(SourceFile::new(&shown, fs::read_to_string(path).map_err(unreadable)?, Origin::User))
    }

    fn bundled(&self, _: &str) -> Option<SourceFile> {
        None
    }

    fn bundled_names(&self) -> Vec<String> {
        Vec::new()
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    let source = Package.read(Path::new(SPEC)).map_err(|error| error.message)?;
    let spec = rabbit_compiler::compile(source, &Package).map_err(|errors| errors.to_string())?;
    Ok(fs::write(Path::new(&env::var("OUT_DIR")?).join("division.rs"), spec.to_rust())?)
}
