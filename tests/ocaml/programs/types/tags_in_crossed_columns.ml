let f = function `A, `X -> 1 | `B, `Y -> 2 (* must-warn: Match_failure *)
let _ = f (`A, `Y)
