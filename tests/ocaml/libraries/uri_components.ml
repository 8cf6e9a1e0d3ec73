(* Any text parses, but any component may be missing. *)
let uri = Uri.of_string "%?a" (* no-warn *)

let () =
  print_endline (Uri.to_string (Uri.with_port uri (Some 80))); (* no-warn *)
  match Sys.argv with
  | [| _; "1" |] -> ignore (Option.get (Uri.host uri)) (* must-warn: Invalid_argument *)
  | [| _; "2" |] -> List.iter (fun (_, values) -> ignore (List.hd values)) (Uri.query uri) (* must-warn: Failure *)
  | _ -> ()
