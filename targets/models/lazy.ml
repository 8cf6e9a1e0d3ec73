exception Undefined = CamlinternalLazy.Undefined

let force = _force_lazy and force_val = _force_lazy
let from_fun f = { _force = f }
let from_val x = { _force = (fun () -> x) }
let is_val _ = any_bool ()
let map f value = { _force = (fun () -> f (force value)) }

(* [f] runs at once if the value is ready, and forcing a value that is ready raises nothing. *)
let map_val f value = if any_bool () then from_val (f (try force value with _ -> never ())) else map f value
let lazy_from_fun = from_fun and lazy_from_val = from_val and lazy_is_val = is_val
