(* Reading the clock fails only on a system that has none. *)

let now _ = _if_misused (Sys_error (any_string ())); any_scalar ()
let now_ns = now and elapsed = now and elapsed_ns = now and counter = now and count = now
let period () = _maybe (any_scalar ())
let period_ns = period
