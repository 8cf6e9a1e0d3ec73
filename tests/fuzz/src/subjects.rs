//! How each kind of input reaches the code that reads it.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::{Arc, LazyLock};

use rabbit_compiler::{Host, syntax};
use rabbit_grammar::Parser;
use rabbit_runtime::diagnostic::{Diagnostic, Diagnostics};
use rabbit_runtime::source::{Origin, SourceFile, Sources};
use rabbit_runtime::tree::Schema;
use rabbit_targets::grammar::GrammarTarget;
use rabbit_targets::json::JsonTarget;
use rabbit_targets::lambda::{self, Lambda};
use rabbit_targets::ocaml::Ocaml;
use rabbit_targets::{Input, Target};
use serde_json::Value;
use tempfile::TempDir;

use crate::{NEXT_FILE, Verdict, promises, seeds};

/// Parsed, checked, lowered and written as Rust. It is not run, since a spec may rightly never end.
pub fn spec(input: &[u8]) -> Verdict {
    match rabbit_compiler::compile(source("input.rbt", &String::from_utf8_lossy(input)), &Library) {
        Ok(spec) => {
            promises::of_diagnostics(spec.warnings());
            assert!(spec.to_rust().contains("Generated"));
            Verdict::Accepted
        }
        Err(errors) => promises::of_refusal(&errors),
    }
}

pub fn lambda(input: &[u8]) -> Verdict {
    promises::of_load(lambda::parse(source("input.lam", &String::from_utf8_lossy(input))))
}

/// A spec with a `grammar`, and then a program in it.
pub fn grammar(input: &[u8]) -> Verdict {
    let text = String::from_utf8_lossy(input);
    let (declaration, program) = text.split_once(NEXT_FILE).unwrap_or((&text, ""));
    let mut sources = Sources::default();
    let file = sources.add(source("input.rbt", declaration));
    let parser = match syntax::parse(file, declaration) {
        Ok((_, grammars)) if grammars.is_empty() => return Verdict::Refused,
        Ok((_, grammars)) => Parser::new(&grammars[0]),
        Err(errors) => Err(errors),
    };
    let schema = match parser {
        Ok(parser) => parser.schema(),
        Err(list) => return promises::of_refusal(&Diagnostics { sources, list }),
    };
    let encoded = schema.grammar.as_deref().expect("an analyzer carries its grammar");
    let target = GrammarTarget::decode(encoded).expect("a grammar that was accepted can be decoded");
    assert_eq!(target.schema().fingerprint(), schema.fingerprint());
    promises::of_load(target.parse(source("program", program)))
}

/// From a file, so that decoding is tried too.
pub fn json(input: &[u8]) -> Verdict {
    if may_name_another_file(input) {
        return Verdict::Refused;
    }
    let path = SCRATCH.with(|folder| folder.write("input.tree.json", input));
    match JsonTarget::from_file(&path) {
        Ok(target) => {
            assert!(target.schema().to_string().contains(target.name()));
            promises::of_load(target.load(&at(path)))
        }
        Err(error) => promises::of_refusal(&error.into()),
    }
}

/// An entry of `files` with no `text` is read from its path, which random input must not choose.
fn may_name_another_file(input: &[u8]) -> bool {
    let Ok(document) = serde_json::from_slice::<Value>(input) else {
        // Rabbit decodes more than UTF-8, and skips keys that it does not know.
        return input.contains(&b'/');
    };
    let has_no_text = |file: &Value| !file["text"].is_string();
    document.is_array() || document["files"].as_array().is_some_and(|files| files.iter().any(has_no_text))
}

/// The files of a small project. It is a library if it has the word `exports`.
///
/// Most of the time would go to the model of `Stdlib`, so only a project that names it gets all of it.
pub fn ocaml(input: &[u8]) -> Verdict {
    const FILES: [&str; 4] = ["main.ml", "other.ml", "other.mli", "dune"];
    let (text, folder) = (String::from_utf8_lossy(input), Folder::new());
    folder.write("dune-project", b"");
    for (name, content) in FILES.iter().zip(text.split(NEXT_FILE)) {
        folder.write(name, content.as_bytes());
    }
    let mut input = Input { exports: text.contains("exports"), ..at(folder.0.path().into()) };
    if !text.contains("Stdlib") {
        input.models.push(Path::new(env!("CARGO_MANIFEST_DIR")).join("models"));
    }
    promises::of_load(Ocaml.load(&input))
}

fn source(path: &str, text: &str) -> SourceFile {
    SourceFile::new(path, text, Origin::User)
}

fn at(path: PathBuf) -> Input {
    Input { paths: vec![path], ..Input::default() }
}

thread_local! {
 static SCRATCH: Folder = Folder::new();
}

struct Folder(TempDir);

impl Folder {
    fn new() -> Self {
        Folder(TempDir::new().expect("a temporary folder can be made"))
    }

    fn write(&self, name: &str, content: &[u8]) -> PathBuf {
        let path = self.0.path().join(name);
        fs::write(&path, content).expect("a temporary file can be written");
        path
    }
}

/// Gives a spec the small bundled libraries, and no file.
struct Library;

static LIBRARIES: LazyLock<Vec<(PathBuf, String)>> = LazyLock::new(|| seeds::files(&["analyses/lib"], "rbt"));

impl Host for Library {
    fn schema(&self, target: &str) -> Option<Arc<Schema>> {
        rabbit_targets::named(target).map(Target::schema)
    }

    fn default_targets(&self) -> Vec<String> {
        vec![Lambda.name().to_owned()]
    }

    fn read(&self, path: &Path) -> Result<SourceFile, Diagnostic> {
        Err(Diagnostic::error("missing-file", format!("cannot read `{}`", path.display())))
    }

    fn bundled(&self, name: &str) -> Option<SourceFile> {
        let (_, text) = LIBRARIES.iter().find(|(path, _)| path.file_stem().is_some_and(|it| it == name))?;
        Some(SourceFile::new(name, text, Origin::Library))
    }

    fn bundled_names(&self) -> Vec<String> {
        let stems = LIBRARIES.iter().filter_map(|(path, _)| path.file_stem());
        stems.map(|stem| stem.to_string_lossy().into_owned()).collect()
    }
}
