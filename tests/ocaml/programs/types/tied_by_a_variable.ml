type big = A | B | C
type small = A | B
let g = function (C as x), true, _ | _, false, x -> ignore x | _, _, A -> () | _, _, B -> () (* must-warn: Match_failure *)
let _ = g (A, true, C)
