//! Findlib's `META` files, and the `dune-package` files beside them.

use std::path::{Path, PathBuf};

use crate::ocaml::build::dune::main_module;
use crate::text;

#[derive(Default)]
pub struct Package {
    pub folder: PathBuf,
    pub version: String,
    pub requires: Vec<String>,
    pub is_rewriter: bool,
    pub runtime_libraries: Vec<String>,
    /// The module that wraps the others, if dune says so.
    pub main_module: Option<String>,
}

/// `variable(predicates) = "value"`, in the subpackage at `path`.
struct Setting<'t> {
    path: Vec<&'t str>,
    variable: &'t str,
    predicates: Vec<&'t str>,
    value: &'t str,
}

/// A package such as `lwt.unix` in one folder of the search path.
pub fn find(root: &Path, name: &str) -> Option<Package> {
    let parts: Vec<&str> = name.split('.').collect();
    let (home, path) = (root.join(parts[0]), &parts[1..]);
    let files = [
        home.join("META"),
        root.join(format!("META.{}", parts[0])),
        root.join(format!("METAS/META.{}", parts[0])),
    ];
    let source = files.iter().filter(|file| file.is_file()).find_map(|file| text::read(file).ok())?;
    let settings = settings(&source.text);
    let values = |path: &[&str], variable: &str| -> Vec<&str> {
        // What holds only for the toplevel, or inside a ppx driver, is not for a program.
        let is_for_programs =
            |it: &&Setting| !it.predicates.iter().any(|it| ["toploop", "ppx_driver"].contains(it));
        let own = settings.iter().filter(|it| it.path == path && it.variable == variable);
        own.filter(is_for_programs).map(|it| it.value).collect()
    };
    let words = |variable| values(path, variable).into_iter().flat_map(|it| it.split([' ', ',', '\n', '\t']));
    let names = |variable| words(variable).filter(|word| !word.is_empty()).map(str::to_owned).collect();
    if !path.is_empty() && !settings.iter().any(|setting| setting.path == path) {
        return None;
    }
    let descend = |folder: PathBuf, depth| match values(&path[..depth], "directory").first() {
        Some(directory) if directory.starts_with(['+', '^']) => standard_folder(root).join(&directory[1..]),
        Some(directory) => folder.join(directory),
        None => folder,
    };
    Some(Package {
        folder: (0..=path.len()).fold(home.clone(), descend),
        version: [values(path, "version"), values(&[], "version")]
            .concat()
            .first()
            .copied()
            .unwrap_or_default()
            .to_owned(),
        requires: names("requires"),
        is_rewriter: words("library_kind").any(|kind| kind.starts_with("ppx"))
            || words("ppx").next().is_some(),
        runtime_libraries: names("ppx_runtime_deps"),
        main_module: main_module(&home.join("dune-package"), name),
    })
}

/// A switch keeps the standard library in `ocaml`, and a system among the packages.
fn standard_folder(root: &Path) -> PathBuf {
    Some(root.join("ocaml")).filter(|folder| folder.join("stdlib.mli").is_file()).unwrap_or(root.to_owned())
}

fn settings(text: &str) -> Vec<Setting<'_>> {
    let (mut found, mut path, mut rest) = (Vec::new(), Vec::new(), text);
    // Every value and every name of a subpackage is quoted, and what precedes the quote says which it is.
    while let Some(start) = rest.find(['"', '#']) {
        let (before, after) = (&rest[..start], &rest[start + 1..]);
        let is_between = |letter: char| letter.is_whitespace() || "()".contains(letter);
        let closed =
            before.chars().take_while(|&letter| is_between(letter)).filter(|&letter| letter == ')').count();
        path.truncate(path.len().saturating_sub(closed));
        let (value, later) =
            after.split_once(if rest[start..].starts_with('#') { '\n' } else { '"' }).unwrap_or((after, ""));
        let mut words =
            before.split(|it: char| it.is_whitespace() || "(),+=".contains(it)).filter(|it| !it.is_empty());
        match words.next() {
            Some("package") => path.push(value),
            Some(variable) => {
                found.push(Setting { path: path.clone(), variable, predicates: words.collect(), value })
            }
            None => {}
        }
        rest = later;
    }
    found
}
