type big = A | B | C
let apply (f : big -> int) = f C
type small = A | B
let _ = apply (function A -> 1 | B -> 2) (* must-warn: Match_failure *)
