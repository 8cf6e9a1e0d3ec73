(* analysis: resources *)
(* Each of these is a note. A warning on a line with no comment would fail the test. *)
let () =
  let ic = open_in "a" in
  print_string Sys.argv.(1);
  close_in ic

let () = Archive.consume (open_in "a")

let () =
  let oc = open_out "a" in
  at_exit (fun () -> close_out oc)

(* And none passes in silence. *)
let () =
  let ic = open_in "a" in (* must-warn: resource-leak *)
  assert (Random.bool ());
  close_in ic

let () = Archive.consume (open_in "b") (* must-warn: resource-leak *)

let () =
  let ic = open_in "a" in (* must-warn: resource-leak *)
  Archive.may_raise ();
  close_in ic

(* Unseen code may call anything that it was ever given, but that is no reason for a warning. *)
let () =
  Archive.on_error (fun () -> exit 2);
  let ic = open_in "a" in
  Archive.protect ~finally:(fun () -> close_in ic) (fun () -> input_line ic)
