//! Whole projects, each in one file of `tests/projects`.
//!
//! A file starts with a comment, and then commands with what each must print. `--- PATH` starts a file of
//! the project. `$ rabbit ARGUMENTS` prints its warnings, errors, assumptions and remarks in brief, or its
//! complaint. `$ dune exec PATH` prints how the real program ends. `$ dune describe` prints nothing if dune
//! and Rabbit give each stanza the same modules.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use serde_json::Value;

use crate::{Folder, RABBIT, Run};

type Stanzas = BTreeMap<String, BTreeSet<String>>;

#[test]
fn projects_give_what_they_say() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/projects");
    let cases: BTreeSet<PathBuf> = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
    assert!(!cases.is_empty());
    let failures: Vec<String> = cases.iter().flat_map(|case| check(case)).collect();
    assert!(failures.is_empty(), "\n{}", failures.join("\n"));
}

/// Run with `RABBIT_PROJECTS=FOLDER:FOLDER cargo test --test cli checkouts -- --ignored`.
#[test]
#[ignore = "needs checkouts of other projects"]
fn checkouts_have_the_modules_that_dune_describes() {
    let folders = env::var_os("RABBIT_PROJECTS").expect("RABBIT_PROJECTS names the checkouts");
    let differences: String = env::split_paths(&folders).map(|folder| differences(&folder)).collect();
    assert_eq!(differences, "");
}

fn check(case: &Path) -> Vec<String> {
    let text = fs::read_to_string(case).unwrap();
    let mut parts = text.split("\n--- ");
    let (session, folder) = (parts.next().unwrap(), Folder::with(&[]));
    for part in parts {
        let (name, contents) = part.split_once('\n').unwrap_or((part, ""));
        folder.write(name, &format!("{contents}\n"));
    }
    let commands: Vec<&str> = session.split("\n$ ").skip(1).collect();
    assert!(!commands.is_empty(), "{} runs nothing", case.display());
    let failure = |command: &str| {
        let (line, expected) = command.split_once('\n').unwrap_or((command, ""));
        let printed = run(&folder, line);
        (printed.trim() != expected.trim()).then(|| format!("{}: $ {line}\n{printed}", case.display()))
    };
    commands.into_iter().filter_map(failure).collect()
}

fn run(folder: &Folder, line: &str) -> String {
    if let Some(arguments) = line.strip_prefix("rabbit ") {
        let mut command = folder.command(RABBIT, &format!("{arguments} --format json"));
        // With a switch that is not there, only the libraries that a project brings are installed.
        return brief(
            Run::of(command.env("OPAM_SWITCH_PREFIX", "no-switch").env_remove("OCAMLPATH")),
            folder,
        );
    }
    match line.strip_prefix("dune exec ") {
        Some(path) => {
            ending(Run::of(&mut folder.command("dune", &format!("exec --root . --profile release {path}"))))
        }
        None if line == "dune describe" => differences(folder.path()),
        None => panic!("`{line}` is not a command of these tests"),
    }
}

fn brief(run: Run, folder: &Folder) -> String {
    let Ok(report) = serde_json::from_str::<Value>(&run.stdout) else {
        return format!("exit {}: {}", run.code.unwrap(), run.stderr.lines().next().unwrap_or_default());
    };
    let list = |value: &Value| value.as_array().cloned().unwrap_or_default();
    let text = |value: &Value| value.as_str().unwrap_or_default().trim_start_matches("./").to_owned();
    let mut lines = Vec::new();
    // These tests are about how a project is read, so they leave out the order of evidence.
    let mut findings = list(&report["findings"]);
    for run in findings.chunk_by_mut(|left, right| left["auxiliary"] == right["auxiliary"]) {
        run.sort_by_key(|finding| text(&finding["subject"]));
    }
    for finding in findings.iter().filter(|finding| finding["severity"] != "note") {
        let mut line =
            format!("{} {}:{}", text(&finding["subject"]), text(&finding["file"]), finding["line"]);
        if finding["severity"] == "error" {
            line = format!("{line} {}", text(&finding["message"]));
        }
        let programs: Vec<String> = list(&finding["programs"]).iter().map(text).collect();
        lines.push(if programs.is_empty() { line } else { format!("{line} in {}", programs.join(", ")) });
    }
    let subjects: BTreeSet<String> =
        list(&report["assumptions"]).iter().map(|it| text(&it["subject"])).collect();
    lines.extend(subjects.iter().map(|subject| format!("assumes {subject}")));
    lines.extend(list(&report["remarks"]).iter().map(text));
    lines.extend(run.code.filter(|&code| code != 0).map(|code| format!("exit {code}")));
    lines.join("\n").replace(&format!("{}/", folder.path().canonicalize().unwrap().display()), "")
}

fn ending(run: Run) -> String {
    match run.stderr.split_once("Fatal error: exception ") {
        Some((_, exception)) => format!("dies of {}", exception.lines().next().unwrap_or_default()),
        None if run.code == Some(0) => "ends".to_owned(),
        None => run.stderr,
    }
}

fn differences(folder: &Path) -> String {
    let described =
        Run::of(Command::new("dune").args(["describe", "--root", "."]).current_dir(folder)).exits(0);
    let (theirs, ours) =
        (described_stanzas(&described.stdout), rabbit_targets::ocaml::stanzas(folder).unwrap());
    assert!(!theirs.is_empty(), "dune describes nothing in {}", folder.display());
    println!("{}: {} stanzas, {} modules", folder.display(), theirs.len(), theirs.values().flatten().count());
    let differs = |(name, modules): (&String, &BTreeSet<String>)| {
        (ours.get(name) != Some(modules))
            .then(|| format!("{name}: dune has {modules:?}, Rabbit {:?}\n", ours.get(name)))
    };
    theirs.iter().filter_map(differs).collect()
}

/// By the folder and the first name, without the modules that dune adds to wrap a library.
fn described_stanzas(description: &str) -> Stanzas {
    let flat =
        description.split_whitespace().collect::<Vec<_>>().join(" ").replace("(executables (", "(library (");
    let word_after = |text: &str, key: &str| {
        text.split_once(key).map(|(_, rest)| rest.split([' ', ')']).next().unwrap_or_default().to_owned())
    };
    let mut stanzas = Stanzas::new();
    for stanza in flat.split("(library (").skip(1).filter(|stanza| !stanza.contains("(local false)")) {
        let (_, modules) = stanza.split_once("(modules").unwrap();
        let objects = word_after(modules, "(include_dirs (_build/default").unwrap();
        let (folder, objects) = objects.rsplit_once("/.").unwrap();
        let name = objects.split('.').next().unwrap();
        let written = modules.split("((name ").skip(1).filter(|module| !module.contains(".ml-gen"));
        let names = written.map(|module| module.split(')').next().unwrap().to_owned());
        stanzas.insert(format!("{folder}/{name}"), names.collect());
    }
    stanzas
}
