(* `rabbit test` compares the findings on each line with its comment. *)

let careless text =
  try int_of_string text with _ -> 0 (* must-warn: catch-all *)

let careful text =
  try int_of_string text with Failure _ -> 0 (* no-warn *)

let () = print_int (careless "1" + careful "2")
