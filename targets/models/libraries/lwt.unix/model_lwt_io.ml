(* What Lwt_io's operations do. A trace names the program's call in place of a function of a helper module. *)

(* A channel holds what a transfer does, and what closing it does. *)
type channel = Lwt_channel of (unit -> unit) * (unit -> unit)

let _nothing () = ()
let _system_call () = Unix._call (any_string ())
let _may_be_refused () = if any_bool () then raise_as "usage" (Failure (any_string ()))
let _transfer channel = match channel with Lwt_channel (transfer, _) -> transfer ()
let _close channel = match channel with Lwt_channel (_, close) -> close ()
let _seek channel = _transfer channel; _may_be_refused ()
let _read channel = _transfer channel; _may_raise End_of_file
let _slice bytes start count = _check_range bytes start count (any_string ())
let _big_slice () = _maybe_out_of_range (any_string ())
