(* The model does not check that each conversion can be scanned. *)
let parse text =
  try Scanf.sscanf text "%d,%d" (fun a b -> a + b) (* imprecise: Invalid_argument *)
  with Scanf.Scan_failure _ | Failure _ | End_of_file -> 0
let () = print_int (parse "1;2")
