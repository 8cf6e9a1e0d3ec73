//! Specs and programs with their expectations inside, as `rabbit test` reads them.

use std::collections::HashMap;
use std::panic::{self, AssertUnwindSafe};
use std::path::{Path, PathBuf};
use std::{env, fs};

use rabbit_driver::testing::{self, Test};
use rabbit_driver::{Flags, program};
use rabbit_runtime::analyzer::{Analyzer, Goal, Options};

use crate::engines::BothEngines;

#[test]
fn specs() {
    run_folder("specs");
}

#[test]
fn examples() {
    run_folder("../analyses/examples");
}

#[test]
fn ocaml() {
    run_folder("ocaml");
}

#[test]
fn python() {
    run_folder("python");
}

fn run_folder(folder: &str) {
    let mut tests = testing::discover(&[folder.into()]).expect("the folder can be read");
    // Discovery passes over a file that expects nothing, which would leave it untested in silence.
    let is_used = |file: &Path| {
        tests.iter().any(|test| file == test.path() || test.program().iter().any(|it| file.starts_with(it)))
    };
    let unused = files_below(Path::new(folder)).into_iter().filter(|file| !is_used(file));
    let mut failures: Vec<String> = unused
        .filter(|file| testing::is_spec(file) || folder == "ocaml" && file.extension() == Some("ml".as_ref()))
        .map(|file| format!("{}: it has no expectations", file.display()))
        .collect();

    let wanted = env::var("RABBIT_TESTS").unwrap_or_default();
    tests.retain(|test| test.path().to_string_lossy().contains(&wanted));
    let mut runner = Runner::default();
    for test in &tests {
        let problems = panic::catch_unwind(AssertUnwindSafe(|| runner.problems(test)));
        let problems = problems.unwrap_or_else(|_| vec!["it panicked, as shown above".to_owned()]);
        failures.extend(problems.iter().map(|problem| format!("{}: {problem}", test.path().display())));
    }
    assert!(failures.is_empty(), "\n{}\n", failures.join("\n"));
}

pub fn files_below(path: &Path) -> Vec<PathBuf> {
    if !path.is_dir() {
        return vec![path.to_owned()];
    }
    let entries = fs::read_dir(path).expect("the folder can be read");
    let mut files: Vec<_> = entries.flat_map(|entry| files_below(&entry.unwrap().path())).collect();
    files.sort();
    files
}

/// Many programs share one analysis, which is compiled once.
#[derive(Default)]
pub struct Runner {
    pub compiled: HashMap<PathBuf, BothEngines>,
}

impl Runner {
    pub fn problems(&mut self, test: &Test) -> Vec<String> {
        let flags = Flags::default();
        let target = match program::target(test.program(), &flags.input) {
            Ok(target) => target,
            Err(error) => return vec![error.message],
        };
        let specs = test.specs(&[]);
        for spec in &specs {
            if !self.compiled.contains_key(spec) {
                match BothEngines::compile(spec, target) {
                    Ok(engines) => self.compiled.insert(spec.clone(), engines),
                    Err(errors) => return test.refused(&errors),
                };
            }
        }
        let analyzers: Vec<_> = specs.iter().map(|spec| &self.compiled[spec] as &dyn Analyzer).collect();
        // A spec's headers speak of its values, but the engines must agree on all else that it gives too.
        if testing::is_spec(test.path())
            && let Ok(tree) = program::load(test.program(), &flags.input, &analyzers)
        {
            let tables = (tree.nodes().len() > 0).then_some(Goal::Tables);
            for goal in [Goal::Findings, Goal::Flows].into_iter().chain(tables) {
                let _ = program::run(analyzers[0], &tree, &Options { goal, ..flags.options() });
            }
        }
        let warned = specs.iter().flat_map(|spec| test.warned(self.compiled[spec].interpreted.warnings()));
        test.run(&analyzers, &flags).into_iter().chain(warned).collect()
    }
}
