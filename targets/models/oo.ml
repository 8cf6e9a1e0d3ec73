(* State is not followed over time, so an object can stand for its copies. *)
let copy x = x
let id _ = any_int ()
let new_method = _unary and public_method_label = _unary
