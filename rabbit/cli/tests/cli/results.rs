use insta::assert_snapshot;
use serde_json::json;

use crate::{Folder, RABBIT, REDEXES, Run};

fn folder() -> Folder {
    Folder::with(&[
        ("r.rbt", REDEXES),
        ("redex.lam", "\\y.\r\n  y ((\\x. x) y)\r\n"),
        ("normal.lam", "\\x. x"),
    ])
}

#[test]
fn analyze_shows_findings() {
    assert_snapshot!(folder().rabbit("analyze redex.lam -a r.rbt").exits(0).stdout);
}

#[test]
fn check_fails_on_a_warning_only() {
    folder().rabbit("check redex.lam -a r.rbt").exits(1).prints("1 warning");
    folder().rabbit("check normal.lam -a r.rbt").exits(0).prints("0 warnings");
}

#[test]
fn fail_on_sets_the_lowest_severity_that_fails() {
    for (severity, codes) in [("note", [1, 0, 0, 0]), ("warning", [1, 1, 0, 0]), ("error", [1, 1, 1, 0])] {
        let folder = folder();
        folder.write("r.rbt", &REDEXES.replace("at = e,", &format!("at = e, severity = {severity},")));
        for (level, code) in ["note", "warning", "error", "never"].into_iter().zip(codes) {
            folder.rabbit(&format!("check redex.lam -a r.rbt --fail-on {level}")).exits(code);
        }
        folder.rabbit("check redex.lam -a r.rbt --fail-on note").prints("this can be reduced");
    }
}

#[test]
fn solve_keeps_its_statistics_out_of_its_values() {
    let run = folder().rabbit("solve r.rbt redex.lam --format json --stats").complains("solve r (9 nodes)");
    assert_eq!(run.json(), json!({ "version": 1, "values": { "redexes": ["App@2:7"] }, "queries": {} }));
}

#[test]
fn colour_appears_only_where_it_is_wanted() {
    let folder = folder();
    for arguments in
        ["analyze redex.lam -a r.rbt", "solve r.rbt redex.lam", "lint gone.rbt", "--help", "oops"]
    {
        let is_coloured = |variables: &[&str]| {
            let mut command = folder.command(RABBIT, arguments);
            command.env_remove("NO_COLOR").envs(variables.iter().map(|name| (name, "1")));
            let run = Run::of(&mut command);
            (run.stdout + &run.stderr).contains('\u{1b}')
        };
        assert!(is_coloured(&["CLICOLOR_FORCE"]), "{arguments}");
        assert!(!is_coloured(&[]) && !is_coloured(&["CLICOLOR_FORCE", "NO_COLOR"]), "{arguments}");
    }
}

#[test]
fn a_closed_pipe_changes_no_exit_code() {
    for (arguments, code) in [
        ("analyze redex.lam -a r.rbt --stats", 0),
        ("check redex.lam -a r.rbt", 1),
        ("check redex.lam -a r.rbt --format html", 1),
        ("check gone.ml", 2),
        ("solve r.rbt redex.lam", 0),
        ("ast redex.lam", 0),
        ("list", 0),
        ("completions zsh", 0),
        ("--help", 0),
    ] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let folder = folder();
        let mut command = folder.command(RABBIT, arguments);
        Run::of(command.stdout(writer.try_clone().unwrap()).stderr(writer)).exits(code);
    }
}

#[test]
fn bash_completes_a_flag() {
    let script = r#"eval "$("$0" completions bash)"
        COMP_WORDS=(rabbit check --upd) COMP_CWORD=2; _rabbit rabbit --upd check; echo "${COMPREPLY[@]}""#;
    let run = Run::of(folder().command("bash", "-c").args([script, RABBIT]));
    assert_eq!(run.exits(0).stdout, "--update-baseline\n");
}
