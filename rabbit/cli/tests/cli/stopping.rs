//! Ctrl-C and `--timeout`.
#![cfg(unix)]

use std::fs;
use std::io::{BufRead, BufReader, Read};
use std::os::unix::fs::PermissionsExt;
use std::os::unix::process::ExitStatusExt;
use std::process::{Command, ExitStatus, Stdio};

use crate::{Folder, RABBIT, REDEXES};

const ENDLESS: &str = r#"target lambda
fun f n = if n = 0 then 1 else f (n - 1) * f (n - 1)
report "slow" for e from [/Ast.root/], f 99 = 1 { at = e, message = "" }
"#;

/// Stands in for a tool that hangs. It starts a process that ignores polite requests, and which says so
/// on descriptor 3 if it lives on.
const HANGS: &str = "#!/bin/sh\ntrap '' INT TERM\n(echo started >&3; sleep 100; echo survived >&3) &\nwait\n";

fn names(folder: &Folder) -> Vec<String> {
    let entries = fs::read_dir(folder.path()).unwrap().map(|entry| entry.unwrap().file_name());
    let mut names: Vec<_> = entries.map(|name| name.into_string().unwrap()).collect();
    names.sort();
    names
}

/// Sends the signal to `rabbit` alone, once its tool has started. Returns the signal that it died of.
fn interrupt(folder: &Folder, tool: &str, arguments: &str, signal: &str) -> Option<i32> {
    let send = |id| {
        let kill = format!("kill -s {signal} {id}");
        assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
    };
    leaves_nothing(folder, (tool, HANGS), arguments, send).signal()
}

/// Runs `rabbit` with a script as its tool, and checks that nothing of the script outlives it.
fn leaves_nothing(
    folder: &Folder,
    (tool, script): (&str, &str),
    arguments: &str,
    once_started: impl FnOnce(u32),
) -> ExitStatus {
    folder.write(&format!("tools/{tool}"), script);
    fs::set_permissions(folder.path().join("tools").join(tool), fs::Permissions::from_mode(0o755)).unwrap();
    // Every descendant inherits descriptor 3, so its end comes only when all of them have ended.
    let line =
        format!("PATH=$PWD/tools:$PATH RABBIT_CACHE_DIR=tools exec \"$0\" {arguments} 3>&1 2>/dev/null");
    let mut child = folder.command("sh", "-c").args([&line, RABBIT]).stdout(Stdio::piped()).spawn().unwrap();
    let (mut output, mut said) = (BufReader::new(child.stdout.take().unwrap()), String::new());
    output.read_line(&mut said).unwrap();
    once_started(child.id());
    output.read_to_string(&mut said).unwrap();
    assert_eq!(said, "started\n");
    child.wait().unwrap()
}

#[test]
fn a_signal_leaves_no_process_and_no_file_and_is_no_pass() {
    let folder = Folder::with(&[("r.rbt", REDEXES), ("a.lam", "\\x. x")]);
    let check = "check a.lam -a r.rbt -o out.txt --baseline known.json --update-baseline";
    assert_eq!(interrupt(&folder, "cargo", "build r.rbt -o analyzer", "INT"), Some(2));
    assert_eq!(interrupt(&folder, "z3", "verify r.rbt", "TERM"), Some(15));
    assert_eq!(interrupt(&folder, "reader", &format!("{check} --front-end reader"), "INT"), Some(2));
    assert_eq!(names(&folder), ["a.lam", "r.rbt", "tools"]);
}

#[test]
fn a_front_end_that_passes_a_limit_leaves_no_process() {
    let folder = Folder::with(&[("r.rbt", REDEXES), ("a.lam", "\\x. x")]);
    let check = "check a.lam -a r.rbt --front-end reader";
    let floods = HANGS.replace("echo started >&3;", "echo started >&3; yes;");
    let mut cases = vec![(HANGS.to_owned(), "--timeout 2s"), (floods, "--max-file-size 1M")];
    // Only Linux lets a process adopt the children of a command that has exited.
    cases.extend(cfg!(target_os = "linux").then(|| (HANGS.replace("wait", "exit"), "--timeout 2s")));
    for (script, limit) in cases {
        let ending = leaves_nothing(&folder, ("reader", &script), &format!("{check} {limit}"), drop);
        assert_eq!(ending.code(), Some(3));
    }
}

#[test]
fn a_timeout_writes_nothing_and_fails_whatever_the_gate() {
    let folder = Folder::with(&[("slow.rbt", ENDLESS), ("a.lam", "\\x. x")]);
    let check = "check a.lam -a slow.rbt -o out.txt --baseline known.json --update-baseline --fail-on never";
    assert_eq!(folder.rabbit(&format!("{check} --timeout 50ms")).exits(3).complains("--timeout").stdout, "");
    assert_eq!(names(&folder), ["a.lam", "slow.rbt"]);
}

#[test]
fn a_timeout_holds_while_a_spec_is_compiled() {
    let lattice = "lattice L = order {1 ... 3} with join (a, b) => if f 99 = 1 and a < b then b else a";
    let folder = Folder::with(&[("slow.rbt", &format!("{ENDLESS}{lattice}")), ("a.lam", "\\x. x")]);
    for command in ["solve slow.rbt a.lam", "run slow.rbt a.lam", "check a.lam -a slow.rbt"] {
        folder.rabbit(&format!("{command} --timeout 50ms")).exits(3).complains("--timeout");
    }
}
