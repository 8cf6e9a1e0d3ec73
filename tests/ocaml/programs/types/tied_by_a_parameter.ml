type big = A | B | C
type 'a pair = Pair of 'a * 'a
type small = A | B
let f = function Pair ((_ : big), A) -> 1 | Pair (_, B) -> 2 (* must-warn: Match_failure *)
let _ = f (Pair (C, C))
