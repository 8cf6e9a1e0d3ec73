//! Each file or folder in `cases` is a program, with what to expect of it in comments:
//!
//! - `(* has: TEXT *)` and `(* lacks: TEXT *)`: a part of the core, as `show` writes it;
//! - `(* assumes: SUBJECT *)`: one of the assumptions, all of which must be listed;
//! - `(* error: TEXT *)`: a part of the message, if it must not load;
//! - `(* with: exports *)`, and `(* with: models *)` for the folder `.models` inside it.

mod coverage;
mod listed;
mod mutants;
mod show;
mod sizes;

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use rabbit_runtime::diagnostic::Diagnostics;
use rabbit_runtime::tree::Tree;
use rabbit_targets::ocaml::Ocaml;
use rabbit_targets::{Input, Target};

#[test]
fn cases_lower_as_they_say() {
    let cases = entries(&Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/ocaml/cases"));
    assert!(!cases.is_empty());
    let failures: Vec<String> = cases.iter().filter_map(|case| check(case).err()).collect();
    assert!(failures.is_empty(), "{}", failures.join("\n\n"));
}

#[test]
fn every_model_loads() {
    let models = entries(&Path::new(env!("CARGO_MANIFEST_DIR")).join("models"));
    let names =
        models.iter().filter(|path| path.is_file()).map(|path| path.file_stem().unwrap().to_str().unwrap());
    let public = names.filter(|&name| name != "prim" && !name.starts_with("model_"));
    let pack = |name: &str| format!("let _ = (module {}{} : ANY)\n", name[..1].to_uppercase(), &name[1..]);
    let tree = load_text(&public.map(pack).collect::<String>()).unwrap_or_else(|errors| panic!("{errors}"));
    let unknowns = tree.nodes().filter(|&node| tree.constructor(node).name.as_str() == "Unknown");
    let subjects: BTreeSet<&str> = unknowns.map(|node| tree.text(node, 0).as_str()).collect();
    let is_defined = |subject: &str| {
        let name = subject.rsplit('.').next().unwrap();
        let binders = tree.nodes().filter(|&node| tree.constructor(node).name.as_str() == "Binder");
        binders.map(|node| tree.text(node, 0)).any(|binder| binder.as_str() == name)
    };
    // A model that calls `unknown` gives its own name. Any other subject is a name that did not resolve.
    let unresolved: Vec<&str> = subjects.into_iter().filter(|subject| !is_defined(subject)).collect();
    assert_eq!(unresolved, [""; 0]);
}

fn check(case: &Path) -> Result<(), String> {
    let text = all_text(case);
    let said = |key: &str| -> Vec<&str> {
        let comments = text.lines().filter_map(|line| line.strip_prefix("(* ")?.strip_suffix(" *)"));
        comments.filter_map(|comment| comment.strip_prefix(key)?.strip_prefix(": ")).collect()
    };
    assert!(
        ["has", "lacks", "assumes", "error"].iter().any(|key| !said(key).is_empty()),
        "{case:?} says nothing"
    );
    let models = said("with").contains(&"models").then(|| case.join(".models"));
    let exports = said("with").contains(&"exports");
    let input = Input { paths: vec![case.to_owned()], models: models.into_iter().collect(), exports };
    let mut wrong: Vec<String> = Vec::new();
    let (output, wanted) = match Ocaml.load(&input) {
        Ok(tree) => {
            let assumed: BTreeSet<&str> = tree.assumptions().iter().map(|it| it.subject.as_str()).collect();
            if assumed != said("assumes").into_iter().collect() {
                wrong.push(format!("assumes {assumed:?}"));
            }
            wrong.extend(said("error").iter().map(|_| "loads".to_owned()));
            (show::program(&tree), said("has"))
        }
        Err(errors) => {
            wrong.extend(said("error").is_empty().then(|| "does not load".to_owned()));
            (errors.to_string(), said("error"))
        }
    };
    wrong.extend(wanted.iter().filter(|&it| !output.contains(it)).map(|it| format!("lacks {it}")));
    wrong.extend(said("lacks").iter().filter(|&it| output.contains(it)).map(|it| format!("has {it}")));
    if wrong.is_empty() { Ok(()) } else { Err(format!("{}\n{}\n{output}", case.display(), wrong.join("\n"))) }
}

fn load_text(text: &str) -> Result<Tree, Diagnostics> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("main.ml");
    fs::write(&path, text).unwrap();
    Ocaml.load(&Input { paths: vec![path], ..Input::default() })
}

fn all_text(path: &Path) -> String {
    if path.is_dir() {
        entries(path).iter().map(|it| all_text(it)).collect()
    } else {
        fs::read_to_string(path).unwrap()
    }
}

fn entries(folder: &Path) -> Vec<PathBuf> {
    let mut paths: Vec<PathBuf> = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    paths
}
