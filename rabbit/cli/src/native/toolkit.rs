//! The crates that every built analyzer depends on, as `rabbit` carries them inside itself.

use std::path::Path;

use include_dir::Dir;
use toml::{Table, Value};

use crate::files::Files;

type Sources = (&'static str, &'static [(&'static str, Dir<'static>)]);

pub static CRATES: [(&str, &Sources); 4] = [
    ("rabbit-driver", &rabbit_driver::SOURCES),
    ("rabbit-grammar", &rabbit_grammar::SOURCES),
    ("rabbit-runtime", &rabbit_runtime::SOURCES),
    ("rabbit-targets", &rabbit_targets::SOURCES),
];

/// One folder for each crate, named after it.
pub fn files() -> Files {
    let mut files = Files::new();
    for (name, (manifest, folders)) in CRATES {
        files.insert(Path::new(name).join("Cargo.toml"), standalone_manifest(name, manifest).into());
        for (folder, content) in *folders {
            add(&mut files, &Path::new(name).join(folder), content);
        }
    }
    files
}

fn add(files: &mut Files, root: &Path, folder: &Dir) {
    files.extend(folder.files().map(|file| (root.join(file.path()), file.contents().to_vec())));
    folder.dirs().for_each(|inner| add(files, root, inner));
}

/// The embedded manifest is a workspace member's or a published package's. Of either, this keeps what
/// building the library needs, and points it at the crates beside it.
fn standalone_manifest(name: &str, embedded: &str) -> String {
    let mut manifest: Table = embedded.parse().expect("cargo has read this manifest");
    manifest.retain(|section, _| ["dependencies", "features", "target"].contains(&section));
    if let Some(Value::Table(dependencies)) = manifest.get_mut("dependencies") {
        for (sibling, _) in CRATES {
            if let Some(Value::Table(dependency)) = dependencies.get_mut(sibling) {
                dependency.retain(|key, _| key == "features");
                dependency.insert("path".to_owned(), format!("../{sibling}").into());
            }
        }
    }
    let license = env!("CARGO_PKG_LICENSE");
    format!("{}license = \"{license}\"\n\n{manifest}", package_section(name))
}

pub fn package_section(name: &str) -> String {
    format!("[package]\nname = \"{name}\"\nversion = \"{}\"\nedition = \"2024\"\n", env!("CARGO_PKG_VERSION"))
}
