(* Only making a path can fail. *)
let describe text =
  match Fpath.of_string text with
  | Ok path -> List.hd (Fpath.segs (Fpath.parent path)) (* no-warn *)
  | Error (`Msg reason) -> reason

let root = try Fpath.v "/" with Invalid_argument _ -> exit 1 (* no-warn *)

let () =
  print_endline (describe "");
  match Sys.argv with
  | [| _; "1" |] -> ignore (Fpath.v "") (* must-warn: Invalid_argument *)
  | [| _; "2" |] -> ignore Fpath.(root / "a/b") (* must-warn: Invalid_argument *)
  | [| _; "3" |] -> ignore (Option.get (Fpath.rem_prefix root root)) (* must-warn: Invalid_argument *)
  | _ -> ()
