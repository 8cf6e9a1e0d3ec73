module Pair (A : sig end) (B : sig end) = struct end

module Both =
  Pair
    (struct let () = raise Exit end)
    (struct let () = raise Not_found end) (* must-warn: Not_found *)
