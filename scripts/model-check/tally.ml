(* Counts the checks, and prints those that fail. *)

let passed = ref 0
let failed = ref 0

let fail subject reason =
  incr failed;
  Printf.printf "FAIL %s: %s\n" subject reason

let record subject = function Ok () -> incr passed | Error reason -> fail subject reason

let finish () =
  Printf.printf "%d passed, %d failed\n" !passed !failed;
  exit (if !failed = 0 then 0 else 1)
