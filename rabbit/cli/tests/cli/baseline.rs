use std::fs;

use serde_json::json;

use crate::{Folder, RABBIT, REDEXES, Run};

const STOCK: &str = include_str!("../fixtures/baseline-v1/stock.ml");
const VERSION_1: &str = include_str!("../fixtures/baseline-v1/baseline.json");
const VERSION_2: &str = include_str!("../fixtures/baseline-v2/baseline.json");
const CHECK: &str = "check . --baseline known.json";

fn project() -> Folder {
    Folder::with(&[("stock.ml", STOCK), ("known.json", VERSION_1)])
}

#[test]
fn an_old_project_fails_only_on_a_new_leak() {
    let leak = |name| format!("let {name} path =\n  let channel = open_in path in\n  input_line channel\n");
    let old = leak("title") + "let () = print_string (title \"a\")\n";
    let settings = "paths = [\"src\"]\nanalyses = [\"resources\"]\nbaseline = \"known.json\"";
    let folder = Folder::with(&[("rabbit.toml", settings), ("src/main.ml", &old)]);
    folder.rabbit("check --update-baseline").exits(0).complains("with 1 finding");

    let shifted = format!("(* Reads titles. *)\n\nlet version = 2\n\n{old}");
    folder.write("src/main.ml", &shifted);
    folder.rabbit("check").exits(0).prints("1 in the baseline");

    // The new leak is equal to the old one, and comes before it.
    folder
        .write("src/main.ml", &format!("{}{shifted}let () = print_string (author \"b\")\n", leak("author")));
    assert_eq!(folder.rabbit("check --format json").exits(1).findings(), ["resource-leak open_in 2"]);
}

#[test]
fn a_version_1_file_is_read_and_an_update_makes_it_version_2() {
    let folder = project();
    folder.rabbit("check .").exits(1);
    let report = folder.rabbit(&format!("{CHECK} --fail-on note --format json")).json();
    assert_eq!(report["baseline"]["stale"], 0);
    folder.rabbit(&format!("{CHECK} --update-baseline")).exits(0);
    assert_eq!(folder.read("known.json"), VERSION_2);
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 2);
}

/// Version 0.1 wrote this baseline, and took the index for a note.
#[test]
fn a_version_1_file_covers_what_it_covered() {
    let program = include_str!("../fixtures/baseline-v1/greet.ml");
    let known = include_str!("../fixtures/baseline-v1/greet.json");
    let folder = Folder::with(&[("greet.ml", program), ("known.json", known)]);
    folder.rabbit("check .").exits(1).prints("2 warnings");
    folder.rabbit(CHECK).exits(0).prints("2 in the baseline");
    folder.write("greet.ml", &format!("{program}let () = print_endline (setting \"SHELL\")\n"));
    folder.rabbit(CHECK).exits(0);
}

#[test]
fn a_note_of_version_2_that_becomes_likely_is_new() {
    let program = |count| format!("let count = {count}\nlet () = print_int (60 / count)\n");
    let folder = Folder::with(&[("a.ml", &program("Random.bits ()"))]);
    folder.rabbit(&format!("{CHECK} --update-baseline")).exits(0).complains("with 1 finding");
    folder.write("a.ml", &program("try read_int () with _ -> 1"));
    folder.rabbit(CHECK).exits(1).prints("Division_by_zero (1 finding, likely)");
}

#[test]
fn moved_renamed_and_reformatted_code_stays_known() {
    let folder = project();
    let edited = STOCK.replace("refund", "repay").replace("  List.assoc item", "\t  List.assoc  item");
    folder
        .write("stock.ml", &format!("(* A header. *)\n\nlet unrelated = 1\n{edited}").replace('\n', "\r\n"));
    let run = folder.rabbit(&format!("{CHECK} --fail-on note")).exits(0);
    assert_eq!(run.stdout, "0 warnings, 0 assumptions, 3 in the baseline\n");
}

#[test]
fn of_equal_findings_the_added_one_is_reported() {
    let folder = project();
    let added = "let tax item =\n  List.assoc item prices\nlet _ = tax \"gin\"\nlet cost item";
    folder.write("stock.ml", &STOCK.replace("let cost item", added));
    let run = folder.rabbit(&format!("{CHECK} --format json")).exits(1);
    assert_eq!(run.findings(), ["uncaught-exception Not_found 4"]);
}

