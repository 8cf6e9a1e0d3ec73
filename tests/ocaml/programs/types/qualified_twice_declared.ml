module M = struct type big = A | B | C let c = C type small = A | B end
let _ = match M.c with M.A -> 1 | M.B -> 2 (* must-warn: Match_failure *)
