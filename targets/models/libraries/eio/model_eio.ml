(* A switch holds the work of its fibers, hooks and failures. [Switch.run] does that work again, and so raises what it
   raises. Cancellation is not followed from switch to switch: any reason may reach any fiber that waits. *)

exception Cancelled of exn

(* Why the losers of a race are cancelled. *)
exception Not_first

type switch = { _attached : (unit -> unit) array }

let reasons : exn array = _cell ()
let cancel reason = array_set reasons reason
let suspend () = if any_bool () then (let reason = array_get reasons in raise_as "usage" (Cancelled reason))

(* The flow graph sees fibers run out of order, and more than once. A step that is in doubt makes what follows from
   that, such as a descriptor that is closed twice, a note and no warning. *)
let[@inline] _in_doubt () = try raise_as "usage" Exit with Exit -> ()

(* Runs a fiber, whose failure cancels others. *)
let[@inline] fiber work = _in_doubt (); try work () with Cancelled _ -> never () | error -> cancel error; raise error
let attach switch work = let run () = fiber work in _quietly run; _in_doubt (); array_set switch._attached run

module Switch = struct
  [@@@unseen "dump"]

  let run ?name:_ f =
    let switch = { _attached = _cell () } in
    suspend ();
    if any_bool () then array_get switch._attached ();
    fiber (fun () -> f switch)

  let run_protected = run
  let check _switch = suspend (); _if_misused (Invalid_argument "Switch finished!")
  let get_error switch = try check switch; None with error -> Some error
  let fail ?bt:_ switch error = cancel error; attach switch (fun () -> raise error)
  let on_release switch hook = attach switch hook
  let on_release_cancellable switch hook = attach switch hook; any_scalar ()
  let null_hook = any_scalar ()
  let try_remove_hook _hook = any_bool ()
  let remove_hook _hook = ()
end

(* A promise and its resolver are one cell. *)
module Promise = struct
  let create ?label:_ () = let cell = _cell () in (cell, cell)
  let create_resolved value = _filled (_size ()) value
  let try_resolve resolver value = array_set resolver value; any_bool ()
  let resolve resolver value = _if_misused (Invalid_argument (any_string ())); array_set resolver value
  let resolve_ok resolver value = resolve resolver (Ok value)
  let resolve_error resolver error = resolve resolver (Error error)
  let await promise = suspend (); array_get promise
  let await_exn promise = match await promise with Ok value -> value | Error error -> raise error
  let peek promise = if any_bool () then Some (array_get promise) else None
  let is_resolved _promise = any_bool ()
end
