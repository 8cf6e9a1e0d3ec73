//! The console sessions in README.md and docs/. The `markdown` module says how to write them.

#[path = "../../../../tests/build/markdown.rs"]
mod markdown;

use std::path::{Path, PathBuf};
use std::{env, fs};

use markdown::{Block, Role};

use crate::{Folder, RABBIT, Run};

#[test]
fn sessions_in_the_docs() {
    let wanted = env::var("RABBIT_TESTS").unwrap_or_default();
    let mut pages = markdown::pages(Path::new("../.."));
    pages.retain(|page| page.path.to_string_lossy().contains(&wanted));
    let failures = pages.iter().flat_map(|page| {
        replay(&page.blocks).into_iter().map(|problem| format!("{}:{problem}", page.path.display()))
    });
    let failures: Vec<_> = failures.collect();
    assert!(failures.is_empty(), "\n{}\n", failures.join("\n"));
}

#[test]
fn the_examples_in_the_docs_are_those_in_the_checkout() {
    let blocks = markdown::pages(Path::new("../..")).into_iter().flat_map(|page| page.blocks);
    for Block { role, text, .. } in blocks {
        if let Role::File(name) = role
            && name.starts_with("examples/")
        {
            assert_eq!(fs::read_to_string(Path::new("../..").join(&name)).unwrap(), text, "{name}");
        }
    }
}

#[test]
fn a_session_fails_on_anything_that_it_does_not_show() {
    let problems = |session: &str| {
        let page = format!("```rabbit file=a.rbt\nval x = 1\n```\n```console\n{session}\n```");
        replay(&markdown::blocks(&page).unwrap()).len()
    };
    assert_eq!(problems("$ rabbit solve a.rbt\nx = 1"), 0);
    assert_eq!(problems("$ rabbit solve a.rbt\nx = 2"), 1);
    assert_eq!(problems("$ rabbit solve a.rbt"), 1);
    assert_eq!(problems("$ rabbit solve b.rbt\n...\n[exit 2]"), 0);
    assert_eq!(problems("$ rabbit solve b.rbt\n..."), 1);
    assert_eq!(problems("rabbit solve a.rbt"), 1);
    assert!(markdown::blocks("```rabbit file=a.rbt\n```").is_err());
    assert!(markdown::blocks("```rabbit uncheked\n```").is_err());
}

struct Shell {
    folder: Folder,
    current: PathBuf,
}

/// Returns the problems, each after the line of its block.
fn replay(blocks: &[Block]) -> Vec<String> {
    let folder = Folder::with(&[]);
    let mut shell = Shell { current: folder.path().to_owned(), folder };
    let mut problems = Vec::new();
    for block in blocks {
        match &block.role {
            Role::File(name) => shell.write(name, &block.text),
            Role::Session => {
                let failures = shell.session(&block.text).into_iter();
                problems.extend(failures.map(|failure| format!("{}: {failure}", block.line)));
            }
            Role::Spec => {}
        }
    }
    problems
}

impl Shell {
    fn write(&self, name: &str, text: &str) {
        let path = self.current.join(name);
        fs::create_dir_all(path.with_file_name("")).unwrap();
        fs::write(path, text).unwrap();
    }

    fn session(&mut self, text: &str) -> Vec<String> {
        let Some(text) = text.strip_prefix("$ ") else { return vec!["expected `$ command`".to_owned()] };
        let failures = text.split("\n$ ").filter_map(|step| {
            let (command, expected) = step.split_once('\n').unwrap_or((step, ""));
            let found = self.run(command);
            let hides_failure = found.contains("[exit ") && !expected.contains("[exit ");
            let differs = hides_failure || !matches(&lines(expected), &lines(&found));
            differs.then(|| format!("`{command}` gave:\n{found}"))
        });
        failures.collect()
    }

    fn run(&mut self, command: &str) -> String {
        if let Some(folder) = command.strip_prefix("cd ") {
            self.current.push(folder);
            return if self.current.is_dir() { String::new() } else { "no such folder".to_owned() };
        }
        let path = env::var_os("PATH").unwrap_or_default();
        let folders = [Path::new(RABBIT).with_file_name("")].into_iter().chain(env::split_paths(&path));
        // `scripts/test` puts Z3 here if it is not installed.
        let folders = folders.chain([Path::new(env!("CARGO_MANIFEST_DIR")).join("../../target/z3/bin")]);
        let mut shell = self.folder.command("sh", "-c");
        shell.arg(command).current_dir(&self.current).env("PATH", env::join_paths(folders).unwrap());
        let Run { code, stdout, stderr } = Run::of(&mut shell);
        match code {
            Some(0) => stderr + &stdout,
            _ => format!("{stderr}{stdout}[exit {}]\n", code.unwrap_or(-1)),
        }
    }
}

fn lines(text: &str) -> Vec<&str> {
    text.trim_end().lines().map(str::trim_end).collect()
}

fn matches(expected: &[&str], found: &[&str]) -> bool {
    match expected {
        [] => found.is_empty(),
        ["...", rest @ ..] => (0..=found.len()).any(|skipped| matches(rest, &found[skipped..])),
        [line, rest @ ..] => found.first() == Some(line) && matches(rest, &found[1..]),
    }
}
