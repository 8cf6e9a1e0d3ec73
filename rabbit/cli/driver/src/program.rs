//! From paths to a tree: which target reads them, and whether the analyzers agree with it.
//!
//! Only a flag can make Rabbit load native code or run a command. Nothing in a spec or among a program's files can.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use rabbit_runtime::Symbol;
use rabbit_runtime::analyzer::{Analyzer, Goal, Options, Outcome};
use rabbit_runtime::diagnostic::{Diagnostic, Diagnostics};
use rabbit_runtime::fault::Fault;
use rabbit_runtime::findings::{Annex, Finding, Severity};
use rabbit_runtime::source::Span;
use rabbit_runtime::tree::{Node, Tree};
use rabbit_targets::grammar::GrammarTarget;
use rabbit_targets::json::{self, JsonTarget};
use rabbit_targets::project::{Project, Single};
use rabbit_targets::treesitter::TreeSitter;
use rabbit_targets::{Input, Target, files, text};

use crate::testing::is_spec;
use crate::{InputFlags, ProjectFlags, cache_folder, interrupt};

/// What `--target` means: a target's name, the folder of a tree-sitter grammar, or a JSON file with a schema.
pub fn named_target(name: &str) -> Result<&'static dyn Target, Diagnostic> {
    let path = Path::new(name);
    match rabbit_targets::named(name) {
        Some(target) => Ok(target),
        None if path.is_dir() => TreeSitter::from_folder(path, &cache_folder()?.join("grammars")).map(keep),
        None if is_json(path) => JsonTarget::from_file(path).map(keep),
        None => {
            Err(Diagnostic::error("unknown-target", format!("no target is named `{name}`")).help(format!(
                "the targets are {}; a tree-sitter grammar's folder or a JSON schema adds one",
                target_names().join(", ")
            )))
        }
    }
}

/// Whether [`named_target`] has a meaning for `name`.
pub fn is_known(name: &str) -> bool {
    rabbit_targets::named(name).is_some() || Path::new(name).is_dir() || is_json(Path::new(name))
}

fn is_json(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension == "json")
}

/// The language of the `grammar` that an analyzer carries, if it does.
pub fn grammar_target(analyzer: &dyn Analyzer) -> Result<Option<&'static dyn Target>, Diagnostic> {
    analyzer.grammar().map(|encoded| GrammarTarget::decode(encoded).map(keep)).transpose()
}

/// Targets last as long as the process, as the code of a loaded grammar does.
fn keep(target: impl Target + 'static) -> &'static dyn Target {
    Box::leak(Box::new(target))
}

pub fn target_names() -> Vec<String> {
    rabbit_targets::all().iter().map(|target| target.name().to_owned()).collect()
}

/// The target that the flags name, or else the one that the paths suggest, if they suggest any.
pub fn target(paths: &[PathBuf], flags: &InputFlags) -> Result<Option<&'static dyn Target>, Diagnostic> {
    for path in paths {
        path.metadata().map_err(|error| text::unreadable(path, &error))?;
    }
    if let Some(command) = &flags.front_end {
        return JsonTarget::from_command(command, flags.patience.0, interrupt::end_descendants)
            .map(keep)
            .map(Some);
    }
    match (&flags.target, paths) {
        (Some(name), _) => named_target(name).map(Some),
        (None, [path, ..]) if json::is_tree_file(path) => JsonTarget::from_file(path).map(keep).map(Some),
        (None, _) => suggested_target(paths),
    }
}

fn suggested_target(paths: &[PathBuf]) -> Result<Option<&'static dyn Target>, Diagnostic> {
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
    let help = match is_spec(&path) {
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
    open(paths, flags, &ProjectFlags::default(), analyzers)?.whole().map(Arc::new)
}

/// The same, where the paths may hold several programs.
pub fn open(
    paths: &[PathBuf],
    flags: &InputFlags,
    project: &ProjectFlags,
    analyzers: &[&dyn Analyzer],
) -> Result<Box<dyn Project>, Diagnostics> {
    let mut readers = analyzers.iter().filter_map(|&analyzer| Some((analyzer, analyzer.target()?)));
    if paths.is_empty() {
        let Some((analyzer, needed)) = readers.next() else { return Ok(Single::project(Tree::empty())) };
        let message = format!("`{}` reads a program in {needed}, and none was given", analyzer.name());
        return Err(Diagnostic::error("missing-program", message).into());
    }
    let target = choose_target(paths, flags, readers.clone().next())?;
    for (analyzer, needed) in readers {
        check_agreement(analyzer, needed, target, &paths[0])?;
    }
    open_with(target, paths, flags, project)
}

/// Reads a program whose target is known.
pub fn read(target: &dyn Target, paths: &[PathBuf], flags: &InputFlags) -> Result<Arc<Tree>, Diagnostics> {
    open_with(target, paths, flags, &ProjectFlags::default())?.whole().map(Arc::new)
}

