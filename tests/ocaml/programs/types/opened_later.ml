module M = struct type big = A | B | C end
type small = A | B
open M
let f = function A -> 1 | B -> 2 (* must-warn: Match_failure *)
let _ = f C
