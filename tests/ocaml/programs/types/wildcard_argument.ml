type big = A of int | B | C
type small = A | B
let value : big = C
let _ = match Fun.id value with A _ -> 1 | B -> 2 (* must-warn: Match_failure *)