/// The same, where the paths may hold several programs.
pub fn open_with(
    target: &dyn Target,
    paths: &[PathBuf],
    flags: &InputFlags,
    project: &ProjectFlags,
) -> Result<Box<dyn Project>, Diagnostics> {
    let project = target.open(&input(paths, flags), &project.selection())?;
    if rabbit_targets::is_built_in(target) {
        return Ok(project);
    }
    let tree = project.whole()?;
    check_tree(&tree, target)?;
    Ok(Single::project(tree))
}

fn input(paths: &[PathBuf], flags: &InputFlags) -> Input {
    Input { paths: paths.to_vec(), models: flags.models.clone(), exports: flags.exports }
}

/// `reader` is an analyzer that reads the program, with the name of its target.
fn choose_target(
    paths: &[PathBuf],
    flags: &InputFlags,
    reader: Option<(&dyn Analyzer, &str)>,
) -> Result<&'static dyn Target, Diagnostic> {
    let Some((analyzer, needed)) = reader else {
        return target(paths, flags)?.ok_or_else(|| unknown_language(paths));
    };
    // Otherwise `--target` names a spec, whose grammar the analyzer has been given.
    let is_named = flags.front_end.is_some() || flags.target.as_deref().is_some_and(is_known);
    if !is_named && let Some(declared) = grammar_target(analyzer)? {
        return Ok(declared);
    }
    let found = target(paths, flags)?;
    // Folders can hold several languages.
    let is_there = |target| {
        !is_named
            && paths.iter().all(|path| path.is_dir())
            && files::all(target, &input(paths, flags)).is_ok()
    };
    match (found, rabbit_targets::named(needed)) {
        (Some(found), Some(wanted)) if found.name() != needed && is_there(wanted) => Ok(wanted),
        (Some(target), _) | (None, Some(target)) => Ok(target),
        (None, None) => {
            let message = format!("`{}` reads {needed}, which is not built in", analyzer.name());
            Err(Diagnostic::error("unknown-target", message).help("add it with `--target` or `--front-end`"))
        }
    }
}

fn check_agreement(
    analyzer: &dyn Analyzer,
    needed: &str,
    target: &dyn Target,
    path: &Path,
) -> Result<(), Diagnostic> {
    let name = analyzer.name();
    if needed != target.name() {
        let message = format!("`{name}` reads {needed}, but `{}` is {}", path.display(), target.name());
        return Err(Diagnostic::error("wrong-target", message));
    }
    if analyzer.fingerprint().is_some_and(|compiled| compiled != target.schema().fingerprint()) {
        let message = format!("`{name}` was compiled for another schema of {needed} than this target has");
        let help = "compile it for this one, with `--engine interp` or `rabbit build --target`";
        return Err(Diagnostic::error("wrong-target", message).help(help));
    }
    Ok(())
}

/// What a tree's builder cannot check, for a front end that is not ours.
fn check_tree(tree: &Tree, target: &dyn Target) -> Result<(), Diagnostic> {
    let is_text =
        |span: Span| tree.sources().get(span.file).is_some_and(|it| it.text.get(span.bytes()).is_some());
    let mut spans =
        tree.nodes().map(|node| tree.span(node)).chain(tree.assumptions().iter().map(|it| it.span));
    let reason = match spans.find(|&span| !is_text(span)) {
        _ if tree.schema().fingerprint() != target.schema().fingerprint() => "has another schema".to_owned(),
        Some(span) => format!("has a span, {:?} of file {}, outside its text", span.bytes(), span.file.0),
        None => return Ok(()),
    };
    Err(Diagnostic::error("malformed-tree", format!("the tree from `{}` {reason}", target.name())))
}

/// An analyzer with no target is not shown the program. A file that did not parse is never a pass.
pub fn run(analyzer: &dyn Analyzer, tree: &Arc<Tree>, options: &Options) -> Result<Outcome, Fault> {
    Ok(run_with_annex(analyzer, tree, options)?.0)
}

pub(crate) fn run_with_annex(
    analyzer: &dyn Analyzer,
    tree: &Arc<Tree>,
    options: &Options,
) -> Result<(Outcome, Annex), Fault> {
    if analyzer.target().is_none() {
        return analyzer.run_with_annex(&Arc::new(Tree::empty()), options);
    }
    let unparsed = unparsed_files(tree);
    if let (Some(first), Goal::Values | Goal::Tables | Goal::Flows) = (unparsed.first(), options.goal) {
        let place = tree.sources().locate(tree.span(first.node));
        return Err(Fault::spec(format!("{place}: {}", first.message)));
    }
    let (mut outcome, annex) = analyzer.run_with_annex(tree, options)?;
    outcome.findings.extend(unparsed);
    Ok((outcome, annex))
}

fn unparsed_files(tree: &Tree) -> Vec<Finding> {
    let Some(kind) = tree.schema().unparsed else { return Vec::new() };
    let finding = |node: Node| Finding {
        rule: Symbol::new("unparsed-file"),
        severity: Severity::Error,
        subject: Symbol::new("not analyzed"),
        message: tree.text(node, 0),
        node,
        trace: Vec::new(),
    };
    tree.children(tree.root()).filter(|&node| tree.kind(node) == kind).map(finding).collect()
}
