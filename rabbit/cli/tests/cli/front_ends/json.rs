use std::path::Path;

use serde_json::{Value, json};

use crate::{Folder, RABBIT, Run};

const UNUSED: &str = r#"target lets
set Exp = /Ast.exp/
report "unused"
  for /Let(name, _)/ as binder from Exp, not (? /Use(it)/ from Exp . it = binder)
  { at = binder, subject = name, message = "`" + name + "` is never used" }
"#;

fn document() -> Value {
    let field = |name, ty| json!({"name": name, "type": ty});
    json!({
        "version": 1,
        "schema": {"name": "lets", "root": "exp", "kinds": [
            {"name": "Let", "sort": "exp", "fields": [field("name", "string"), field("body", "optional exp")]},
            {"name": "Use", "sort": "exp", "fields": [field("binder", "link exp")]},
            {"name": "Int", "sort": "type"},
        ]},
        "files": [{"path": "a.lets", "text": "let é in let y in é\n"}],
        "nodes": [
            {"kind": "Let", "start": [1, 1], "end": [1, 20], "fields": {"name": "é", "body": 1}},
            {"kind": "Let", "start": [1, 10], "fields": {"name": "y", "body": 2}},
            {"kind": "Use", "start": [1, 19], "fields": {"binder": 0}},
        ],
        "root": 0,
        "assumptions": [{"node": 2, "subject": "anything"}],
    })
}

fn holding(document: &Value) -> Folder {
    Folder::with(&[("a.tree.json", &document.to_string()), ("unused.rbt", UNUSED)])
}

fn with_front_end(folder: &Folder, arguments: &str, front_end: &str) -> Run {
    Run::of(folder.command(RABBIT, arguments).args(["--front-end", front_end]))
}

#[test]
fn a_tree_in_a_file_is_analyzed_on_both_engines() {
    let folder = holding(&document());
    for engine in ["interp", "native"] {
        let report = folder
            .rabbit(&format!("analyze a.tree.json -a unused.rbt --format json --engine {engine}"))
            .json();
        let [finding] = &report["findings"].as_array().unwrap()[..] else { panic!("{report}") };
        assert_eq!(
            [&finding["subject"], &finding["file"], &finding["column"]],
            [&json!("y"), &json!("a.lets"), &json!(10)]
        );
        assert_eq!(report["assumptions"][0]["column"], 19);
    }
}

#[test]
fn a_tree_that_breaks_its_schema_is_refused() {
    for (pointer, value, complaint) in [
        ("/version", json!(2), "it has version 2, and Rabbit reads version 1"),
        ("/nodes", json!(1), "invalid type: integer `1`, expected a sequence at line 1"),
        ("/root", json!(3), "its `root` is not the number of one of its `nodes`"),
        ("/root", json!(1), "links to a node outside the tree"),
        ("/nodes/1/kind", json!("Lett"), "node 1, of kind `Lett`, is of no kind that the schema declares"),
        ("/nodes/1/fields", json!({"body": 2}), "node 1, of kind `Let`, lacks its field `name`"),
        ("/nodes/2/fields", json!({"binder": 0, "x": 1}), "has a field `x` that the schema does not declare"),
        ("/nodes/1/fields/name", json!(7), "has a field `name` that is not a string"),
        ("/nodes/1/fields/body", json!(9), "holds 9, and there is no such node"),
        ("/nodes/1/fields/body", json!(0), "has two parents"),
        ("/nodes/1/fields/body", json!(null), "the root does not lead to 1 of its nodes"),
        ("/nodes/2/kind", json!("Int"), "holds node 2, a `Int`, which is no `exp`"),
        ("/nodes/2/start", json!([1, 40]), "is at 1:40, outside `a.lets`"),
        ("/nodes/2/start", json!([0, 0]), "is at 0:0, outside `a.lets`"),
        ("/nodes/0/start", json!([2, 1]), "ends before it starts"),
        ("/files", json!([]), "is in file 0, which is not among the `files`"),
        ("/files/0/text", json!(null), "cannot read `a.lets`"),
        ("/assumptions/0/node", json!(5), "an assumption names no node"),
        ("/schema/root", json!("program"), "no kind has the root's sort"),
        ("/schema/kinds/2/name", json!("Use"), "there are two kinds named `Use`"),
        ("/schema/kinds/2/name", json!("int"), "needs a name that starts with a capital"),
        ("/schema/kinds/1/fields/0/type", json!("link var"), "of the unknown type `link var`"),
    ] {
        let mut broken = document();
        *broken.pointer_mut(pointer).unwrap() = value;
        holding(&broken).rabbit("ast a.tree.json").exits(2).complains(complaint);
    }
}

