//! The examples in README.md and docs/*.md. They run as tests, and a block's info string says how:
//!
//! - `rabbit` (or `rbt`): a spec, run on both engines as `rabbit test` runs it. So it needs an expectation:
//!   `// expect`, `// refuse` or `// fault`. An error or a warning that it does not expect fails it.
//! - `LANGUAGE file=NAME`: writes the file `NAME`, for later blocks to use. `append=NAME` adds to it instead.
//!   A spec block sees the last version of each of its page's files, through `// program` and `import`.
//! - `console`: each `$ command` line runs in `sh`, and the lines below it are its output: standard error,
//!   then standard output, then `[exit N]` unless it succeeds. A line `...` stands for any lines. Each page
//!   starts in an empty folder, and `$ cd DIR` lasts.
//! - `rabbit unchecked` and `console unchecked` are not run. Keep them rare. Other blocks are just text.
//!
//! Spec blocks run in `suite/docs.rs`. Sessions need the binary, so they run among the command line's tests.

use std::fs;
use std::path::{Path, PathBuf};

pub struct Page {
    /// From the root of the checkout.
    pub path: PathBuf,
    pub blocks: Vec<Block>,
}

pub struct Block {
    pub line: usize,
    pub role: Role,
    /// A file's whole text, even where the block only appends to it.
    pub text: String,
}

#[derive(PartialEq)]
pub enum Role {
    Spec,
    File(String),
    Session,
}

/// # Panics
/// If a page cannot be read, or has a block that would go untested.
pub fn pages(root: &Path) -> Vec<Page> {
    let docs = fs::read_dir(root.join("docs")).expect("the docs can be listed");
    let mut paths: Vec<_> = docs.map(|entry| Path::new("docs").join(entry.unwrap().file_name())).collect();
    paths.push("README.md".into());
    paths.retain(|path| path.extension() == Some("md".as_ref()) && root.join(path).is_file());
    paths.sort();
    let page = |path: PathBuf| match blocks(&fs::read_to_string(root.join(&path)).unwrap()) {
        Ok(blocks) => Page { path, blocks },
        Err((line, problem)) => panic!("{}:{line}: {problem}", path.display()),
    };
    paths.into_iter().map(page).collect()
}

/// An error is a line, and what is wrong there.
pub fn blocks(markdown: &str) -> Result<Vec<Block>, (usize, &'static str)> {
    let mut blocks: Vec<Block> = Vec::new();
    let mut lines = (1..).zip(markdown.lines());
    while let Some((line, opening)) = lines.next() {
        let Some(info) = opening.trim_start().strip_prefix("```") else { continue };
        let indent = &opening[..opening.len() - opening.trim_start().len()];
        let body = lines.by_ref().map(|(_, text)| text).take_while(|text| text.trim() != "```");
        let mut text: String =
            body.flat_map(|text| [text.strip_prefix(indent).unwrap_or(text), "\n"]).collect();
        let role = match info.split([' ', '=']).collect::<Vec<_>>()[..] {
            ["rabbit" | "rbt"] => Role::Spec,
            ["console"] => Role::Session,
            [_] | [_, "unchecked"] => continue,
            [_, "file", name] => Role::File(name.to_owned()),
            [_, "append", name] => {
                let role = Role::File(name.to_owned());
                let earlier = blocks.iter().rfind(|block| block.role == role);
                text = earlier.ok_or((line, "no block has written this file"))?.text.clone() + "\n" + &text;
                role
            }
            _ => return Err((line, "expected `file=NAME`, `append=NAME` or `unchecked` after the language")),
        };
        blocks.push(Block { line, role, text });
    }
    match blocks.last() {
        Some(Block { line, role: Role::File(_), .. }) => Err((*line, "no later block uses this file")),
        _ => Ok(blocks),
    }
}
