(* analysis: resources *)
let flag () = Array.length Sys.argv > 1

let one_branch () =
  let oc = open_out "a" in (* must-warn: resource-leak *)
  if flag () then close_out oc

let both_branches () =
  let oc = open_out "a" in (* no-warn *)
  if flag () then close_out oc else close_out_noerr oc

let dead_branch () =
  let ic = open_in "a" in (* no-warn *)
  if false then failwith "never";
  close_in ic

let one_case () =
  let ic = open_in "a" in (* must-warn: resource-leak *)
  match Sys.getenv_opt "MODE" with
  | Some "skip" -> ()
  | _ -> close_in ic

let failed_guard () =
  let ic = open_in "a" in (* must-warn: resource-leak *)
  match Random.int 3 with
  | n when n > 1 -> close_in ic
  | _ -> ()

let never_bound () = ignore (open_in "a") (* must-warn: resource-leak *)

let wrong_channel () =
  let first = open_in "a" in (* no-warn *)
  match open_in "b" with (* must-warn: resource-leak *)
  | _second -> close_in first; close_in first
  | exception _ -> close_in first

let second_open_fails () =
  let ic = open_in "a" in (* must-warn: resource-leak *)
  let oc = open_out "b" in (* no-warn *)
  close_in ic;
  close_out oc

let exits_early () =
  let oc = open_out "a" in (* must-warn: resource-leak *)
  if flag () then exit 1;
  close_out oc

let die () = prerr_endline "stop"; exit 2

let exits_in_a_call () =
  let ic = open_in "a" in (* must-warn: resource-leak *)
  if flag () then die ();
  close_in ic

let exits_after_closing () =
  let ic = open_in "a" in (* no-warn *)
  if flag () then (close_in ic; die ());
  close_in ic

let _never_called () = open_in "a" (* no-warn *)

let () =
  one_branch (); both_branches (); dead_branch (); one_case (); failed_guard (); never_bound ();
  wrong_channel (); second_open_fails (); exits_early (); exits_in_a_call (); exits_after_closing ()
