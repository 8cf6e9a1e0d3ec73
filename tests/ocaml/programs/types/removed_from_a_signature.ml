type big = A | B | C
module Small = struct type t = A | B end
module type S = sig type t = Small.t = A | B end
module M : S with type t := Small.t = Small
open M
let f = function A -> 1 | B -> 2 (* must-warn: Match_failure *)
let _ = f C
