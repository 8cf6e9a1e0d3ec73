use std::fs;

use insta::assert_snapshot;

use crate::{Folder, REDEXES};

#[test]
fn every_command_has_an_example() {
    let folder = Folder::with(&[]);
    let help = folder.rabbit("--help").exits(0).stdout;
    let rows = help.lines().skip_while(|line| *line != "Commands:").skip(1);
    let commands: Vec<_> =
        rows.map_while(|row| row.split_whitespace().next()).filter(|&it| it != "help").collect();
    assert!(commands.contains(&"analyze"));
    for command in commands {
        let help = folder.rabbit(&format!("{command} --help")).exits(0).stdout;
        let (_, examples) = help.split_once("\nExample").unwrap_or_default();
        assert!(examples.contains(&format!(" rabbit {command} ")), "{help}");
    }
}

#[test]
fn trees_schemas_and_bundled_specs_can_be_seen() {
    let folder = Folder::with(&[("a.lam", "\\x. x"), ("r.rbt", REDEXES)]);
    folder.rabbit("ast a.lam").exits(0).prints("body: Var@1:5 var=Binder@1:2");
    folder.rabbit("schema lambda").exits(0).prints("| Lam(var: var, body: exp)");
    folder.rabbit("lint r.rbt").exits(0).prints("r.rbt: no errors");
    folder.rabbit("list").exits(0).prints("simultaneous").prints("lambda");
    fs::write(folder.path().join("copy.rbt"), folder.rabbit("list simultaneous").exits(0).stdout).unwrap();
    folder.rabbit("lint copy.rbt").exits(0);
}

#[test]
fn a_bundled_spec_may_declare_what_only_its_importers_use() {
    let folder = Folder::with(&[]);
    folder.rabbit("lint cfa").exits(0).prints("no errors, 0 warnings");
    folder.write("copy.rbt", &folder.rabbit("list cfa").exits(0).stdout);
    folder.rabbit("lint copy.rbt").exits(0).complains("`runs` is never used");
}

#[test]
fn new_overwrites_nothing() {
    let folder = Folder::with(&[]);
    folder.rabbit("new mine").exits(0);
    let spec = folder.path().join("mine/mine.rbt");
    fs::write(&spec, "edited").unwrap();
    folder.rabbit("new mine").exits(2).complains("already exists");
    assert_eq!(fs::read_to_string(spec).unwrap(), "edited");
}

#[test]
fn test_lists_each_problem() {
    let folder = Folder::with(&[
        ("r.rbt", REDEXES),
        ("good.lam", "(* analysis: r.rbt *)\n(\\x. x) (\\y. y) (* must-warn: redex *)"),
        ("wrong.lam", "(* analysis: r.rbt *)\n(\\x. x) (* no-warn *)\n(\\y. y) (* must-warn: beta *)"),
        ("refused.rbt", "// refuse 2 expected an expression\nval x ="),
        ("value.rbt", "// expect x = [2, 1]\nval x = {1, 2}"),
    ]);
    assert_snapshot!(folder.rabbit("test").exits(1).stdout);
}

#[test]
fn finding_no_test_is_a_failure() {
    Folder::with(&[("a.ml", "let x = 1")]).rabbit("test .").exits(1).prints("0 passed, 0 failed");
}
