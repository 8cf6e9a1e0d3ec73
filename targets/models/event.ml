(* A channel holds everything that is ever offered on it, and an event is what synchronizing on it does. *)

type 'a channel = { _offered : 'a array }
type 'a event = { _sync : unit -> 'a }

let new_channel () = { _offered = _cell () }
let send channel x = { _sync = (fun () -> array_set channel._offered x) }
let receive channel = { _sync = (fun () -> array_get channel._offered) }
let always x = { _sync = (fun () -> x) }
let sync event = event._sync ()
let select events = sync (_element events)
let choose events = { _sync = (fun () -> select events) }
let wrap event f = { _sync = (fun () -> f (event._sync ())) }
let wrap_abort event abort = { _sync = (fun () -> (if any_bool () then abort ()); event._sync ()) }
let guard f = { _sync = (fun () -> (f ())._sync ()) }
let poll event = if any_bool () then Some (event._sync ()) else None
