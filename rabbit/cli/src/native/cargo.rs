//! Running cargo.

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use rabbit_runtime::diagnostic::Diagnostic;
use serde_json::Value;

/// Builds the crate in `folder`, and returns the path of its executable.
pub fn build(folder: &Path, target_folder: &Path) -> Result<PathBuf, Diagnostic> {
    let cargo = |arguments: &[&str]| {
        let mut command = Command::new("cargo");
        command.args(arguments).arg("--manifest-path").arg(folder.join("Cargo.toml"));
        command.env("CARGO_TARGET_DIR", target_folder);
        command
    };
    // Whoever installed `rabbit` with cargo has every dependency already, and needs no network.
    let offline = cargo(&["tree", "--offline"]).output().map_err(cannot_start)?.status.success();
    let built = cargo(&["build", "--release", "--message-format", "json-render-diagnostics"])
        .args(offline.then_some("--offline"))
        .args((!io::stderr().is_terminal()).then_some("--quiet"))
        .stderr(Stdio::inherit())
        .output()
        .map_err(cannot_start)?;
    let messages =
        serde_json::Deserializer::from_slice(&built.stdout).into_iter::<Value>().map_while(Result::ok);
    let executable = messages.filter_map(|message| message["executable"].as_str().map(PathBuf::from)).last();
    executable.filter(|_| built.status.success()).ok_or_else(|| {
        Diagnostic::error("build", format!("cargo could not build the analyzer in `{}`", folder.display()))
            .help(format!(
                "building needs Rust {} or later, and a C compiler",
                env!("CARGO_PKG_RUST_VERSION")
            ))
    })
}

fn cannot_start(error: io::Error) -> Diagnostic {
    let reason =
        if error.kind() == io::ErrorKind::NotFound { "it is not on PATH".into() } else { error.to_string() };
    Diagnostic::error("no-cargo", format!("a native analyzer is built with `cargo`, but {reason}")).help(
        "install Rust from https://rustup.rs, or run the spec with `--engine interp`, which needs no build",
    )
}
