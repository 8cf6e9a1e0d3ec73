use std::fs;
use std::path::PathBuf;

use rabbit_driver::Flags;
use rabbit_driver::testing::{Test, discover};
use rabbit_runtime::diagnostic::{Diagnostic, Diagnostics};
use rabbit_runtime::source::{Sources, Span};
use tempfile::TempDir;

use crate::Uses;

fn folder(files: &[(&str, &str)]) -> TempDir {
    let folder = TempDir::new().unwrap();
    for (name, text) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
    folder
}

fn without(folder: &TempDir, text: &str) -> String {
    text.replace(&format!("{}/", folder.path().display()), "")
}

/// The problems of the test in the first file.
fn problems(files: &[(&str, &str)]) -> String {
    let folder = folder(files);
    let test = Test::read(&folder.path().join(files[0].0)).unwrap();
    without(&folder, &test.run(&[&Uses], &Flags::default()).join("\n"))
}

#[test]
fn comments_are_held_against_the_findings_on_their_line() {
    for (line, expected) in [
        ("x (* must-warn: use *)", ""),
        ("x y (* must-warn: M.x, y; no-warn: z *)", ""),
        ("x n (* imprecise: x *)", ""),
        ("n (* must-warn: n *)", ""),
        ("x (* must-warn *)", ""),
        ("n (* must-warn: x *)", "a.lam:2: `x` was not reported"),
        ("xx (* must-warn: x, xx *)", "a.lam:2: `x` was not reported"),
        ("x y (* must-warn: x *)", "a.lam:2:3: unexpected warning[use]: `y` is used"),
        ("x\n(* no-warn *)", "a.lam:2:1: unexpected warning[use]: `x` is used"),
        ("n (* no-warn *)", "a.lam:2:1: unexpected note[use]: `n` is used"),
        ("n (* imprecise: x *)", "a.lam:2: `x` is no longer reported: change `imprecise` to `no-warn`"),
        ("n (* must-warn x *)", "a.lam:2: `must-warn x` needs a colon before the name"),
        ("loop (* no-warn *)", "the chain does not end"),
        ("n", "it has no expectations"),
    ] {
        assert_eq!(problems(&[("a.lam", &format!("\\x xx y n loop.\n{line}"))]), expected, "{line}");
    }
}

#[test]
fn headers_are_held_against_values_and_faults() {
    for (header, body, expected) in [
        ("expect A.pairs = [[3, 4], [1, 2]]", "x", ""),
        ("expect A.pairs = [[2, 1], [3, 4]]", "x", "`A.pairs` is [[1,2],[3,4]], not [[2,1],[3,4]]"),
        ("expect A.pairs = [[1, 2], [1, 2]]", "x", "`A.pairs` is [[1,2],[3,4]], not [[1,2],[1,2]]"),
        ("expect A.other = 1", "x", "there is no value named `A.other`"),
        ("expect A.pairs = {1}", "x", "a.rbt:2: expected `// expect NAME = JSON`"),
        ("fault 3 does not end", "loop", ""),
        (
            "fault 2 does not end",
            "loop",
            "expected the fault `2 does not end`, found: 3 the chain does not end",
        ),
        ("fault 3 end", "x", "expected the fault `3 end`, found: none"),
        ("refuse 4", "x", "expected an error on line 4"),
    ] {
        let (spec, program) = (format!("// program p.lam\n// {header}\n"), format!("\\x loop. {body}"));
        assert_eq!(problems(&[("a.rbt", &spec), ("p.lam", &program)]), expected, "{header}");
    }
}

#[test]
fn a_refusal_needs_its_line_and_its_text() {
    for (header, passes) in [("1", true), ("1 is wrong", true), ("2", false), ("1 is right", false)] {
        let folder = folder(&[("a.rbt", &format!("// refuse {header}"))]);
        let path = folder.path().join("a.rbt");
        let mut sources = Sources::default();
        let start = Span::new(sources.add(rabbit_targets::text::read(&path).unwrap()), 0..1);
        let errors =
            Diagnostics { sources, list: vec![Diagnostic::error("type", "this is wrong").at(start)] };
        assert_eq!(Test::read(&path).unwrap().refused(&errors).is_empty(), passes, "{header}");
    }
}

#[test]
fn discovery_finds_each_test_and_its_spec() {
    let expecting = "\\x. x (* must-warn *)";
    let folder = folder(&[
        ("only.rbt", ""),
        ("beside.lam", expecting),
        ("plain.lam", "\\x. x"),
        ("notes.txt", expecting),
        ("sub/above.lam", expecting),
        ("sub/named.lam", "(* analysis: cfa, ../x.rbt *)"),
        ("two/a.rbt", "// expect A.x = 1"),
        ("two/b.rbt", ""),
        ("two/unclear.lam", expecting),
        ("whole/main.lam", expecting),
    ]);
    let tests = discover(&[folder.path().to_owned()]).unwrap();
    let shown =
        tests.iter().map(|test| without(&folder, &format!("{:?} {:?}", test.path(), test.specs(&[]))));
    let expected = [
        r#""beside.lam" ["only.rbt"]"#,
        r#""sub/above.lam" ["only.rbt"]"#,
        r#""sub/named.lam" ["cfa", "sub/../x.rbt"]"#,
        r#""two/a.rbt" ["two/a.rbt"]"#,
        r#""two/unclear.lam" []"#,
        r#""whole" ["only.rbt"]"#,
    ];
    assert_eq!(shown.collect::<Vec<_>>(), expected);
    assert_eq!(tests[0].specs(&["chosen".into()]), [PathBuf::from("chosen")]);
}
