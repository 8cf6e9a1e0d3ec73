(* A stream is a function that computes any one of its elements. It may be at its end at any time. *)

type 'a t = { _pull : unit -> 'a }

exception Failure
exception Error of string

let from f = { _pull = (fun () -> _present (f (_size ()))) }
let of_list list = { _pull = (fun () -> _element list) }
let of_string _ = { _pull = (fun () -> _byte ()) }
let of_bytes = of_string
let of_channel _ = { _pull = (fun () -> _transfer (); _byte ()) }

(* Reading *)
let peek stream = if any_bool () then Some (stream._pull ()) else None
let next stream = _may_raise Failure; stream._pull ()
let junk stream = ignore (peek stream)
let empty stream = match peek stream with Some _ -> raise Failure | None -> ()
let npeek _ stream = _gather stream._pull
let count _ = _size ()
let iter f stream = while any_bool () do ignore (f (stream._pull ())) done
let dump = iter

(* What stream syntax expands to *)
let sempty = { _pull = (fun () -> never ()) }
let ising x = { _pull = (fun () -> x) }
let lsing f = { _pull = f }
let slazy f = { _pull = (fun () -> (f ())._pull ()) }
let iapp a b = { _pull = _either a._pull b._pull }
let icons x stream = iapp (ising x) stream
let lcons f stream = iapp (lsing f) stream
let lapp f stream = iapp (slazy f) stream
