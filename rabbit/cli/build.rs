//! Embeds the lock file, so that built analyzers use the dependencies that `rabbit` was tested with,
//! and the models of OCaml's libraries, parsed.

use std::path::Path;
use std::{env, fs, io};

fn main() -> io::Result<()> {
    let variable = |name| env::var_os(name).ok_or_else(|| io::Error::other(format!("{name} is not set")));
    let (package, out) = (variable("CARGO_MANIFEST_DIR")?, variable("OUT_DIR")?);
    let models = rabbit_targets::ocaml::parse_models().map_err(|error| io::Error::other(error.message))?;
    fs::write(Path::new(&out).join("models.bin"), models)?;

    // It is beside the manifest in a published package, and two folders up in the workspace.
    let mut candidates = Path::new(&package).ancestors().take(3).map(|folder| folder.join("Cargo.lock"));
    let lock = candidates.find(|path| path.is_file());
    println!("cargo::rerun-if-changed={}", lock.as_deref().unwrap_or(Path::new("build.rs")).display());
    fs::write(Path::new(&out).join("Cargo.lock"), lock.map(fs::read).transpose()?.unwrap_or_default())
}
