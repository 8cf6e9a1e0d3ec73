type big = A | B | C
type small = A | B
let f = function (A : big) -> 1 | B -> 2 (* must-warn: Match_failure *)
let _ = f C
