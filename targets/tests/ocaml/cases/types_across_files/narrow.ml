open Order

(* Nothing that this file names leads to the type in wide.ml. *)
let count = List.map (function Less -> 1 | More -> 2)
