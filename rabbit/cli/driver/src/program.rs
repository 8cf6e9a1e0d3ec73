//! From paths to a tree: which target reads them, and whether the analyzers agree with it.

use std::path::PathBuf;
use std::sync::Arc;

use rabbit_runtime::analyzer::{Analyzer, Options, Outcome};
use rabbit_runtime::diagnostic::{Diagnostic, Diagnostics};
use rabbit_runtime::fault::Fault;
use rabbit_runtime::tree::Tree;
use rabbit_targets::{Input, Target, text};

use crate::InputFlags;

pub fn named_target(name: &str) -> Result<&'static dyn Target, Diagnostic> {
    rabbit_targets::named(name).ok_or_else(|| {
        Diagnostic::error("unknown-target", format!("no target is named `{name}`"))
            .help(format!("the targets are {}", target_names().join(", ")))
    })
}

pub fn target_names() -> Vec<String> {
    rabbit_targets::all().iter().map(|target| target.name().to_owned()).collect()
}

/// The target that `--target` names, or else the one that the paths suggest, if they suggest any.
pub fn target(paths: &[PathBuf], flags: &InputFlags) -> Result<Option<&'static dyn Target>, Diagnostic> {
    for path in paths {
        path.metadata().map_err(|error| text::unreadable(path, &error))?;
    }
    if let Some(name) = &flags.target {
        return named_target(name).map(Some);
    }
    let mut suggested = paths.iter().filter_map(|path| Some((path, rabbit_targets::for_path(path)?)));
    let Some((first, target)) = suggested.next() else { return Ok(None) };
    match suggested.find(|(_, other)| other.name() != target.name()) {
        Some((second, _)) => {
            let (first, second) = (first.display(), second.display());
            Err(Diagnostic::error(
                "mixed-targets",
                format!("`{first}` and `{second}` are in different languages"),
            ))
        }
        None => Ok(Some(target)),
    }
}

/// The complaint about paths that suggest no target.
pub fn unknown_language(paths: &[PathBuf]) -> Diagnostic {
    let path = paths.first().cloned().unwrap_or_default();
    let help = match path.extension().is_some_and(|extension| extension == "rbt") {
        true => "that is a spec: pass it with `-a`, or run it with `solve`".to_owned(),
        false => format!("name its language with `--target`: {}", target_names().join(", ")),
    };
    Diagnostic::error("unknown-target", format!("cannot tell the language of `{}`", path.display()))
        .help(help)
}

/// Reads a program that all of `analyzers` can run on. With no paths, none of them may need one.
pub fn load(
    paths: &[PathBuf],
    flags: &InputFlags,
    analyzers: &[&dyn Analyzer],
) -> Result<Arc<Tree>, Diagnostics> {
    let mut needs = analyzers.iter().filter_map(|analyzer| Some((analyzer.name(), analyzer.target()?)));
    if paths.is_empty() {
        let Some((name, needed)) = needs.next() else { return Ok(Arc::new(Tree::empty())) };
        let message = format!("`{name}` reads a program in {needed}, and none was given");
        return Err(Diagnostic::error("missing-program", message).into());
    }
    let target = match (target(paths, flags)?, needs.clone().next()) {
        (Some(target), _) => target,
        (None, Some((_, needed))) => named_target(needed)?,
        (None, None) => return Err(unknown_language(paths).into()),
    };
    if let Some((name, needed)) = needs.find(|&(_, needed)| needed != target.name()) {
        let message = format!("`{name}` reads {needed}, but `{}` is {}", paths[0].display(), target.name());
        return Err(Diagnostic::error("wrong-target", message).into());
    }
    let input = Input { paths: paths.to_vec(), models: flags.models.clone(), exports: flags.exports };
    target.load(&input).map(Arc::new)
}

/// An analyzer with no target is not shown the program.
pub fn run(analyzer: &dyn Analyzer, tree: &Arc<Tree>, options: &Options) -> Result<Outcome, Fault> {
    match analyzer.target() {
        Some(_) => analyzer.run(tree, options),
        None => analyzer.run(&Arc::new(Tree::empty()), options),
    }
}
