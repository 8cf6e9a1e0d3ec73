use crate::{Folder, REDEXES};

/// What is left to report in an OCaml program.
fn findings(program: &str) -> Vec<String> {
    Folder::with(&[("a.ml", program)]).rabbit("analyze a.ml --format json").exits(0).findings()
}

/// `@` stands for the comment, and `!` for code that may raise `Stack.Empty`.
fn with_comment(layout: &str, comment: &str) -> Vec<String> {
    findings(&layout.replace('!', "if Random.bool () then raise Stack.Empty").replace('@', comment))
}

const ALLOW: &str = "(* rabbit: allow uncaught-exception -- it is never empty *)";
const NONE: [&str; 0] = [];

#[test]
fn a_comment_speaks_of_its_own_line_or_else_of_the_next_code() {
    for layout in [
        "let () = ! @",
        "@ let () = !",
        "let () = ! (* why? *) @",
        "let x = 1\n@\nlet () = !",
        "(* why? *) @\n\n(* More\n   words. *)\nlet () = !",
        "let q = '\"' and r = {x|(*|x}\nlet () = ! @",
    ] {
        assert_eq!(with_comment(layout, ALLOW), NONE, "{layout}");
    }
    assert_eq!(with_comment("let () = ! @\nlet () = !", ALLOW), ["uncaught-exception Stack.Empty 2"]);
    assert_eq!(with_comment("@\nlet () = !", &ALLOW.replace("is never", "is\n   never")), NONE);
}

#[test]
fn a_subject_narrows_it() {
    let naming = |names: &str| with_comment("let () = ! @", &format!("(* rabbit: allow {names} -- fine *)"));
    assert_eq!(naming("uncaught-exception(Empty)"), NONE);
    assert_eq!(
        naming("uncaught-exception(Stack.Empty), uncaught-exception(Exit)"),
        ["unused-suppression uncaught-exception(Exit) 1"]
    );
    assert!(naming("uncaught-exception(pty)").contains(&"uncaught-exception Stack.Empty 1".to_owned()));
}

#[test]
fn without_a_reason_or_a_rule_it_allows_nothing_and_is_reported() {
    for rest in
        ["uncaught-exception", "uncaught-exception --", "-- fine", "all of them -- fine", "a(b -- fine"]
    {
        let found = with_comment("let () = ! @", &format!("(* rabbit: allow {rest} *)"));
        assert_eq!(found, ["invalid-suppression  1", "uncaught-exception Stack.Empty 1"], "{rest}");
    }
}

#[test]
fn strings_and_code_that_is_commented_out_hold_no_suppression() {
    for layout in ["let s = \"@\" let () = !", "let s = {|@|} let () = !", "(* f () @ *) let () = !"] {
        assert_eq!(with_comment(layout, ALLOW), ["uncaught-exception Stack.Empty 1"], "{layout}");
    }
}

#[test]
fn an_unused_one_fails_the_check_if_its_rule_ran() {
    let folder = Folder::with(&[("a.ml", &format!("let x = 1 {ALLOW}"))]);
    folder.rabbit("check a.ml").exits(1).prints("line 1 has no `uncaught-exception` to allow");
    folder.rabbit("check a.ml --baseline known.json --update-baseline").exits(1);
    folder.rabbit("check a.ml -a cfa --all").exits(0).prints("no analysis in this run has the rule");
}

#[test]
fn it_works_in_a_target_that_does_not_list_its_comments() {
    let program = "\\y.\n  (* rabbit: allow redex(beta) -- kept for the reader *)\n  (\\x. x) y";
    let folder = Folder::with(&[("r.rbt", REDEXES), ("a.lam", program)]);
    let report = folder.rabbit("check a.lam -a r.rbt --format json").json();
    assert_eq!(report["suppressed"][0]["reason"], "kept for the reader");
}

/// The lines of the statements that are still reported, where `@` stands for a suppression's text.
fn statements_left(target: &str, file: &str, program: &str) -> Vec<u64> {
    let spec = format!("{target}\nreport \"stmt\" for e from statements {{ at = e, message = \"\" }}");
    let program = program.replace('@', "rabbit: allow stmt -- fine");
    let folder = Folder::with(&[("r.rbt", &spec), (file, &program)]);
    let report = folder.rabbit(&format!("analyze {file} -a r.rbt --format json")).json();
    report["findings"].as_array().unwrap().iter().map(|it| it["line"].as_u64().unwrap()).collect()
}

#[test]
fn it_works_in_tree_sitter_languages() {
    let calls = |kind| format!("set E = /Ast.expression/ val statements = {{ e | /{kind} _/ as e from E }}");
    let python =
        "f() # @\n# @\n# More words.\nf()\nf('# @')\nf(\"\"\"\\t\n# @\n\"\"\", g())\nf(f'{x} # @')\n";
    assert_eq!(statements_left(&calls("Call"), "a.py", python), [5, 6, 8, 9]);
    let c = "void f() {\n  f();// @\n  /* @ */\n  f();\n  f(\"/* @ */\");\n}\n";
    assert_eq!(statements_left(&calls("CallExpression"), "a.c", c), [5]);
}

#[test]
fn it_works_in_the_language_of_a_grammar() {
    let grammar = r#"grammar says
          skip '\s+'
          skip '--.*'
          token TEXT = '<([^>]*)>'
          program = body: stmt* => Program
          stmt = "say" TEXT rest: stop => Say
          stop = "." => Stop
        end
        set Stmt = /Ast.stmt/
        val statements = Stmt"#;
    assert_eq!(statements_left(grammar, "a.txt", "say <a>. -- @\n-- @\nsay <b>.\nsay <-- @>.\n"), [4]);
}

#[test]
fn nothing_waives_a_file_that_did_not_parse() {
    let spec = r#"report "none" for e from [/Ast.root/], false { at = e, message = "" }"#;
    let broken = "def (: # rabbit: allow unparsed-file -- fine\n";
    let folder = Folder::with(&[("r.rbt", spec), ("src/a.py", broken), ("src/b.py", "f()")]);
    folder
        .rabbit("check src -a r.rbt --baseline known.json --update-baseline")
        .exits(1)
        .prints("unparsed-file");
}
