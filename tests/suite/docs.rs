//! The specs in README.md and docs/. `build/markdown.rs` says how to write them.

use std::path::Path;
use std::{env, fs};

use rabbit_driver::testing::Test;

use crate::files::{Runner, files_below};

#[test]
fn specs_in_the_docs() {
    let mut specs = files_below(&Path::new(env!("OUT_DIR")).join("docs"));
    specs.retain(|path| path.file_name().is_some_and(|name| name.to_string_lossy().starts_with("block-")));
    assert!(!specs.is_empty(), "the build script found no spec in the docs");

    let wanted = env::var("RABBIT_TESTS").unwrap_or_default();
    let mut failures = Vec::new();
    for spec in specs {
        let text = fs::read_to_string(&spec).unwrap();
        let place = text.lines().last().unwrap().trim_start_matches("// ");
        if !place.contains(&wanted) {
            continue;
        }
        let mut runner = Runner::default();
        let mut problems = runner.problems(&Test::read(&spec).unwrap());
        if !text.contains("// warn") {
            let warnings = runner.compiled.values().map(|it| it.interpreted.warnings().to_string());
            problems.extend(warnings.filter(|warnings| !warnings.is_empty()));
        }
        failures.extend(problems.iter().map(|problem| format!("{place}: {problem}")));
    }
    assert!(failures.is_empty(), "\n{}\n", failures.join("\n"));
}
