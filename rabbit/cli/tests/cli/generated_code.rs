//! Generated code, which is long and deep, is analyzed to its end. `scripts/bench generated` shows how the cost grows.

use std::ops::Range;

use crate::Folder;

fn lines(numbers: Range<usize>, line: impl Fn(usize) -> String) -> String {
    numbers.map(|number| line(number) + "\n").collect()
}

/// The subject and the line of each finding.
#[track_caller]
fn finds(program: &str, expected: &[(&str, usize)]) {
    let run = Folder::with(&[("a.ml", program)]).rabbit("analyze a.ml --format json").exits(0);
    let brief = |(subject, line): &(&str, usize)| format!("uncaught-exception {subject} {line}");
    assert_eq!(run.findings(), Vec::from_iter(expected.iter().map(brief)));
}

#[test]
fn a_list_of_100_000_elements() {
    let elements = lines(1..100_000, |number| format!("Some {number};"));
    let program = format!("let l = [{elements} None]\nlet () = List.iter (fun (Some n) -> print_int n) l");
    finds(&program, &[("Match_failure", 100_001)]);
}

#[test]
fn a_chain_of_20_000_lets() {
    let lets = lines(0..20_000, |number| format!("let x{} = x{number} + 1 in", number + 1));
    let program = format!("let f x0 = {lets} 1 / x20000\nlet () = print_int (f (-20000))");
    finds(&program, &[("Division_by_zero", 20_001)]);
}

#[test]
fn a_match_of_10_000_numbers() {
    let arms = lines(0..10_000, |number| format!("| {number} -> {number}"));
    let program =
        format!("let f = function {arms} | _ -> raise Exit\nlet () = print_int (f (Random.bits ()))");
    finds(&program, &[("Exit", 10_001)]);
}

#[test]
fn a_match_of_10_000_constructors() {
    let constructors = lines(0..10_000, |number| format!("| C{number}"));
    let arms = lines(0..9_999, |number| format!("| C{number} -> {number}"));
    let calls = lines(0..10_000, |number| format!("let _ = f C{number}"));
    let program = format!("type t = {constructors} let f = function {arms} | C9999 -> raise Exit\n{calls}");
    finds(&program, &[("Exit", 20_000)]);
}

#[test]
fn functions_in_one_ref_that_as_many_places_call() {
    let stores = lines(0..3_000, |number| format!("let () = hook := fun () -> print_int {number}"));
    let calls = lines(0..3_000, |_| "let () = !hook ()".to_owned());
    let program = format!("let hook = ref ignore\n{stores}let () = hook := fun () -> raise Exit\n{calls}");
    finds(&program, &[("Exit", 3_002)]);
}
