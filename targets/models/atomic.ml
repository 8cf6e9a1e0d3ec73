[@@@since "4.12"]

type 'a t = 'a ref

let make x = ref x
let get cell = !cell
let set cell x = cell := x
let exchange cell x = let old = !cell in cell := x; old
let compare_and_set cell _seen x = cell := x; any_bool ()
let fetch_and_add cell n = exchange cell (!cell + n)
let incr = incr and decr = decr

[@@@since "5.2"]
let make_contended = make

(* A location does not say which field it stands for. *)
[@@@since "5.4"]
module Loc = struct
  let get location = unknown location
  let set location x = ignore (unknown (location, x))
  let exchange location x = unknown (location, x)
  let compare_and_set location _seen x = set location x; any_bool ()
  let fetch_and_add location n = exchange location n
  let incr location = set location (any_int ())
  let decr = incr
end