#[test]
fn a_schema_may_list_the_values_of_a_string_field() {
    let mut listing = document();
    listing["schema"]["kinds"][0]["fields"][0]["values"] = json!(["width", "height"]);
    let folder = holding(&listing);
    folder.write("typo.rbt", &UNUSED.replace("Let(name, _)", "Let((\"width\" or \"heigth\") as name, _)"));
    folder.rabbit("schema a.tree.json").exits(0).prints(r#"// `name` is one of: "width", "height""#);
    let lint = folder.rabbit("lint typo.rbt --target a.tree.json").exits(0).prints("1 warning");
    lint.complains("warning[unknown-name]").complains(r#"did you mean "height"?"#);
    // The tree itself may hold others.
    folder.rabbit("analyze a.tree.json -a unused.rbt").exits(0).prints("`y` is never used");

    listing["schema"]["kinds"][0]["fields"][1]["values"] = json!([]);
    holding(&listing).rabbit("ast a.tree.json").exits(2).complains("`body`, which is not a string");
}

#[test]
fn a_schema_that_only_shares_a_name_is_not_trusted() {
    let mut impostor = document();
    impostor["schema"]["name"] = json!("python");
    holding(&impostor)
        .rabbit("analyze a.tree.json -a dead-stores")
        .exits(2)
        .complains("another schema of python");
}

#[test]
fn pythons_own_parser_serves_as_a_front_end() {
    let example = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../examples/python-ast");
    let read = |name| std::fs::read_to_string(example.join(name)).unwrap();
    let folder = Folder::with(&[
        ("front end.py", &read("front_end.py")),
        ("defaults.rbt", &read("mutable-defaults.rbt")),
        ("a.py", "def é(a, b=[], *, c):\n    global x\n    return {**a}\n"),
        ("broken.py", "def f(:\n"),
    ]);
    let run = |program| {
        with_front_end(&folder, &format!("check {program} -a defaults.rbt"), "python3 'front end.py'")
    };
    run("a.py").exits(1).prints("a.py:1:12").prints("every call of `é` shares this value");
    run("broken.py").exits(2).complains("failed (exit status: 1)").complains("broken.py:1:7");
}

#[test]
fn a_front_end_that_fails_or_hangs_is_named() {
    let folder = holding(&document());
    let run = |front_end| with_front_end(&folder, "analyze unused.rbt -a unused.rbt", front_end);
    run("./absent").exits(2).complains("the front end `./absent` cannot be started");
    run("echo 'open").exits(2).complains("a quote is open");
    run("echo hello").exits(2).complains("cannot use the output of `echo hello`: expected value at line 1");
    run("sh -c 'echo sorry >&2; exit 3'").exits(2).complains("failed (exit status: 3)").complains("sorry");
    for hangs in ["sleep 600", "sh -c 'exec sleep 600 >&- 2>&-'"] {
        let run = with_front_end(&folder, "analyze unused.rbt -a unused.rbt --timeout 200ms", hangs);
        run.exits(3).complains(&format!("the front end `{hangs}` did not finish in 200ms"));
    }
}
