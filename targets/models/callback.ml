(* C code may do anything with a registered value. *)
let register _name value = ignore (unknown value)
let register_exception _name _error = ()
