//! Writes the specs in the docs to files, so that they can be compiled and run like any other.

use std::path::{Path, PathBuf};
use std::{fs, io};

use crate::markdown::{self, Role};

/// Returns the specs. Each ends in a comment with its place, so that its lines keep their numbers.
pub fn extract(into: &Path) -> io::Result<Vec<PathBuf>> {
    if into.exists() {
        fs::remove_dir_all(into)?;
    }
    println!("cargo::rerun-if-changed=../docs");
    let mut specs = Vec::new();
    for page in markdown::pages(Path::new("..")) {
        println!("cargo::rerun-if-changed=../{}", page.path.display());
        let folder = into.join(page.path.file_stem().unwrap_or_default());
        for (position, block) in page.blocks.iter().enumerate() {
            match &block.role {
                Role::File(name) => write(&folder.join(name), &block.text)?,
                Role::Spec => {
                    let path = folder.join(format!("block-{position}.rbt"));
                    write(&path, &format!("{}// {}:{}\n", block.text, page.path.display(), block.line))?;
                    specs.push(path);
                }
                Role::Session => {}
            }
        }
    }
    Ok(specs)
}

fn write(path: &Path, text: &str) -> io::Result<()> {
    fs::create_dir_all(path.with_file_name(""))?;
    fs::write(path, text)
}
