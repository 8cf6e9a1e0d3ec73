(* analysis: last-resort *)
exception Usage

let colours = [ ("red", 1) ]
let code name = List.assoc name colours (* must-warn: Not_found *)
let safe_code name = try List.assoc name colours with Not_found -> 0 (* no-warn *)
let half n = n / 2 (* no-warn *)
let lengths = [| 1; 2 |]
let total () = for i = 0 to 1 do print_int lengths.(i) done (* no-warn *)

let main () =
  if Array.length Sys.argv < 2 then raise Usage; (* no-warn *)
  total ();
  print_int (half (code Sys.executable_name + safe_code "blue"))

let () =
  try main () with
  | Usage -> prerr_endline "usage: paint COLOUR"; exit 1
  | error -> Printf.eprintf "internal error: %s\n" (Printexc.to_string error); exit 2
