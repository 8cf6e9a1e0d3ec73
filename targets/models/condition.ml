let create () = any_scalar ()
let wait _condition _mutex = _if_misused (Sys_error (any_string ()))
let signal _condition = ()
let broadcast _condition = ()
