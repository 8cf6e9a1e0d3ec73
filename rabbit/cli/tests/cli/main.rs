//! The `rabbit` binary, run as a user runs it, from a folder outside the checkout.

mod authoring;
mod baseline;
mod building;
mod callers;
mod config;
mod docs;
mod entries;
mod errors;
mod evidence;
mod formats;
mod front_ends;
mod generated_code;
mod guesses;
mod jobs;
mod limits;
mod ocaml;
mod projects;
mod results;
mod running;
mod saved_files;
mod stopping;
mod suppression;

use std::fs;
use std::path::Path;
use std::process::Command;

use serde_json::Value;
use tempfile::TempDir;

const RABBIT: &str = env!("CARGO_BIN_EXE_rabbit");

/// Warns of each application whose function is a lambda.
const REDEXES: &str = r#"target lambda
set Exp = /Ast.exp/
val redexes = { e | /Ast.App(Ast.Lam(_, _), _)/ as e from Exp }
report "redex" for e from redexes { at = e, subject = "beta", message = "this can be reduced" }
"#;

struct Folder(TempDir);

struct Run {
    code: Option<i32>,
    stdout: String,
    stderr: String,
}

impl Folder {
    fn with(files: &[(&str, &str)]) -> Self {
        let folder = Folder(TempDir::new().unwrap());
        for (name, text) in files {
            folder.write(name, text);
        }
        folder
    }

    fn write(&self, name: &str, text: &str) {
        let path = self.path().join(name);
        fs::create_dir_all(path.with_file_name("")).unwrap();
        fs::write(path, text).unwrap();
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path().join(name)).unwrap()
    }

    fn path(&self) -> &Path {
        self.0.path()
    }

    /// Builds share a cache that outlives the test, and skip optimization to be quick.
    fn command(&self, program: impl AsRef<Path>, arguments: &str) -> Command {
        let mut command = Command::new(program.as_ref());
        command.args(arguments.split_whitespace()).current_dir(self.path()).env_remove("CLICOLOR_FORCE");
        command.env("RABBIT_CACHE_DIR", Path::new(env!("CARGO_TARGET_TMPDIR")).join("cache"));
        command.env("CARGO_PROFILE_RELEASE_OPT_LEVEL", "0");
        command
    }

    fn rabbit(&self, arguments: &str) -> Run {
        Run::of(&mut self.command(RABBIT, arguments))
    }
}

impl Run {
    fn of(command: &mut Command) -> Self {
        let output = command.output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Run { code: output.status.code(), stdout: text(output.stdout), stderr: text(output.stderr) }
    }

    #[track_caller]
    fn exits(self, code: i32) -> Self {
        assert_eq!(self.code, Some(code), "{}{}", self.stdout, self.stderr);
        self
    }

    #[track_caller]
    fn complains(self, text: &str) -> Self {
        assert!(self.stderr.contains(text), "`{text}` is not in:\n{}", self.stderr);
        self
    }

    #[track_caller]
    fn prints(self, text: &str) -> Self {
        assert!(self.stdout.contains(text), "`{text}` is not in:\n{}", self.stdout);
        self
    }

    /// The rule, the subject and the line of each finding in JSON output.
    fn findings(&self) -> Vec<String> {
        let report: Value = serde_json::from_str(&self.stdout).unwrap();
        let brief = |it: &Value| format!("{} {} {}", it["rule"], it["subject"], it["line"]).replace('"', "");
        report["findings"].as_array().unwrap().iter().map(brief).collect()
    }

    fn json(self) -> Value {
        serde_json::from_str(&self.exits(0).stdout).unwrap()
    }
}
