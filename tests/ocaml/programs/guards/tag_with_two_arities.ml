(* The declared `Error has an argument, and the one that reaches the match has none. *)
type outcome = [ `Done | `Error of exn ]
let () = match if Array.length Sys.argv > 5 then `Done else `Error with `Done -> () (* must-warn: Match_failure *)
