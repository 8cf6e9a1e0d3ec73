//! A baseline notices a new call of a function that already has a finding.

use serde_json::Value;

use crate::{Folder, Run};

const CHECK: &str = "check . --baseline known.json --format json";

const PRICES: &str = r#"let table = [ ("tea", 3) ]
let price item = List.assoc item table
let taxed item = 2 * price item
"#;

const TILL: &str = r#"let bill items = List.fold_left (fun sum item -> sum + Prices.taxed item) 0 items
let offer () = try bill [ "cake" ] with Not_found -> 0
let () = print_int (bill [ Sys.executable_name ])
let () = print_int (offer ())
"#;

fn known(till: &str) -> Folder {
    let folder = Folder::with(&[("prices.ml", PRICES), ("till.ml", till)]);
    folder.rabbit(&format!("{CHECK} --update-baseline")).exits(0);
    folder
}

fn check_with(till: &str) -> Run {
    let folder = known(TILL);
    folder.write("till.ml", till);
    folder.rabbit(CHECK)
}

#[test]
fn a_lost_handler_is_reported_at_its_call_however_far_the_raise_is() {
    let run = check_with(&TILL.replace(r#"try bill [ "cake" ] with Not_found -> 0"#, r#"bill [ "cake" ]"#));
    assert_eq!(run.findings(), ["uncaught-exception Not_found 2"]);
    let report: Value = serde_json::from_str(&run.exits(1).stdout).unwrap();
    let steps = report["findings"][0]["trace"].as_array().unwrap().iter();
    let steps: Vec<_> = steps.map(|step| step["message"].as_str().unwrap()).collect();
    let calls = ["calls Till.offer", "calls Till.bill", "calls Prices.taxed", "calls Prices.price"];
    assert_eq!(steps[..4], calls);
}

#[test]
fn a_lost_handler_around_many_calls_is_one_finding() {
    let steps: String = (1..=5).map(|it| format!("let step{it} () = Prices.price \"item {it}\"\n")).collect();
    let program = |last: &str| {
        format!(
            "{steps}let all () = step1 () + step2 () + step3 () + step4 () + step5 ()\n\
             let () = print_int (Prices.price Sys.executable_name)\nlet () = print_int ({last})\n"
        )
    };
    let folder = known(&program("try all () with Not_found -> 0"));
    folder.write("till.ml", &program("all ()"));
    assert_eq!(folder.rabbit(CHECK).exits(1).findings(), ["uncaught-exception Not_found 8"]);
}

#[test]
fn calls_with_one_text_and_different_callees_are_both_known() {
    let till = "let home () = Sys.getenv \"HOME\"\nlet user () = Sys.getenv \"USER\"\n\
        let show () = (let f = home in print_string (f ())); let f = user in print_string (f ())\n\
        let () = show ()\n";
    known(till).rabbit(CHECK).exits(0);
}

#[test]
fn a_handler_for_another_exception_is_none() {
    let run = check_with(&TILL.replace("with Not_found", "with Exit")).exits(1);
    assert_eq!(run.findings(), ["uncaught-exception Not_found 2"]);
}

#[test]
fn of_several_calls_the_added_one_is_reported() {
    let added = format!("let () = List.iter print_int (List.map Prices.taxed [ \"gin\" ])\n{TILL}");
    assert_eq!(check_with(&added).exits(1).findings(), ["uncaught-exception Not_found 1"]);
}

#[test]
fn edits_that_add_no_way_to_the_raise_pass() {
    let extracted = "let line item = Prices.taxed item\n".to_owned() + &TILL.replace("Prices.taxed", "line");
    for edited in [
        format!("(* The till. *)\n\n{}", TILL.replace(" = ", " =\n  ")),
        TILL.replace("bill", "invoice"),
        TILL.replace("[ Sys.executable_name ]", "[ Sys.os_type; \"tea\" ]"),
        extracted,
        format!("{TILL}let () = try print_int (Prices.price \"gin\") with Not_found -> ()\n"),
        format!("{TILL}let never_called () = Prices.price \"gin\"\n"),
    ] {
        check_with(&edited).exits(0);
    }
}

#[test]
fn a_comment_allows_a_call_before_and_after_an_update() {
    let folder = known(TILL);
    let allowed = "let _ = bill [] + bill [ \"gin\" ] (* rabbit: allow uncaught-exception -- in stock *)\n";
    folder.write("till.ml", &format!("{TILL}{allowed}"));
    for flags in ["", "--update-baseline", ""] {
        folder.rabbit(&format!("{CHECK} {flags}")).exits(0);
    }
}

#[test]
fn the_callers_of_a_suppressed_finding_are_free() {
    let folder = known(TILL);
    folder.write(
        "prices.ml",
        &PRICES.replace("item table", "item table (* rabbit: allow uncaught-exception -- fine *)"),
    );
    folder.write("till.ml", &format!("{TILL}let _ = Prices.price \"gin\"\n"));
    folder.rabbit(CHECK).exits(0);
}

#[test]
fn a_call_of_one_of_many_merged_functions_is_watched() {
    let commands: String =
        (0..20).map(|number| format!("(fun item -> {number} + Prices.price item); ")).collect();
    let till = format!(
        "let commands = [| {commands}|]\nlet run item = (Array.unsafe_get commands (Random.bits ())) item\n\
         let _ = run Sys.os_type\n"
    );
    let folder = known(&till);
    folder.write("till.ml", &format!("{till}let _ = run \"gin\"\n"));
    assert_eq!(folder.rabbit(CHECK).exits(1).findings(), ["uncaught-exception Not_found 4"]);
}

#[test]
fn a_catch_all_has_its_callers_too() {
    let program =
        |body| format!("let main () = {body}\nlet () = try main () with _ -> prerr_endline \"oops\"; exit 2");
    let check = format!("{CHECK} -a last-resort");
    let folder =
        Folder::with(&[("prices.ml", PRICES), ("till.ml", &program("print_int (Prices.price \"gin\")"))]);
    folder.rabbit(&format!("{check} --update-baseline")).exits(0);
    folder.write("till.ml", &program("print_int (Prices.price \"gin\" + Prices.price \"rum\")"));
    assert_eq!(folder.rabbit(&check).exits(1).findings(), ["last-resort Not_found 1"]);
}
