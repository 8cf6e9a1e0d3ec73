//! Native analyzers, built with cargo.

mod cache;
mod cargo;
mod package;
mod toolkit;

use std::env;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};

use rabbit_compiler::Spec;
use rabbit_driver::standalone::{DELEGATE, Request};
use rabbit_driver::testing::Test;
use rabbit_driver::{Failure, Flags, Job, ProjectFlags, SizeFlags, Status, cache_folder, output, render};
use rabbit_runtime::analyzer::Analyzer;
use rabbit_runtime::diagnostic::Diagnostic;
use rabbit_runtime::fault::Fault;

use self::cache::Cache;
use self::package::Package;
use crate::files::{self, Files};

/// An analyzer in the cache.
pub struct Executable {
    path: PathBuf,
    _cache: Cache,
}

pub fn build(specs: &[&Spec]) -> Result<Executable, Diagnostic> {
    let cache = Cache::open(cache_folder()?);
    let (toolkit, package) = (toolkit::files(), Package::new(specs));
    let toolkit_key = digest(&toolkit);
    let key = digest(&(&package, &toolkit_key));
    let (toolkit_folder, folder) = (cache.toolkit(&toolkit_key), cache.analyzer(&key));
    let path = folder.join("analyzer").with_extension(env::consts::EXE_EXTENSION);
    if !path.exists() {
        files::ensure_folder(&toolkit_folder, &toolkit)?;
        // Executables of one name would overwrite each other in the shared folder.
        let name = format!("analyzer-{key}");
        files::ensure_folder(&folder, &package.files(&name, &format!("../../toolkits/{toolkit_key}"), true))?;
        let names: Vec<_> = specs.iter().map(|spec| render::printable(spec.name())).collect();
        output::complain(&format!("Building {} (only the first build is slow)\n", names.join(", ")));
        files::copy(&cargo::build(&folder, &cache.target())?, &path)?;
    }
    cache::mark_used(&toolkit_folder);
    cache::mark_used(&folder);
    Ok(Executable { path, _cache: cache })
}

/// A crate that needs nothing but itself and the registry.
pub fn self_contained_crate(spec: &Spec) -> Files {
    let mut files = Package::new(&[spec]).files(&package::name_after(spec), "toolkit", false);
    files.extend(
        toolkit::files().into_iter().map(|(path, content)| (Path::new("toolkit").join(path), content)),
    );
    files
}

impl Executable {
    pub fn path(&self) -> &Path {
        &self.path
    }

    pub fn run(&self, job: Job, project: &ProjectFlags) -> Result<Status, Failure> {
        let ending = self.ask(&Request::Job(job), project, Stdio::inherit())?.status;
        let stopped = || Fault::limit(format!("the analyzer did not finish ({ending})")).into();
        ending.code().and_then(Status::from_code).ok_or_else(stopped)
    }

    pub fn test(
        &self,
        test: &Test,
        flags: &Flags,
        project: &ProjectFlags,
    ) -> Result<Vec<String>, Diagnostic> {
        let answer =
            self.ask(&Request::Test(test.path().to_owned(), flags.clone()), project, Stdio::piped())?;
        let stopped = |_| vec![format!("the analyzer did not finish ({})", answer.status)];
        Ok(serde_json::from_slice(&answer.stdout).unwrap_or_else(stopped))
    }

    fn ask(&self, request: &Request, project: &ProjectFlags, results: Stdio) -> Result<Output, Diagnostic> {
        let ask = || {
            let mut command = Command::new(&self.path);
            command
                .arg(DELEGATE)
                .arg(serde_json::to_string(request)?)
                .arg(serde_json::to_string(project)?)
                .args(SizeFlags::in_force())
                .stdout(results)
                .spawn()?
                .wait_with_output()
        };
        ask().map_err(|error| {
            Diagnostic::error("build", format!("cannot run `{}`: {error}", self.path.display()))
        })
    }
}

fn digest(content: &impl Hash) -> String {
    let mut hasher = DefaultHasher::new();
    content.hash(&mut hasher);
    format!("{:016x}", hasher.finish())
}
