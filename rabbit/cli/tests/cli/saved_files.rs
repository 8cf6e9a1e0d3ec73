//! Every kind of input, as editors and other systems save it.

use std::fs;

use crate::{Folder, RABBIT, REDEXES, Run};

const PROGRAM: &str = "(* café *)\nlet menu = [ (\"thé\", 3) ]\n\
    let () = if Random.bool () then raise Exit (* rabbit: allow uncaught-exception -- déjà vu *)\n\
    let price = (\"é\", List.assoc \"gin\" menu)\n";

fn variants(text: &str) -> Vec<(&'static str, Vec<u8>)> {
    let marked = format!("\u{FEFF}{text}");
    vec![
        ("CRLF", text.replace('\n', "\r\n").into()),
        ("CR", text.replace('\n', "\r").into()),
        ("a byte-order mark", marked.clone().into()),
        ("UTF-16LE", marked.encode_utf16().flat_map(u16::to_le_bytes).collect()),
        ("UTF-16BE", marked.encode_utf16().flat_map(u16::to_be_bytes).collect()),
        ("UTF-16 with no mark", text.encode_utf16().flat_map(u16::to_le_bytes).collect()),
        ("Latin-1", text.chars().map(|letter| u8::try_from(letter).unwrap()).collect()),
        ("tabs", text.replace(" = ", "\t=\t").replace("  ", "\t\t").into()),
        ("no final newline", text.trim_end().into()),
    ]
}

/// Saves one file of the folder in every way, and expects the same output each time.
fn same_however_saved(folder: &Folder, file: &str, arguments: &str) {
    let (text, expected) = (folder.read(file), folder.rabbit(arguments).exits(0).stdout);
    for (way, bytes) in variants(&text) {
        fs::write(folder.path().join(file), bytes).unwrap();
        let run = folder.rabbit(arguments);
        assert_eq!(run.stdout, expected, "{file} with {way}: {}", run.stderr);
    }
}

#[test]
fn programs_settings_and_baselines() {
    let settings = "# café\npaths = [\"mon café\"]\nbaseline = \"known.json\"\n";
    let folder = Folder::with(&[("mon café/a.ml", PROGRAM), ("rabbit.toml", settings)]);
    folder.rabbit("check --update-baseline").exits(0).prints("1 suppressed, 1 in the baseline");
    for file in ["mon café/a.ml", "rabbit.toml", "known.json"] {
        same_however_saved(&folder, file, "check --format json");
    }
}

#[test]
fn specs_and_lambda_terms() {
    let spec = format!("// café\n{}", REDEXES.replace("reduced", "réduit"));
    let folder = Folder::with(&[("r.rbt", &spec), ("a.lam", "\\y.\n  (* é *) (\\x. x) y\n")]);
    for file in ["r.rbt", "a.lam"] {
        same_however_saved(&folder, file, "analyze a.lam -a r.rbt --format json");
    }
}

#[test]
fn json_trees() {
    let tree = r#"{ "version": 1, "root": 0,
      "schema": { "name": "words", "root": "word", "kinds": [{ "name": "Word", "sort": "word" }] },
      "files": [{ "path": "a.txt", "text": "é mot" }],
      "nodes": [{ "kind": "Word", "start": [1, 3] }] }
    "#;
    let folder = Folder::with(&[("a.tree.json", tree)]);
    folder.rabbit("ast a.tree.json").exits(0).prints("Word@1:3");
    same_however_saved(&folder, "a.tree.json", "ast a.tree.json");
}

#[test]
fn a_script_may_have_a_shebang_and_directives() {
    let script = "#!/usr/bin/env ocaml\n#use \"topfind\";;\n#require \"str\";;\nlet () = raise Exit\n";
    let run = Folder::with(&[("a.ml", script)]).rabbit("check a.ml --format json").exits(1);
    assert_eq!(run.findings(), ["uncaught-exception Exit 4"]);
}

#[test]
fn empty_files_are_a_program_and_settings_but_no_rule() {
    let folder = Folder::with(&[("a.ml", ""), ("rabbit.toml", ""), ("r.rbt", "")]);
    for format in ["text", "json", "sarif", "html"] {
        folder.rabbit(&format!("check a.ml --format {format}")).exits(0);
    }
    folder.rabbit("check a.ml -a r.rbt").exits(2).complains("has no `report`");
}

#[cfg(unix)]
#[test]
fn loops_of_links_end() {
    use std::os::unix::fs::symlink;

    let folder = Folder::with(&[("src/a.ml", "let () = raise Exit")]);
    symlink("..", folder.path().join("src/up")).unwrap();
    folder.rabbit("check .").exits(1).prints("1 warning");
    for (link, arguments) in [
        ("loop.ml", "check loop.ml"),
        ("loop.rbt", "check src -a loop.rbt"),
        ("loop.json", "check src --baseline loop.json"),
        ("rabbit.toml", "check src"),
    ] {
        symlink(link, folder.path().join(link)).unwrap();
        folder.rabbit(arguments).exits(2).complains(link).complains("symbolic links");
    }
}

#[test]
fn control_characters_in_settings_and_baselines_never_reach_the_terminal() {
    let folder =
        Folder::with(&[("a.ml", ""), ("bad.json", "\u{1b}]0;x\u{7}"), ("bad.toml", "\u{1b}]0;x\u{7}")]);
    folder.write("path.toml", "paths = [\"\\u001b]0;x\\u0007\"]");
    for arguments in ["a.ml --baseline bad.json", "--config bad.toml", "--config path.toml"] {
        let mut command = folder.command(RABBIT, &format!("check {arguments}"));
        let run =
            Run::of(command.env_remove("NO_COLOR").env("CLICOLOR_FORCE", "1")).exits(2).complains("␛]0;x");
        assert!(!run.stderr.contains('\u{7}'));
    }
}
