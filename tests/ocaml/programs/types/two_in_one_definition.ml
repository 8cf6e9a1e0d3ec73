type big = A | B | C and small = A | B
let f = function A -> 1 | B -> 2 (* must-warn: Match_failure *)
let _ = f C
