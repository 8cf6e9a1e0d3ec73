type big = A | B | C
module M = struct let x = C end
type small = A | B
let f x = let open M in match x with A -> 1 | B -> 2 (* must-warn: Match_failure *)
let _ = f ()
