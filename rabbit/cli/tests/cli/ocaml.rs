use crate::{Folder, RABBIT, REDEXES, Run};

#[test]
fn a_syntax_error_in_a_program_has_its_place() {
    let folder = Folder::with(&[("a.ml", "let a = 1\nlet b = (2 +)) 3\n")]);
    folder.rabbit("ast a.ml").exits(2).complains("a.ml:2:");
}

#[test]
fn new_test_and_build_work_in_turn() {
    let folder = Folder::with(&[]);
    folder.rabbit("new mine").exits(0);
    assert_eq!(folder.rabbit("lint mine").exits(0).stderr, "");
    folder.rabbit("test mine").exits(0).prints("1 passed, 0 failed");
    folder.rabbit("build mine/mine.rbt -o analyzer").exits(0);

    let built = |arguments: &str| Run::of(&mut folder.command(folder.path().join("analyzer"), arguments));
    let interpreted = folder.rabbit("analyze mine/example.ml -a mine --format json").json();
    assert_eq!(interpreted["findings"][0]["rule"], "catch-all");
    assert_eq!(built("mine/example.ml --format json").json(), interpreted);
    let text = folder.rabbit("check mine/example.ml -a mine").exits(1).stdout;
    assert_eq!(built("check mine/example.ml").exits(1).stdout, text);
    assert_eq!(built("solve mine").exits(0).stdout, folder.rabbit("solve mine mine").exits(0).stdout);
    built("gone.ml").exits(2).complains("no such file");

    for format in ["sarif", "html"] {
        let expected = folder.rabbit(&format!("analyze mine -a mine --format {format}")).exits(0).stdout;
        assert_eq!(built(&format!("mine --format {format}")).exits(0).stdout, expected);
    }
    built("check mine --fail-on error").exits(0);
    folder.write("ci.toml", "paths = [\"mine\"]\nbaseline = \"known.json\"");
    built("check --config ci.toml --update-baseline").exits(0);
    folder.rabbit("check --config ci.toml -a mine").exits(0).prints("1 in the baseline");

    // The cache has this analyzer now, so cargo is not needed again.
    let cached = |arguments: &str| Run::of(folder.command(RABBIT, arguments).env("PATH", ""));
    assert_eq!(cached("check mine/example.ml -a mine --engine native").exits(1).stdout, text);
    cached("test mine --engine native").exits(0).prints("1 passed, 0 failed");
}

#[test]
fn the_trace_of_a_thread_starts_where_it_is_created() {
    let text =
        "let work () = raise Exit\nlet start () = Thread.create work ()\nlet () = Thread.join (start ())\n";
    let report = Folder::with(&[("a.ml", text)]).rabbit("analyze a.ml --format json").json();
    let exit = report["findings"].as_array().unwrap().iter().find(|it| it["subject"] == "Exit").unwrap();
    let steps = exit["trace"].as_array().unwrap();
    assert_eq!(steps.iter().map(|step| step["line"].as_u64().unwrap()).collect::<Vec<_>>(), [3, 2, 1, 1]);
}

#[test]
fn the_summary_names_the_libraries_behind_most_assumptions() {
    let text =
        "let () = Ink.a (); Pen.a (); Pen_cap.b (); Pen.c (); Nib.a (); Nib.b (); Quill.a (); Own.a ()";
    let folder = Folder::with(&[("a.ml", text), ("own.ml", "external a : unit -> unit = \"a\"")]);
    folder.rabbit("analyze .").exits(0).prints("Most assumptions are about Pen (3), Nib (2), Ink (1)\n");
}

#[test]
fn the_tables_of_a_lexer_do_not_make_a_library_too_large_to_read() {
    for (row, how) in [("\\000\\001\\002\\003\\\n", "(source)"), ("some other long text\n", "(interface)")] {
        let source = format!("let table = \"\\\n{}\"\nlet next () = raise Exit\n", row.repeat(15_000));
        let folder = Folder::with(&[
            ("dune-project", "(lang dune 2.9)"),
            ("dune", "(executable (name main) (libraries scan))"),
            ("main.ml", "let () = Scan.next ()"),
            ("_opam/lib/scan/META", ""),
            ("_opam/lib/scan/scan.mli", "val next : unit -> unit"),
            ("_opam/lib/scan/scan.ml", &source),
        ]);
        folder.rabbit("analyze . --libraries _opam/lib").exits(0).prints(&format!("scan {how}"));
    }
}

