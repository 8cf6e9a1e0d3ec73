//! One cause, one entry, and how much of a long report is shown.

use crate::Folder;

/// Warns of each use of a variable. The uses of one variable share its binder.
const USES: &str = r#"target lambda
report "use" for /Ast.Var(Ast.Binder(name) as x)/ as e from Ast.subtree /Ast.root/
  { at = e, message = "a use of " + name, cause = (x, name + " is used often"),
    severity = if name = "last" then error else warning }
"#;

/// It has 25 variables. The first is used nine times, and each other once, on a line of its own.
fn many_uses() -> Folder {
    let names: Vec<String> = (1..25).map(|number| format!("v{number}")).chain(["last".to_owned()]).collect();
    let binders: String = names.iter().map(|name| format!("\\{name}. ")).collect();
    let term = format!("{binders}\n{}{}", "v1\n".repeat(8), names.join("\n"));
    Folder::with(&[("uses.rbt", USES), ("a.lam", &term)])
}

fn entries(text: &str) -> usize {
    text.lines().filter(|line| line.starts_with("warning[") || line.starts_with("error[")).count()
}

#[test]
fn text_shows_twenty_entries_and_counts_the_rest() {
    let folder = many_uses();
    let run = folder.rabbit("analyze a.lam -a uses.rbt").prints("== 5 more entries (5 findings;");
    let run = run.prints("v1 is used often").prints("... 4 more").prints("1 error, 32 warnings");
    assert_eq!((entries(&run.stdout), run.stdout.matches("a use of").count()), (20, 24));
    let all = folder.rabbit("analyze a.lam -a uses.rbt --all").stdout;
    assert_eq!((entries(&all), all.matches("a use of").count()), (25, 33));
}

#[test]
fn json_keeps_every_finding_with_its_cause() {
    let report = many_uses().rabbit("analyze a.lam -a uses.rbt --format json").json();
    let findings = report["findings"].as_array().unwrap();
    assert_eq!(findings.len(), 33);
    assert_eq!(findings.iter().filter(|it| it["cause"]["column"] == 2).count(), 9);
    assert!(findings.iter().all(|it| it["evidence"] == "possible"));
}

#[test]
fn a_check_shows_all_that_fails_it() {
    let folder = many_uses();
    assert_eq!(folder.rabbit("check a.lam -a uses.rbt").exits(1).stdout.matches("a use of").count(), 33);
    let run = folder.rabbit("check a.lam -a uses.rbt --fail-on error").exits(1).prints("a use of last");
    assert_eq!(run.stdout.matches("a use of").count(), 24);
}

#[test]
fn the_exports_of_one_raise_are_one_entry() {
    let library = "let check n = if n < 0 then invalid_arg \"negative\"\n\
        let area n = check n; n * n\nlet volume n = check n; n * n * n\n";
    let run = Folder::with(&[("shapes.ml", library)]).rabbit("analyze shapes.ml --exports");
    let run = run.prints("Shapes.volume may raise").prints("callers: shapes.ml:2:14, shapes.ml:3:16");
    assert_eq!(entries(&run.prints("3 warnings").stdout), 1);
}

#[test]
fn failures_of_the_system_are_folded_by_the_call_that_opens_the_channel() {
    let program = "let line source target = output_string target (input_line source)\n\
        let copy () =\n  let target = open_out \"b\" in\n  line (open_in \"a\") target;\n  close_out target\n\
        let () = copy ()\n";
    let run = Folder::with(&[("a.ml", program)]).rabbit("analyze a.ml");
    let run = run.prints("== End_of_file, Sys_error (6 findings, environment)").prints("--> a.ml:6:10");
    assert_eq!(entries(&run.stdout), 1);
}

const STORING: &str = "let saved = ref None\n\
    let parse text = if text = \"\" then failwith \"empty\"\n\
    let attempt work = try work Sys.executable_name with error -> saved := Some error\n\
    let check () = match !saved with Some error -> raise error | None -> ()\n\
    let finish () = Option.iter (fun error -> raise error) !saved\n";

#[test]
fn a_stored_exception_has_one_entry_where_it_began() {
    let logged = "let () = try failwith \"other\" with error -> prerr_endline (Printexc.to_string error)\n";
    let main = "let () = attempt parse; if Random.bool () then check () else finish ()\n";
    let run = Folder::with(&[("a.ml", &[STORING, logged, main].concat())]).rabbit("analyze a.ml");
    let run = run.prints("which is stored and raised again").prints("--> a.ml:2:36");
    assert_eq!(entries(&run.prints("catches it and stores it").prints("2 warnings").stdout), 1);
}

#[test]
fn no_origin_is_named_if_there_are_two() {
    let main = "let () = attempt parse; attempt (fun _ -> failwith \"other\"); check ()\n";
    let run = Folder::with(&[("a.ml", &[STORING, main].concat())]).rabbit("analyze a.ml");
    assert!(!run.prints("--> a.ml:4:48").stdout.contains("stored"));
}

#[test]
fn a_trace_quotes_a_line_once() {
    let program = "let first = List.hd\n\
        let () = List.iter (fun rows -> List.iter (fun row -> print_int (first row)) rows) [ [ []; [ 1 ] ] ]\n";
    let text = Folder::with(&[("a.ml", program)]).rabbit("analyze a.ml").prints("5. column").stdout;
    let (_, trace) = text.split_once("trace:").unwrap();
    assert_eq!([trace.matches("a.ml:2:").count(), trace.matches("fun rows").count()], [1, 1], "{text}");
}
