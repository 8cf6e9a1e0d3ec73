//! Every accepted test spec, as the Rust that the emitter writes for it. The tests are in `suite/`.

// A spec that passes `lint` must not make rustc complain.
#![deny(warnings)]

use std::path::Path;

use rabbit_runtime::analyzer::Analyzer;

include!(concat!(env!("OUT_DIR"), "/native.rs"));

/// The generated code of a spec, by its path from this crate: `specs/...` or `../analyses/examples/...`.
///
/// # Panics
/// If the build script did not find the spec, or could not compile it.
pub fn native(path: impl AsRef<Path>) -> &'static dyn Analyzer {
    let path = path.as_ref();
    match NATIVE.iter().find(|(known, _)| Path::new(known) == path) {
        Some(&(_, analyzer)) => analyzer,
        None => panic!("the build script did not compile {}", path.display()),
    }
}
