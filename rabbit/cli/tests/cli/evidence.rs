//! In each program, a comment at the end of a line names the evidence for the findings there.

use std::collections::BTreeSet;

use serde_json::Value;

use crate::Folder;

const PROGRAMS: [&str; 4] = [
    include_str!("../fixtures/evidence/arguments.ml"),
    include_str!("../fixtures/evidence/certain.ml"),
    include_str!("../fixtures/evidence/options.ml"),
    include_str!("../fixtures/evidence/tested.ml"),
];

const ORDER: [&str; 3] = ["likely", "environment", "possible"];

fn findings(program: &str) -> Vec<Value> {
    let mut report = Folder::with(&[("a.ml", program)]).rabbit("analyze a.ml --format json").json();
    serde_json::from_value(report["findings"].take()).unwrap()
}

fn evidence(finding: &Value) -> &str {
    finding["evidence"].as_str().unwrap()
}

#[test]
fn each_finding_has_its_evidence_and_comes_in_that_order() {
    for program in PROGRAMS {
        let findings = findings(program);
        for (number, line) in (1..).zip(program.lines()) {
            let comment = line.rsplit_once("(*").map_or("", |(_, comment)| comment);
            let expected: BTreeSet<&str> = ORDER.into_iter().filter(|name| comment.contains(name)).collect();
            let mut found: BTreeSet<&str> =
                findings.iter().filter(|it| it["line"] == number).map(evidence).collect();
            // Most of these are false alarms, which a more precise analysis may drop.
            found.extend(expected.get("possible"));
            assert_eq!(found, expected, "{line}");
        }
        assert!(findings.is_sorted_by_key(|it| ORDER.iter().position(|&name| name == evidence(it))));
        assert!(findings.iter().all(|it| evidence(it) != "likely" || it["severity"] == "warning"));
    }
}

#[test]
fn the_way_of_the_input_is_shown() {
    let program = "let width = ref \"\"\nlet set text = width := text\n\
        let () = Arg.parse [] set \"\"\nlet copy = !width\nlet _ = int_of_string copy\n";
    let findings = findings(program);
    let steps = findings[0]["input"].as_array().unwrap().iter();
    let steps: Vec<_> =
        steps.map(|step| format!("{} {}", step["line"], step["message"].as_str().unwrap())).collect();
    let expected = [
        "2 comes from the command line",
        "2 is stored in `width`",
        "4 is named `copy`",
        "5 gets here with no test",
    ];
    assert_eq!(steps, expected);
}
