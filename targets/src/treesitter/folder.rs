//! Compiles and loads the tree-sitter grammar in a folder. That runs native code, so only a folder that the
//! command line names may come here.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::{env, fs};

use ignore::WalkBuilder;
use rabbit_runtime::diagnostic::Diagnostic;
use serde_json::Value;
use tree_sitter::Language;
use tree_sitter_loader::{CompileConfig, Loader};

use super::TreeSitter;

impl TreeSitter {
    /// `folder` holds `src/parser.c`, as `tree-sitter generate` leaves it. The compiled parser is kept in `cache`.
    pub fn from_folder(folder: &Path, cache: &Path) -> Result<Self, Diagnostic> {
        open(folder, cache).map_err(|reason| {
            let message = format!("cannot load the tree-sitter grammar in `{}`: {reason}", folder.display());
            Diagnostic::error("tree-sitter", message)
        })
    }
}

fn open(folder: &Path, cache: &Path) -> Result<TreeSitter, String> {
    let read = |name: &str| {
        fs::read_to_string(folder.join("src").join(name))
            .map_err(|error| format!("src/{name}: {error}; `tree-sitter generate` writes that file"))
    };
    let (node_types, parser) = (read("node-types.json")?, read("parser.c")?);
    let name = language_name(&parser).ok_or("src/parser.c defines no language")?;
    let language = load(folder, name, cache)?;
    let extensions = extensions(folder, name);
    TreeSitter::new(name, &extensions.iter().map(String::as_str).collect::<Vec<_>>(), language, &node_types)
}

/// The last function of a generated parser is `tree_sitter_NAME(void)`.
fn language_name(parser: &str) -> Option<&str> {
    let (_, rest) = parser.rsplit_once("*tree_sitter_")?;
    let (name, _) = rest.split_once('(')?;
    name.chars().all(|letter| letter.is_ascii_alphanumeric() || letter == '_').then_some(name)
}

fn load(folder: &Path, name: &str, cache: &Path) -> Result<Language, String> {
    let library =
        cache.join(format!("{name}-{:016x}", digest(folder))).with_extension(env::consts::DLL_EXTENSION);
    if !library.exists() {
        compile(&folder.join("src"), name, &library, cache)?;
    }
    Loader::load_language(&library, &format!("tree_sitter_{name}")).map_err(|error| error.to_string())
}

/// The library gets its place only when it is whole, so runs that overlap cannot see half of one.
fn compile(sources: &Path, name: &str, library: &Path, cache: &Path) -> Result<(), String> {
    let unwritable = |error| format!("cannot write to `{}`: {error}", cache.display());
    let scratch = fs::create_dir_all(cache).and_then(|()| tempfile::tempdir_in(cache)).map_err(unwritable)?;
    let built = scratch.path().join(name).with_extension(env::consts::DLL_EXTENSION);
    let config =
        CompileConfig { name: name.to_owned(), ..CompileConfig::new(sources, None, Some(built.clone())) };
    Loader::with_parser_lib_path(cache.to_owned())
        .load_language_at_path_with_name(config)
        .map_err(|error| format!("it does not compile with the system's C compiler: {error}"))?;
    fs::rename(built, library).map_err(unwritable)
}

/// Of the C sources. A repository with several grammars keeps what they share in `common`, beside them.
fn digest(folder: &Path) -> u64 {
    let mut walk = WalkBuilder::new(folder.join("src"));
    walk.add(folder.join("../common")).standard_filters(false).follow_links(true).sort_by_file_name(Ord::cmp);
    let mut hasher = DefaultHasher::new();
    for entry in walk.build().flatten() {
        if entry.path().extension().is_some_and(|extension| extension == "c" || extension == "h") {
            (entry.file_name(), fs::read(entry.path()).ok()).hash(&mut hasher);
        }
    }
    hasher.finish()
}

/// The `file-types` that a manifest in the folder, or up to two above it, gives this grammar.
fn extensions(folder: &Path, name: &str) -> Vec<String> {
    let entries = |path: PathBuf, key: &str| {
        let manifest: Value = serde_json::from_slice(&fs::read(path).ok()?).ok()?;
        manifest[key].as_array().cloned()
    };
    let current =
        [".", "..", "../.."].map(|above| entries(folder.join(above).join("tree-sitter.json"), "grammars"));
    let named = current.into_iter().flatten().flatten().find(|grammar| grammar["name"] == name);
    let grammar = named.or_else(|| entries(folder.join("package.json"), "tree-sitter")?.into_iter().next());
    grammar.and_then(|it| serde_json::from_value(it["file-types"].clone()).ok()).unwrap_or_default()
}
