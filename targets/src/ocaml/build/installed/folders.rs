//! Where OCaml libraries are installed.

use std::env;
use std::fs;
use std::path::{Path, PathBuf};

use crate::ocaml::build::Scope;

const SYSTEM: &[&str] = &[
    "/usr/local/lib/ocaml",
    "/usr/lib/ocaml",
    "/usr/lib64/ocaml",
    "/opt/homebrew/lib/ocaml",
    "/opt/local/lib/ocaml",
];

/// `OCAMLPATH`, and then a local switch, or else the current one, or else the system's folders.
pub fn search_path(scope: &Scope) -> Vec<PathBuf> {
    let mut folders: Vec<PathBuf> = env::var_os("OCAMLPATH").iter().flat_map(env::split_paths).collect();
    let local =
        scope.homes().flat_map(Path::ancestors).map(|folder| folder.join("_opam/lib")).find(|it| it.is_dir());
    match local.or_else(current_switch) {
        Some(switch) => folders.push(switch),
        None => folders.extend(SYSTEM.iter().map(PathBuf::from)),
    }
    folders.retain(|folder| folder.is_dir());
    folders
}

fn current_switch() -> Option<PathBuf> {
    if let Some(prefix) = env::var_os("OPAM_SWITCH_PREFIX") {
        return Some(Path::new(&prefix).join("lib"));
    }
    let root = env::var_os("OPAMROOT").map(PathBuf::from).or_else(|| Some(env::home_dir()?.join(".opam")))?;
    let configured = || {
        let settings = fs::read_to_string(root.join("config")).ok()?;
        let line = settings.lines().find_map(|line| line.strip_prefix("switch:"))?;
        Some(line.trim().trim_matches('"').to_owned())
    };
    // The name of a local switch is the path of its project.
    let switch = root.join(env::var("OPAMSWITCH").ok().or_else(configured)?);
    [switch.join("_opam/lib"), switch.join("lib")].into_iter().find(|folder| folder.is_dir())
}
