[@@@unseen "per_thread"]

type t = { release : unit -> unit; await : unit -> unit }

(* Whichever scheduler was ever installed may be the one that a later wait meets. *)
let _schedulers : (unit -> t) array = _cell ()

let using ~prepare_for_await ~while_running =
  array_set _schedulers prepare_for_await;
  (* Libraries that cannot be seen are the usual ones to wait, so the scheduler's code counts as used. *)
  _quietly (fun () -> let waiter = prepare_for_await () in _quietly waiter.release; waiter.await ());
  while_running ()

let prepare_for_await () =
  if any_bool () then array_get _schedulers () else { release = (fun () -> ()); await = (fun () -> ()) }
