//! Where mutation starts: the project's own test files and examples, and `seeds/` for what those lack.

use std::fs;
use std::path::{Path, PathBuf};

use crate::NEXT_FILE;

/// Larger files are slow to try, and hold nothing that smaller ones do not.
const MAX_BYTES: usize = 6_000;

const SPEC_FOLDERS: [&str; 4] = ["tests/specs", "tests/verify", "analyses/examples", "analyses/lib"];

pub fn specs() -> Vec<Vec<u8>> {
    let texts = texts(&SPEC_FOLDERS, "rbt").chain(examples_in_docs("rabbit"));
    small(texts.map(|text| without_comments(&text, "//", "")))
}

pub fn lambda_terms() -> Vec<Vec<u8>> {
    small(texts(&["tests/specs", "tests/fuzz/seeds", "analyses/examples"], "lam"))
}

/// Each `grammar` declaration, with the first program that its spec is tested on.
pub fn grammars() -> Vec<Vec<u8>> {
    let seeds = files(&SPEC_FOLDERS, "rbt").into_iter().filter_map(|(path, text)| {
        let (rules, _) = text.split_once("\ngrammar ")?.1.split_once("\nend")?;
        let name = text.lines().find_map(|line| line.strip_prefix("// program "));
        let program = name.and_then(|name| fs::read_to_string(path.with_file_name(name)).ok());
        let rules = without_comments(rules, "//", "");
        Some(format!("grammar {rules}end{NEXT_FILE}{}", program.unwrap_or_default()))
    });
    small(seeds)
}

pub fn json_trees() -> Vec<Vec<u8>> {
    small(texts(&["tests/fuzz/seeds"], "json").chain(examples_in_docs("json")))
}

pub fn ocaml_programs() -> Vec<Vec<u8>> {
    let programs = texts(&["tests/ocaml", "targets/tests/ocaml/cases"], "ml");
    let programs = programs.map(|text| without_comments(&text, "(*", "*)"));
    small(programs.chain(texts(&["tests/fuzz/seeds"], "project")))
}

/// The path and the text of each file with this extension, below some folders of the checkout.
pub fn files(folders: &[&str], extension: &str) -> Vec<(PathBuf, String)> {
    let checkout = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let mut waiting: Vec<PathBuf> = folders.iter().map(|folder| checkout.join(folder)).collect();
    let mut found = Vec::new();
    while let Some(path) = waiting.pop() {
        if path.is_dir() {
            let entries = fs::read_dir(&path).expect("the checkout can be read");
            waiting.extend(entries.flatten().map(|entry| entry.path()));
        } else if path.extension().is_some_and(|it| it == extension) {
            let bytes = fs::read(&path).expect("the checkout can be read");
            found.push((path, String::from_utf8_lossy(&bytes).into_owned()));
        }
    }
    found.sort();
    found
}

fn texts(folders: &[&str], extension: &str) -> impl Iterator<Item = String> {
    files(folders, extension).into_iter().map(|(_, text)| text)
}

fn examples_in_docs(language: &str) -> Vec<String> {
    let fence = format!("```{language}");
    let example = |rest: &str| Some(rest.split_once('\n')?.1.split_once("```")?.0.to_owned());
    let in_page = |page: String| page.split(&fence).skip(1).filter_map(example).collect::<Vec<_>>();
    texts(&["docs"], "md").flat_map(in_page).collect()
}

/// Drops the comments that end a line, since a change in one is a wasted try.
fn without_comments(text: &str, opener: &str, closer: &str) -> String {
    let code = text.lines().map(|line| match line.split_once(opener) {
        Some((code, comment)) if comment.starts_with(' ') && comment.ends_with(closer) => code.trim_end(),
        _ => line,
    });
    code.filter(|line| !line.is_empty()).flat_map(|line| [line, "\n"]).collect()
}

fn small(texts: impl Iterator<Item = String>) -> Vec<Vec<u8>> {
    texts.filter(|text| text.len() <= MAX_BYTES).map(String::into_bytes).collect()
}
