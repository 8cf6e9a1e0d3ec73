use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

use serde_json::Value;

use crate::{Folder, Run};

const DUPLICATE_KEYS: &str = r#"target json
set Value = /Ast.value/
report "duplicate-key"
  for /Object(pairs)/ from Value,
      (position, /Pair {key}/) from List.indexed pairs,
      ? /Pair {key => earlier}/ from List.take (pairs, position) . Ast.source earlier = Ast.source key
  { at = key, message = "this key is given twice" }
"#;

/// Where cargo has unpacked the grammar of JSON.
static SOURCES: LazyLock<PathBuf> = LazyLock::new(|| {
    let arguments = "metadata --format-version 1 --locked --filter-platform host-tuple";
    let metadata = Run::of(Command::new(env!("CARGO")).args(arguments.split(' '))).json();
    let is_json = |package: &&Value| package["name"] == "tree-sitter-json";
    let package = metadata["packages"].as_array().unwrap().iter().find(is_json).unwrap();
    Path::new(package["manifest_path"].as_str().unwrap()).with_file_name("")
});

/// The grammar is in `json/`, after `edit` has been applied to each of its files.
fn with_grammar(edit: impl Fn(String) -> String) -> Folder {
    let program = "{\"a\": 1, // one\n \"b\": [{\"a\": 2}], \"a\": 3}";
    let folder = Folder::with(&[("keys.rbt", DUPLICATE_KEYS), ("a.data", program)]);
    fs::create_dir_all(folder.path().join("json/src/tree_sitter")).unwrap();
    for name in ["src/parser.c", "src/node-types.json", "src/tree_sitter/parser.h"] {
        let text = edit(fs::read_to_string(SOURCES.join(name)).unwrap());
        fs::write(folder.path().join("json").join(name), text).unwrap();
    }
    let manifest = r#"{"grammars": [{"name": "json", "file-types": ["data"]}]}"#;
    fs::write(folder.path().join("json/tree-sitter.json"), manifest).unwrap();
    folder
}

#[test]
fn a_grammar_in_a_folder_is_analyzed_on_both_engines() {
    let folder = with_grammar(|text| text);
    folder.rabbit("schema ./json").exits(0).prints("| Pair(key: node, value: node)");
    for engine in ["interp", "native"] {
        let run = folder.rabbit(&format!("check . -a keys.rbt --target ./json --engine {engine}"));
        run.exits(1).prints("a.data:2:19").prints("1 warning, 0 assumptions");
    }
}

#[test]
fn only_the_command_line_loads_a_grammar() {
    let folder = with_grammar(|text| text);
    folder.rabbit("analyze a.data -a keys.rbt").exits(2).complains("no target is named `json`");
    fs::write(folder.path().join("rabbit.toml"), "version = 1\ntarget = \"./json\"\n").unwrap();
    folder.rabbit("analyze a.data -a keys.rbt").exits(2).complains("unknown key `target`");
}

#[test]
fn a_grammar_that_cannot_be_used_says_why() {
    for (sound, broken, complaint) in [
        (
            "LANGUAGE_VERSION 14",
            "LANGUAGE_VERSION 9",
            "its parser has ABI version 9, and Rabbit loads versions",
        ),
        ("LANGUAGE_VERSION 14", "LANGUAGE_VERSION 99", "its parser has ABI version 99"),
        ("#define STATE_COUNT", "#error on purpose", "it does not compile"),
        ("\"named\": true", "\"named\": 1", "its node-types.json is malformed"),
        ("\"type\": \"number\"", "\"type\": \"numeral\"", "node-types.json does not declare this `number`"),
    ] {
        let folder = with_grammar(|text| text.replace(sound, broken));
        folder.rabbit("ast a.data --target json").exits(2).complains(complaint);
    }
    let folder = Folder::with(&[("a.data", "1")]);
    folder.rabbit("ast a.data --target .").exits(2).complains("`tree-sitter generate` writes that file");
}

#[test]
fn a_file_that_does_not_parse_is_never_a_pass() {
    let folder =
        Folder::with(&[("good.py", "def f():\n    pass\n"), ("bad.py", "x = 1\ndef f(:\n    pass\n")]);
    folder.rabbit("check good.py").exits(0);
    folder.rabbit("analyze good.py bad.py").exits(2).complains("bad.py:2:7");
    folder.rabbit("check .").exits(1).prints("error[unparsed-file]").prints("bad.py:2:7");
    folder.rabbit("solve dead-stores .").exits(2).complains("bad.py:2:7");
}

#[test]
fn columns_count_characters_though_tree_sitter_counts_bytes() {
    let program = "def f():\n    print('😀é'); x = 1\n";
    let folder = Folder::with(&[("a.py", program), ("bad.py", "s = '😀é'; f(:)\n")]);
    folder.rabbit("check a.py").exits(1).prints("a.py:2:18");
    folder.rabbit("check bad.py").exits(2).complains("bad.py:1:13");
}

#[test]
fn a_folder_of_several_languages_is_read_in_that_of_the_analysis() {
    let folder = Folder::with(&[("a.ml", "let x = 1"), ("b.py", "def f():\n    x = 1\n")]);
    folder.rabbit("check .").exits(0);
    folder.rabbit("check . -a dead-stores").exits(1).prints("`x` is assigned, but never read");
}

#[test]
fn a_comment_suppresses_a_finding_and_a_string_does_not() {
    let program = "def f():\n    x = 1  # rabbit: allow dead-store -- a test\n    y = '# rabbit: allow dead-store -- a test'\n";
    Folder::with(&[("a.py", program)])
        .rabbit("check a.py")
        .exits(1)
        .prints("`y` is assigned")
        .prints("1 warning");
}

#[test]
fn depth_is_no_limit() {
    let program = format!("def f():\n    x = {}0{}\n", "[".repeat(20_000), "]".repeat(20_000));
    Folder::with(&[("a.py", &program)]).rabbit("check a.py").exits(1).prints("`x` is assigned");
}
