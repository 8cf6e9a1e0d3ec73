//! Where built analyzers and compiled grammars are kept between runs.

use std::env;
use std::path::PathBuf;

use rabbit_runtime::diagnostic::Diagnostic;

pub fn cache_folder() -> Result<PathBuf, Diagnostic> {
    let chosen = env::var_os("RABBIT_CACHE_DIR").and_then(|folder| std::path::absolute(folder).ok());
    chosen.or_else(|| Some(dirs::cache_dir()?.join("rabbit"))).ok_or_else(|| {
        Diagnostic::error("build", "there is no cache folder to build in").help("set RABBIT_CACHE_DIR")
    })
}
