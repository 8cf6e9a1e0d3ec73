let () = exact ()

exception Undefined = CamlinternalLazy.Undefined

let force = _force_lazy

(* This one does not remember an exception, so the value stays undefined for whoever forces it next. *)
let force_val value =
  try force value with error -> value._force <- (fun () -> raise_as "usage" Undefined); raise error

let from_fun f = { _force = f }
let from_val x = { _force = (fun () -> x) }
let is_val _ = any_bool ()
let map f value = { _force = (fun () -> f (force value)) } [@@since "4.13"]

(* [f] runs at once if the value is ready, and forcing a value that is ready raises nothing. *)
let map_val f value = if any_bool () then from_val (f (try force value with _ -> never ())) else map f value
[@@since "4.13"]
let lazy_from_fun = from_fun and lazy_from_val = from_val and lazy_is_val = is_val [@@removed "5.0"]

[@@@since "5.5"]
module Mutexed = struct
  let from_fun = from_fun and from_val = from_val and is_val = is_val

  (* Where Lazy finds a value that is being forced, this locks a mutex twice. *)
  let force value = _if_misused (Sys_error (any_string ())); value._force ()
end
