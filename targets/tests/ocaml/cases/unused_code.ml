module Never (X : sig end) = struct let dropped = 1 end
module M = Map.Make (Int)
let f = M.is_empty
let g = let open List in _element
(* has: Let(is_empty; *)
(* lacks: dropped *)
(* lacks: Let(find; *)
(* lacks: at_exit *)
(* assumes: _element *)
