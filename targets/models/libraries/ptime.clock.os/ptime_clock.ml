(* Reading the clock fails only if the system has none, or if its date is not one that Ptime can hold. *)

let now () = _if_misused (Sys_error (any_string ())); any_scalar ()
let now_d_ps () = (any_int (), now ())
let period () = _maybe (any_scalar ())
let period_d_ps () = _maybe (any_int (), any_scalar ())
let current_tz_offset_s () = _maybe (any_int ())
