module M = struct type big = A | B | C end
type small = A | B
let f = function M.(A) -> 1 | B -> 2 (* must-warn: Match_failure *)
let _ = f M.C