#[test]
fn the_checkout_and_the_current_folder_may_be_anywhere() {
    let folder = Folder::with(&[("a/src/stock.ml", STOCK), ("a/.git", ""), ("a/ci/README", "")]);
    folder.rabbit("check a/src --baseline a/ci/known.json --update-baseline").exits(0);
    fs::rename(folder.path().join("a"), folder.path().join("b")).unwrap();
    let mut inside = folder.command(RABBIT, "check --baseline ../ci/known.json");
    Run::of(inside.current_dir(folder.path().join("b/src")).arg(folder.path().join("b"))).exits(0);
}

#[test]
fn stale_entries_are_counted_and_dropped() {
    let folder = project();
    folder.write("stock.ml", &STOCK.replacen("List.assoc item prices", "String.length item", 1));
    folder.rabbit(CHECK).exits(0).prints("1 entry of the baseline is stale");
    let report = folder.rabbit(&format!("{CHECK} --update-baseline --format json")).json();
    assert_eq!(report["baseline"]["stale"], 0);
    assert_eq!(folder.read("known.json").matches("List.assoc").count(), 1);
    assert!(!folder.read("known.json").contains("Stock.cost"));
}

#[test]
fn what_a_run_does_not_look_at_is_kept_until_its_file_is_gone() {
    let folder = Folder::with(&[("stock.ml", STOCK), ("known.json", VERSION_2)]);
    folder.write("other.ml", "let x = 1");
    let silent = r#"target ocaml report "never" for e from [/Ast.root/], false { at = e, message = "" }"#;
    folder.write("silent.rbt", silent);
    for elsewhere in ["other.ml", ". -a silent.rbt"] {
        let update = format!("check {elsewhere} --baseline known.json --update-baseline --format json");
        assert_eq!(folder.rabbit(&update).json()["baseline"], json!({ "findings": [], "stale": 0 }));
        assert_eq!(folder.read("known.json"), VERSION_2);
    }
    fs::remove_file(folder.path().join("stock.ml")).unwrap();
    folder.rabbit(CHECK).exits(0).prints("entries of the baseline are stale");
}

#[test]
fn a_finding_that_grows_more_severe_is_new() {
    let spec = |severity| REDEXES.replace("at = e,", &format!("at = e, severity = {severity},"));
    let folder = Folder::with(&[("a.lam", "\\y. (\\x. x) y"), ("r.rbt", REDEXES)]);
    let check = "check a.lam -a r.rbt --baseline known.json --fail-on note";
    folder.rabbit(&format!("{check} --update-baseline")).exits(0);
    for (severity, code) in [("note", 0), ("error", 1)] {
        folder.write("r.rbt", &spec(severity));
        folder.rabbit(check).exits(code);
    }
}

#[test]
fn a_bad_baseline_is_an_error_and_is_never_overwritten() {
    let folder = project();
    folder.rabbit("check . --baseline gone.json").exits(2).complains("`--update-baseline` makes it");
    folder.rabbit("check . --update-baseline").exits(2).complains("no baseline to update");
    for (text, cause) in [
        ("", "known.json:1:1"),
        ("{\n  \"version\": 1,\n<<<<<<< HEAD\n", "known.json:3:1"),
        ("{ \"version\": 1, \"findings\": [\"é\"] }", "missing field `baseline`"),
        ("{ \"version\": 2, \"baseline\": [],\n\"calls\": [{}] }", "known.json:2:12"),
        ("{ \"version\": 3, \"baseline\": 0 }", "has version 3"),
    ] {
        folder.write("known.json", text);
        folder.rabbit(CHECK).exits(2).complains(cause);
        folder.rabbit(&format!("{CHECK} --update-baseline")).exits(2).complains(cause);
        assert_eq!(folder.read("known.json"), text);
    }
}

#[test]
fn a_run_that_fails_leaves_the_baseline_alone() {
    let folder = project();
    folder.write("stock.ml", "let = ");
    folder.rabbit(&format!("{CHECK} --update-baseline")).exits(2);
    assert_eq!(folder.read("known.json"), VERSION_1);
}
