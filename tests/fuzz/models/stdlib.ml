(* A stand-in for the model of Stdlib that is quick to load, with one of each thing that lowering treats apart. *)
type 'a option = None | Some of 'a
type 'a ref = { mutable contents : 'a }
exception Assert_failure of (string * int * int)
exception Failure of string
exception Match_failure of (string * int * int)
exception Not_found
external raise : exn -> 'a = "%raise"
external ( && ) : bool -> bool -> bool = "%and"
external ( || ) : bool -> bool -> bool = "%or"
let[@inline] failwith message = raise (Failure message)
let[@inline] ( |> ) x f = f x
let[@inline] ( @@ ) f x = f x
let[@inline] ( + ) a b = add a b
let[@inline] ref value = { contents = value }
let[@inline] ( ! ) cell = cell.contents
