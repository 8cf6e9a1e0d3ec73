module M : sig type big = A | B | C end = struct type big = A | B | C type small = A | B end
let f = function M.A -> 1 | M.B -> 2 (* must-warn: Match_failure *)
let _ = f M.C
