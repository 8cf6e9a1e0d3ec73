let () = exact ()

external ( && ) : bool -> bool -> bool = "%and"
external ( || ) : bool -> bool -> bool = "%or"
let[@inline] not b = if b then false else true
let equal _ _ = any_bool ()
let compare a b = ordering a b
let to_int b = if b then 1 else 0
let to_float = _unary and to_string = string_of_bool

[@@@since "5.1"]
let hash _ = _hash ()
let seeded_hash _ _ = _hash ()

[@@@since "5.4"]
let logand a b = a && b
let logor a b = a || b
let logxor _ _ = any_bool ()
