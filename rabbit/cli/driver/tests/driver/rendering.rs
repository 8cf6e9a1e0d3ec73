use std::sync::Arc;

use anstream::adapter::strip_str;
use insta::assert_snapshot;
use rabbit_driver::render;
use rabbit_driver::report::Report;
use rabbit_runtime::analyzer::{Analyzer, Options};
use rabbit_runtime::datum::Datum;
use rabbit_runtime::diagnostic::{Diagnostic, Diagnostics};
use rabbit_runtime::fault::{Fault, Site};
use rabbit_runtime::findings::Finding;
use rabbit_runtime::source::{Origin, SourceFile, Sources, Span};
use rabbit_runtime::tree::{Field, Node, Tree, TreeBuilder};
use rabbit_targets::Target;
use rabbit_targets::lambda::{self, Lambda, kind};
use serde_json::{Value, json};

use crate::{Uses, used};

fn tree(text: &str) -> Arc<Tree> {
    Arc::new(lambda::parse(SourceFile::new("a.lam", text, Origin::User)).unwrap())
}

fn report(tree: &Arc<Tree>) -> Report<'_> {
    Report::new(tree, &[("uses", Uses.run(tree, &Options::default()).unwrap().findings)])
}

fn text(program: &str, all: bool) -> String {
    strip_str(&render::text::findings(&report(&tree(program)), all)).to_string()
}

/// `\x. x`, where the body lies in a library and something was assumed about the binder.
fn with_library() -> Arc<Tree> {
    let mut sources = Sources::default();
    let user = sources.add(SourceFile::new("a.lam", "\\x. model", Origin::User));
    let library = sources.add(SourceFile::new("model.lam", "x", Origin::Library));
    let mut builder = TreeBuilder::new(Lambda.schema());
    let binder = builder.add(kind::BINDER, Span::new(user, 1..2), vec![Field::Text("x".into())]);
    let body = builder.add(kind::VAR, Span::new(library, 0..1), vec![Field::Node(binder)]);
    let root = builder.add(kind::LAM, Span::new(user, 0..9), vec![Field::Node(binder), Field::Node(body)]);
    builder.assume(Span::new(user, 1..2), "Lwt.bind");
    Arc::new(builder.finish(root, sources).unwrap())
}

#[test]
fn findings_are_grouped_by_subject_with_the_shortest_trace_first() {
    assert_snapshot!(text("\\y.\n  (\\n. n y)\n  y", false));
}

#[test]
fn all_shows_notes_and_assumptions() {
    assert!(text("\\n. n", true).contains("note[use]: `n` is used"));
    assert_snapshot!(strip_str(&render::text::findings(&report(&with_library()), true)));
}

#[test]
fn json_places_a_finding_of_a_library_in_the_code_of_the_user() {
    let found: Value = serde_json::from_str(&render::json::findings(&report(&with_library()))).unwrap();
    let expected = json!({
        "version": 1,
        "findings": [{
            "analysis": "uses", "rule": "use", "severity": "warning", "subject": "M.x",
            "message": "`x` is used", "file": "a.lam", "line": 1, "column": 1,
            "trace": [{ "file": "a.lam", "line": 1, "column": 1, "message": "inside this function" }],
            "evidence": "possible",
        }],
        "assumptions": [{ "subject": "Lwt.bind", "file": "a.lam", "line": 1, "column": 2 }],
    });
    assert_eq!(found, expected);
}

#[test]
fn of_repeated_findings_the_shortest_trace_stays() {
    let tree = tree("\\x y. x");
    let long = used(&tree, Node(4));
    let short = Finding { trace: long.trace[1..].to_vec(), ..long.clone() };
    let findings = Report::new(&tree, &[("uses", vec![long, short])]).findings;
    assert_eq!(findings.iter().map(|finding| finding.trace.len()).collect::<Vec<_>>(), [1]);
}

#[test]
fn long_lines_and_long_traces_are_cut() {
    let padding = format!("(* {} *)", "é값".repeat(500));
    let shown = text(&format!("\\x{}. {padding} x {padding}", " y".repeat(300)), false);
    assert!(shown.contains("a.lam:1:1612") && shown.contains("285 more steps"), "{shown}");
    assert!(shown.lines().all(|line| line.chars().count() <= 130), "{shown}");
}

#[test]
fn control_characters_never_come_through() {
    let hostile = "\u{7}\u{1b}]0;title\u{9b}\r\u{202e}";
    let tree = tree(&format!("\\x. (* {hostile} *) x"));
    let finding = Finding { message: hostile.into(), subject: hostile.into(), ..used(&tree, Node(2)) };
    let report = Report::new(&tree, &[("uses", vec![finding])]);
    let text = render::text::findings(&report, true);
    assert!(text.contains("a.lam:1:25"), "{text}");
    for shown in [text, render::json::findings(&report)] {
        assert!(!shown.contains(['\u{7}', '\u{9b}', '\r', '\u{202e}']) && !shown.contains("\u{1b}]"));
    }
}

#[test]
fn diagnostics_and_faults_name_their_place() {
    let mut sources = Sources::default();
    let file = sources.add(SourceFile::new("a.rbt", "val x = (1,\n\n\n\n\té ]\n", Origin::User));
    let list = vec![
        Diagnostic::error("syntax", "expected `)`")
            .at(Span::new(file, 19..20))
            .label(Span::new(file, 8..9), "to go with this")
            .help("close it"),
        Diagnostic::warning("end", "at the very end").at(Span::new(file, 21..21)),
        Diagnostic::error("missing-file", "no place"),
    ];
    let fault = Fault::spec("division by zero").at(Site::new("a.rbt", 3, 7)).help("test the divisor");
    let shown = render::diagnostics(&Diagnostics { sources, list }) + &render::fault(&fault);
    assert_snapshot!(strip_str(&shown));
}

#[test]
fn values_have_their_designed_form() {
    let node = Datum::Node { file: 0, line: 2, column: 7, kind: "Lam".into(), node: Node(0) };
    let term = Datum::Term("lam".into(), vec![node.clone()]);
    let map = Datum::Map(vec![(Datum::Bool(true), Datum::Name("top".into()))]);
    let values = [("A.x".to_owned(), Datum::Tuple(vec![node, term, map, Datum::Real("2.5".into())]))];
    let found: Value = serde_json::from_str(&render::json::values(&values, &[])).unwrap();
    let x = json!(["Lam@2:7", "lam(Lam@2:7)", [[true, "top"]], 2.5]);
    assert_eq!(found, json!({ "version": 1, "values": { "A.x": x }, "queries": {} }));
    let shown = strip_str(&render::text::values(&values)).to_string();
    assert_eq!(shown, "A.x = (Lam@2:7, lam(Lam@2:7), {true => top}, 2.5)\n");
}