#[test]
fn a_drafted_model_is_used_and_never_overwritten() {
    let interface = "val find : key:string -> unit -> int\n(** @raise Not_found if there is none *)\n";
    let folder = Folder::with(&[("lib/shelf.mli", interface), ("a.ml", "let _ = Shelf.find () ~key:\"a\"")]);
    folder.rabbit("new models --from lib/shelf.mli").exits(0);
    let found = folder.rabbit("analyze a.ml --models models --format json").findings();
    assert_eq!(found, ["uncaught-exception Not_found 1"]);
    folder.rabbit("new lib/shelf.mli").exits(2).complains("is there already");
}

#[test]
fn a_program_and_its_specs_have_one_language() {
    let folder = Folder::with(&[("r.rbt", REDEXES), ("a.lam", ""), ("a.ml", "")]);
    folder.rabbit("analyze a.lam a.ml").exits(2).complains("different languages");
    folder.rabbit("analyze a.ml -a r.rbt").exits(2).complains("`r` reads lambda, but `a.ml` is ocaml");
}

#[test]
fn the_default_analysis_gives_one_answer_on_both_engines() {
    let folder = Folder::with(&[("a.ml", "let first items = List.hd items\nlet () = first []\n")]);
    let native = folder.rabbit("analyze . --format json").json();
    assert_eq!(native["findings"][0]["subject"], "Failure");
    assert_eq!(native["findings"][0]["line"], 1);
    assert_eq!(native, folder.rabbit("analyze . --format json --engine interp").json());
}

/// Merges functions, records and list cells of its own, and raises nothing.
fn crowd(name: &str) -> String {
    let jobs: String =
        (0..40).map(|number| format!("{{ run = (fun () -> print_int {number}) }}; ")).collect();
    format!(
        "type job = {{ run : unit -> unit }}\nlet {name} = [ {jobs}]\nlet () = List.iter (fun j -> j.run ()) {name}\n"
    )
}

#[test]
fn a_finding_says_when_values_were_merged_and_unrelated_code_leaves_it_alone() {
    let steps: String = (0..40).map(|number| format!("(fun () -> print_int {number}); ")).collect();
    let program = format!(
        "let hook = ref ignore\nlet () = Array.iter (fun f -> hook := f) [| {steps}(fun () -> raise Exit) |]\n\
         let () = !hook ()\nlet () = ignore (List.hd [])\n"
    );
    let alone = Folder::with(&[("m.ml", &program)]).rabbit("analyze . --format json").json();
    let is_marked =
        |position: usize| alone["findings"][position]["message"].as_str().unwrap().contains("merged");
    assert_eq!([0, 1].map(is_marked), [false, true], "{alone}");

    let (before, after) = (crowd("early"), crowd("late").repeat(200));
    let crowded = Folder::with(&[("a.ml", &before), ("m.ml", &program), ("z.ml", &after)]);
    assert_eq!(crowded.rabbit("analyze . --format json").json()["findings"], alone["findings"]);
}

#[test]
fn a_guard_holds_however_many_items_come_before_it() {
    for count in [0, 70, 254, 255] {
        let unrelated = "let () = print_newline ()\n".repeat(count);
        let body = format!(
            "let table = Hashtbl.create 1\n{unrelated}\
             let () = Hashtbl.replace table 1 2\nlet () = print_int (Hashtbl.find table 1)\n"
        );
        let nested = format!("module Inner = struct\n{body}end\n");
        for program in [body, nested] {
            Folder::with(&[("a.ml", &program)]).rabbit("check a.ml").exits(0);
        }
    }
}

#[test]
fn released_specs_keep_their_names() {
    let folder = Folder::with(&[("names.rbt", include_str!("../released-names.rbt"))]);
    folder.rabbit("lint names.rbt").exits(0).prints("no errors");
    assert!(!folder.rabbit("list").exits(0).stdout.contains("cfa-version-1"));
}

#[test]
fn resources_are_followed_into_exports() {
    let text = "let peek path = input_line (open_in path)\nlet probe path = close_in (open_in path)\n";
    let report = Folder::with(&[("a.ml", text)]).rabbit("analyze a.ml -a resources --exports --format json");
    let found = report.exits(0).findings();
    assert!(
        matches!(&found[..], [only] if only.starts_with("resource-leak") && only.ends_with(" 1")),
        "{found:?}"
    );
}
