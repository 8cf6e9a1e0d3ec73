//! Solving several programs at once changes nothing but the time.

use crate::Folder;

const PROGRAMS: [&str; 6] = ["a", "b", "c", "d", "e", "f"];

/// Each program has an exception of its own, and reaches the one in `shared.ml` by its own path.
fn project() -> Folder {
    let folder = Folder::with(&[
        ("dune", &format!("(executables (names {}))", PROGRAMS.join(" "))),
        ("shared.ml", "let home () = Sys.getenv (Unseen.name ())"),
    ]);
    for name in PROGRAMS {
        let text = format!(
            "exception Own\nlet {name} () = Shared.home ()\nlet () = if {name} () = \"\" then raise Own"
        );
        folder.write(&format!("{name}.ml"), &text);
    }
    folder
}

#[test]
fn findings_do_not_depend_on_the_number_of_jobs() {
    let folder = project();
    let findings = |jobs: u32| folder.rabbit(&format!("analyze . --all --jobs {jobs}")).exits(0);
    let alone = findings(1).prints("in: a.exe, b.exe, c.exe, d.exe, e.exe, f.exe").prints("F.Own");
    for jobs in [2, 6] {
        assert_eq!(findings(jobs).stdout, alone.stdout);
    }
    folder.rabbit("analyze . --jobs 0").exits(2).complains("invalid value");
}

/// Each program is the first to need some model, and traces lead into those.
#[test]
fn programs_may_read_their_models_in_any_order() {
    let folder = project();
    let calls =
        ["Queue.pop (Queue.create ())", "Stack.pop (Stack.create ())", "Hashtbl.find (Hashtbl.create 1) 0"];
    for (name, call) in PROGRAMS.iter().zip(calls) {
        folder.write(&format!("{name}.ml"), &format!("let () = {call}"));
    }
    let page = |jobs: u32| folder.rabbit(&format!("analyze . --format html --jobs {jobs}")).exits(0);
    assert_eq!(page(6).stdout, page(1).prints("Queue.Empty").prints("Stack.Empty").stdout);
}

#[test]
fn statistics_are_in_the_order_of_the_programs() {
    let stats = project().rabbit("analyze . --stats --jobs 3").exits(0).stderr;
    let lowered = stats.lines().filter_map(|line| line.split_once("  lower ")?.1.strip_suffix(".exe"));
    assert_eq!(lowered.collect::<Vec<_>>(), PROGRAMS);
    assert_eq!(stats.matches("  solve exceptions").count(), PROGRAMS.len());
}

#[test]
fn the_fault_of_the_earliest_program_is_told_and_stops_the_others() {
    let spec = r#"target ocaml
programs apart
fun has name = ? /Ast.Unit(unit, _)/ from Ast.subtree Ast.root . unit = name
fun spin n = + [ 0 | _i from {1 ... n}, _j from {1 ... n}, false ]
val result = if has "B" then 1 div spin 300 else if has "C" then fail "too late" else if has "D" then spin 9000000 else 0
report "never" for root from {Ast.root}, result > 0 { at = root, message = "never" }"#;
    let folder = project();
    folder.write("faulty.rbt", spec);
    let complaint = |jobs: u32| folder.rabbit(&format!("analyze . -a faulty.rbt --jobs {jobs}")).exits(2);
    assert_eq!(complaint(6).stderr, complaint(1).complains("by zero").stderr);
}
