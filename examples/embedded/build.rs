//! Compiles the spec to Rust, against this crate's own schema.

#[path = "src/schema.rs"]
#[expect(dead_code, reason = "only the parser needs the kinds")]
mod schema;

use std::error::Error;
use std::path::Path;
use std::{env, fs};

use rabbit_compiler::SimpleHost;
use rabbit_runtime::diagnostic::Diagnostic;
use rabbit_runtime::source::{Origin, SourceFile};

fn main() -> Result<(), Box<dyn Error>> {
    let own_schema = |target: &str| (target == schema::NAME).then(|| schema::POSTFIX.schema.clone());
    let host = SimpleHost::new(own_schema, read).with_default_targets([schema::NAME]);
    let source = read(Path::new("division.rbt")).map_err(|error| error.message)?;
    let spec = rabbit_compiler::compile(source, &host).map_err(|errors| errors.to_string())?;
    Ok(fs::write(Path::new(&env::var("OUT_DIR")?).join("division.rs"), spec.to_rust())?)
}

/// Reads the spec or one of its imports, and has cargo watch it.
fn read(path: &Path) -> Result<SourceFile, Diagnostic> {
    let shown = path.display().to_string();
    println!("cargo::rerun-if-changed={shown}");
    let unreadable = |error| Diagnostic::error("missing-file", format!("cannot read `{shown}`: {error}"));
    Ok(SourceFile::new(&shown, fs::read_to_string(path).map_err(unreadable)?, Origin::User))
}
