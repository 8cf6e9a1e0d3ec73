type big = A | B | C
type box = Box of big
type small = A | B
let f = function Box A -> 1 | Box B -> 2 (* must-warn: Match_failure *)
let _ = f (Box C)
