(* OCaml evaluates the right operand first. *)
let pair n = ((if n < 0 then raise Exit), assert (n >= 0)) (* must-warn: Assert_failure *)
let () = try ignore (pair (- Array.length Sys.argv)) with Exit -> ()
