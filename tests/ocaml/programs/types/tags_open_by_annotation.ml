module M : sig type t = private [> `A ] val value : t end = struct type t = [ `A | `B ] let value = `B end
let f (x : M.t) = match x with `A -> 1 (* must-warn: Match_failure *)
let _ = f M.value
