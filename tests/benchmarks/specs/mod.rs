//! Compiles the specs in this folder, for the build script and for the interpreter.

use std::path::Path;

use rabbit_compiler::{SimpleHost, Spec};
use rabbit_targets::{schema_of, text};

pub fn compile(name: &str) -> Spec {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("specs").join(name).with_extension("rbt");
    let source = text::read(&path).expect("the spec is there");
    let host = SimpleHost::new(schema_of, text::read);
    rabbit_compiler::compile(source, &host).unwrap_or_else(|errors| panic!("{errors}"))
}
