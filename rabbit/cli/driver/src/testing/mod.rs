//! Tests that are files with their expectations inside. They run over any [`Analyzer`], so one file
//! holds both engines to one answer.
//!
//! For each test that [`discover`] finds, the caller compiles [`Test::specs`], and then calls [`Test::run`]
//! or, if a spec does not compile, [`Test::refused`]. Both return the test's problems: none means a pass.

mod program_test;
mod spec_comments;
mod spec_test;

use std::path::{Path, PathBuf};

use ignore::WalkBuilder;
use rabbit_runtime::analyzer::Analyzer;
use rabbit_runtime::diagnostic::{Diagnostic, Diagnostics};
use rabbit_runtime::findings::Severity;
use rabbit_targets::text;

use self::program_test::ProgramTest;
use self::spec_test::SpecTest;
use crate::{Failure, Flags, ProjectFlags};

pub struct Test {
    path: PathBuf,
    kind: Kind,
}

enum Kind {
    Program(ProgramTest),
    Spec(SpecTest),
}

/// The tests at or below `paths`, in order. In a folder, a file with no expectation is no test.
/// A file that is named itself is always one.
pub fn discover(paths: &[PathBuf]) -> Result<Vec<Test>, Diagnostic> {
    let mut tests = Vec::new();
    for path in paths {
        if !path.is_dir() {
            tests.push(Test::read(path)?);
            continue;
        }
        let mut program: Option<PathBuf> = None;
        for entry in walk(path, None)? {
            let is_whole_program = is_program_folder(&entry);
            let is_file = entry.is_file() && (is_spec(&entry) || rabbit_targets::for_path(&entry).is_some());
            let is_part = program.as_ref().is_some_and(|program| entry.starts_with(program));
            if is_whole_program && !is_part {
                program = Some(entry.clone());
            }
            if (is_file && is_spec(&entry)) || (!is_part && (is_file || is_whole_program)) {
                tests.extend(Some(Test::read(&entry)?).filter(Test::expects_something));
            }
        }
    }
    Ok(tests)
}

impl Test {
    /// `path` is a spec, a program of one file, or a folder that is one program.
    pub fn read(path: &Path) -> Result<Test, Diagnostic> {
        let kind = match is_spec(path) {
            true => Kind::Spec(SpecTest::new(path, &text::read(path)?)),
            false => Kind::Program(ProgramTest::read(path)?),
        };
        Ok(Test { path: path.to_owned(), kind })
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    /// The paths of the program that it runs on. There are none for a spec that reads no program.
    pub fn program(&self) -> &[PathBuf] {
        match &self.kind {
            Kind::Program(_) => std::slice::from_ref(&self.path),
            Kind::Spec(test) => &test.expected.program,
        }
    }

    /// The specs to run, as paths or as names of bundled ones. `chosen` overrides a program's own choice.
    pub fn specs(&self, chosen: &[PathBuf]) -> Vec<PathBuf> {
        match &self.kind {
            Kind::Spec(_) => vec![self.path.clone()],
            Kind::Program(_) if !chosen.is_empty() => chosen.to_vec(),
            Kind::Program(test) => test.specs(&self.path),
        }
    }

    /// Whether its spec is meant not to compile.
    pub fn expects_refusal(&self) -> bool {
        matches!(&self.kind, Kind::Spec(test) if test.expects_refusal())
    }

    /// The fixpoint is always checked.
    pub fn run(&self, analyzers: &[&dyn Analyzer], flags: &Flags) -> Vec<String> {
        self.run_in(&ProjectFlags::default(), analyzers, flags)
    }

    /// The same, on the part of a project that `project` chooses.
    pub fn run_in(&self, project: &ProjectFlags, analyzers: &[&dyn Analyzer], flags: &Flags) -> Vec<String> {
        let flags = Flags { check_fixpoint: true, ..flags.clone() };
        let problems = match &self.kind {
            _ if !self.expects_something() => Ok(vec!["it has no expectations".to_owned()]),
            _ if analyzers.is_empty() => {
                Ok(vec!["it names no analysis, and its target has no default".to_owned()])
            }
            Kind::Program(test) => test.run(&self.path, analyzers, &flags, project),
            Kind::Spec(test) => test.run(analyzers[0], &flags, project),
        };
        problems.unwrap_or_else(|failure: Failure| vec![failure.to_string()])
    }

    pub fn refused(&self, errors: &Diagnostics) -> Vec<String> {
        match &self.kind {
            Kind::Spec(test) if test.expects_refusal() => test.refused(errors),
            _ => errors.to_string().lines().map(str::to_owned).collect(),
        }
    }

    /// The problems with the warnings of a spec that compiles.
    pub fn warned(&self, warnings: &Diagnostics) -> Vec<String> {
        match &self.kind {
            Kind::Spec(test) => test.wrong_complaints(warnings, Severity::Warning),
            Kind::Program(_) => Vec::new(),
        }
    }

    fn expects_something(&self) -> bool {
        match &self.kind {
            Kind::Program(test) => test.expects_something(),
            Kind::Spec(test) => test.expects_something(),
        }
    }
}

pub fn is_spec(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension == "rbt")
}

/// The specs directly in `folder`.
pub fn specs_in(folder: &Path) -> Vec<PathBuf> {
    walk(folder, Some(1)).unwrap_or_default().into_iter().filter(|path| is_spec(path)).collect()
}

/// A folder with a `main` file of some target.
fn is_program_folder(path: &Path) -> bool {
    let mut extensions = rabbit_targets::all().iter().flat_map(|target| target.extensions());
    path.is_dir() && extensions.any(|extension| path.join("main").with_extension(extension).is_file())
}

/// `folder` and what is below it, by name, less what is hidden or ignored.
fn walk(folder: &Path, depth: Option<usize>) -> Result<Vec<PathBuf>, Diagnostic> {
    let mut walk = WalkBuilder::new(folder);
    let entries = walk.max_depth(depth).parents(false).sort_by_file_name(Ord::cmp).build();
    let paths = entries.map(|entry| entry.map(ignore::DirEntry::into_path));
    paths.collect::<Result<_, _>>().map_err(|error| text::unreadable(folder, &std::io::Error::other(error)))
}
