module M = struct type t = A | B | C end
open M
type small = A | B
type nonrec t = t
let f (x : t) = match x with A -> 1 | B -> 2 (* must-warn: Match_failure *)
let _ = f C
