type big = A | B | C
type small = A | B
let f : big -> int = function A -> 1 | B -> 2 (* must-warn: Match_failure *)
let _ = f C
