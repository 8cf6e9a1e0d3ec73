//! What rests only on a guess about unseen code is a note. The nearest program that needs no guess has a warning.

use crate::Folder;

fn severities(program: &str) -> Vec<String> {
    let report = Folder::with(&[("a.ml", program)]).rabbit("analyze a.ml --format json").json();
    let findings = report["findings"].as_array().unwrap().iter();
    let mut found: Vec<String> = findings.map(|it| it["severity"].as_str().unwrap().to_owned()).collect();
    found.sort();
    found.dedup();
    found
}

#[test]
fn an_unseen_open_may_hide_a_name() {
    let program = |call: &str| format!("open Unseen\nlet _ = {call} (fun () -> raise Exit)\n");
    assert_eq!(severities(&program("Option.some")), ["note"]);
    for call in ["run", "Unseen.run", "at_exit"] {
        assert!(severities(&program(call)).contains(&"warning".to_owned()), "{call}");
    }
    assert!(severities(&format!("open Other\n{}", program("run"))).contains(&"warning".to_owned()));
}

#[test]
fn an_unseen_functor_may_call_its_argument_at_once() {
    let made = "module M = Unseen.Make (struct let step () = raise Exit end)\n";
    assert_eq!(severities(&format!("{made}let () = try M.run () with Exit -> ()\n")), ["note"]);
    assert_eq!(severities(&format!("{made}let () = M.run ()\n")), ["warning"]);
    assert_eq!(
        severities("let () = Unseen.run [| (fun () -> raise Exit) |]; print_newline ()\n"),
        ["warning"]
    );
}

#[test]
fn an_unseen_value_may_be_of_either_type_with_these_constructors() {
    let program = |value: &str| {
        format!(
            "type outcome = Ok of int | Outside | Error of string\n\
             let () = match {value} with Error _ -> () | Ok _ -> ()\n"
        )
    };
    assert_eq!(severities(&program("Unseen.parse ()")), ["note"]);
    assert_eq!(
        severities(&program("if Random.bool () then Unseen.parse () else Fun.id Outside")),
        ["warning"]
    );
}
