//! SARIF and Graphviz. `scripts/check-reports` gives these, and the HTML page, to their real readers.

use serde_json::{Value, json};

use crate::{Folder, RABBIT, REDEXES, Run};

const LOOKUP: &str = "let find key = (\"😀é\", List.assoc key [])\nlet _ = List.map find [Db.key ()]\n";

const COUNT: &str = "analysis Count =
  ana
    set State = {0 ... 1}
    eqn At (s : State : index) = s + 0
    flow At = fn _ => {1}
  end";

fn sarif(folder: &Folder, arguments: &str) -> Value {
    folder.rabbit(&format!("analyze {arguments} --format sarif")).json()["runs"][0].take()
}

#[test]
fn sarif_has_places_flows_and_assumptions() {
    let folder = Folder::with(&[(".git", ""), ("app/rabbit.toml", ""), ("app/my café#/a.ml", LOOKUP)]);
    let run = sarif(&folder, "app");
    let place = json!({
        "artifactLocation": { "uri": "app/my%20caf%C3%A9%23/a.ml", "uriBaseId": "%SRCROOT%" },
        "region": { "startLine": 1, "startColumn": 23, "endLine": 1, "endColumn": 40 },
    });
    assert_eq!(run["columnKind"], "unicodeCodePoints");
    assert_eq!(run["results"][0]["locations"][0]["physicalLocation"], place);
    let steps = run["results"][0]["codeFlows"][0]["threadFlows"][0]["locations"].as_array().unwrap();
    assert_eq!(steps[0]["location"]["message"]["text"], "calls List.map");
    assert_eq!(steps.last().unwrap()["location"]["physicalLocation"], place);
    let assumption = &run["invocations"][0]["toolExecutionNotifications"][0];
    assert!(assumption["message"]["text"].as_str().unwrap().starts_with("Db.key"));
}

#[test]
fn a_file_outside_the_root_has_an_absolute_uri() {
    let folder = Folder::with(&[("app/.git", ""), ("app/a.ml", ""), ("my lib/b.ml", "let () = raise Exit")]);
    let mut command = folder.command(RABBIT, "analyze app --format sarif");
    let run = Run::of(command.arg("my lib")).json()["runs"][0].take();
    let base = run["originalUriBaseIds"]["%SRCROOT%"]["uri"].as_str().unwrap();
    let expected = json!({ "uri": format!("{}my%20lib/b.ml", base.strip_suffix("app/").unwrap()) });
    assert_eq!(run["results"][0]["locations"][0]["physicalLocation"]["artifactLocation"], expected);
}

#[test]
fn a_message_is_never_empty() {
    let spec = REDEXES.replace("this can be reduced", "");
    let folder = Folder::with(&[("r.rbt", &spec), ("a.lam", "\\y. (\\x. x) y")]);
    assert_eq!(sarif(&folder, "a.lam -a r.rbt")["results"][0]["message"]["text"], "(no message)");
}

#[test]
fn fingerprints_outlast_moves_and_differ_for_equal_findings() {
    let fingerprints = |header: &str| {
        let program = format!("{header}\\y. y ((\\x. x) y)\n  ((\\x. x) y)");
        let run = sarif(&Folder::with(&[("r.rbt", REDEXES), ("a.lam", &program)]), "a.lam -a r.rbt");
        [0, 1].map(|index| run["results"][index]["partialFingerprints"]["rabbit/v1"].clone())
    };
    // Services store these, so they must never change.
    assert_eq!(fingerprints(""), ["dac363cb16a59ef5:1", "dac363cb16a59ef5:2"]);
    assert_eq!(fingerprints("\n\n  "), fingerprints(""));
}

#[test]
fn sarif_says_what_is_suppressed_known_and_new() {
    let folder = Folder::with(&[("r.rbt", REDEXES), ("a.lam", "\\y. y ((\\a. a) y)")]);
    let arguments = "a.lam -a r.rbt --baseline known.json";
    sarif(&folder, &format!("{arguments} --update-baseline"));
    folder
        .write("a.lam", "\\y. y ((\\a. a) y)\n((\\b. b) y)\n((\\c. c) y) (* rabbit: allow redex -- fine *)");
    let results = sarif(&folder, arguments)["results"].take();
    assert_eq!([&results[0]["baselineState"], &results[1]["baselineState"]], ["unchanged", "new"]);
    assert_eq!(results[1]["suppressions"], json!([]));
    assert_eq!(results[2]["suppressions"][0]["justification"], "fine");
}

