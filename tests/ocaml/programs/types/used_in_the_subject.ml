type big = A | B | C
let see (_ : big) = ()
type small = A | B
let f x = match see x, x with (), A -> 1 | (), B -> 2 (* must-warn: Match_failure *)
let _ = f C
