type t = A | B | C
module M = struct type t = A | B end
let f (x : t) = let open M in match x with A -> 1 | B -> 2 (* must-warn: Match_failure *)
let _ = f C