#[test]
fn a_message_is_neither_a_template_nor_a_link() {
    let spec = REDEXES.replace("this can be reduced", "{0} [a](b)");
    let folder = Folder::with(&[("r.rbt", &spec), ("a.lam", "\\y. (\\x. x) y")]);
    assert_eq!(sarif(&folder, "a.lam -a r.rbt")["results"][0]["message"]["text"], r"{{0}} \[a\](b)");
}

#[test]
fn with_an_output_file_the_text_is_printed_too() {
    let folder = Folder::with(&[("a.ml", LOOKUP)]);
    let printed = folder.rabbit("check a.ml --format sarif").exits(1).stdout;
    folder.rabbit("check a.ml --format sarif -o out/a.sarif").exits(1).prints("1 warning");
    assert_eq!(folder.read("out/a.sarif"), printed);
    folder.rabbit("check . -o a.ml").exits(2).complains("the name of an input");
}

#[test]
fn a_graph_keeps_nodes_apart_that_are_shown_alike() {
    let spec = "target lambda\nset Exp = /Ast.exp/\nval size = 1\n\
        val applies = { (e, f) | /Ast.App(f, _)/ as e from Exp }";
    let folder = Folder::with(&[("g.rbt", spec), ("a.lam", "\\x. x x x")]);
    let solve = |flags: &str| folder.rabbit(&format!("solve g.rbt a.lam {flags}"));
    let drawn = solve("--format dot --graph applies").exits(0).stdout;
    assert_eq!([drawn.matches("\"App@1:5 in").count(), drawn.matches(" -> ").count()], [2, 2], "{drawn}");
    solve("--format dot --graph size").exits(2).complains("`size` is not a graph");
    solve("--format dot --graph calls").exits(2).complains("the graphs are applies");
    solve("--graph applies").exits(2).complains("needs `--format dot`");
    solve("--format sarif").exits(2).complains("is for `analyze` and `check`");
    folder.rabbit("analyze a.lam -a g.rbt --format dot").exits(2).complains("is for `solve`");
}

#[test]
fn a_finding_with_no_place_is_shown_and_known_in_every_format() {
    let invariant = r#"invariant "small" = x : post Count.At . (x < 1) { message = "too large" }"#;
    let spec = &format!("{COUNT}\n{invariant}");
    let folder = Folder::with(&[("r.rbt", spec), ("a.lam", "\\x. x")]);
    let check = |flags: &str| folder.rabbit(&format!("check a.lam -a r.rbt {flags}"));
    for format in ["text", "json", "sarif", "html"] {
        check(&format!("--format {format}")).exits(1).prints("too large");
    }
    check("--baseline known.json --update-baseline").exits(0);
    check("--baseline known.json").exits(0).prints("1 in the baseline");
}

#[test]
fn a_flow_is_drawn_though_no_query_reads_it() {
    let folder = Folder::with(&[("count.rbt", COUNT), ("sum.rbt", "val x = 1")]);
    let drawn = folder.rabbit("solve count.rbt --format dot").exits(0).prints("Count.At").stdout;
    let edges: Vec<_> = drawn.lines().filter(|line| line.contains("->")).map(str::trim).collect();
    assert_eq!(edges, ["v0_0 -> v0_1;", "v0_1 -> v0_1;"]);
    folder.rabbit("solve sum.rbt --format dot").exits(2).complains("no `flow`");
}

#[test]
fn a_vacuous_invariant_fails_the_check_and_has_no_place() {
    let spec = r#"import flow
        analysis Opens = Flow(ana val watched = {"open_inn"} end)
        open Opens
        invariant "closed" = s : Step . calls {"open_inn"} s -> exits s { message = "" }"#;
    let folder = Folder::with(&[("r.rbt", spec), ("a.ml", "let x = 1")]);
    let check = |format| folder.rabbit(&format!("check a.ml -a r.rbt --format {format}")).exits(1);
    assert_eq!(check("json").findings(), ["vacuous-invariant closed null"]);
    let place = &sarif(&folder, "a.ml -a r.rbt")["results"][0]["locations"][0]["physicalLocation"];
    assert_eq!(place, &json!({ "artifactLocation": { "uri": "a.ml", "uriBaseId": "%SRCROOT%" } }));
}

#[test]
fn a_long_key_is_cut_after_its_first_node() {
    let spec = "target lambda\nval e = /Ast.root/\nval edges = [((1, e, [e, e, e, e]), (2, e, []))]";
    let folder = Folder::with(&[("g.rbt", spec), ("a.lam", "\\x. x")]);
    let run = folder.rabbit("solve g.rbt a.lam --format dot --graph edges").exits(0);
    run.prints("label=\"1, Lam@1:1 ... in a.lam").prints("label=\"(2, Lam@1:1, []) in a.lam");
}
