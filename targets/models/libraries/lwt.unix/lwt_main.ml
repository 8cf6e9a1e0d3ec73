open Model_lwt

[@@@unseen "enter_iter_hooks leave_iter_hooks exit_hooks"]

(* What the hooks of an iteration raise leaves [run]. *)
let _iteration_hooks : (unit -> unit) array = _cell ()

let run promise =
  while any_bool () do array_get _iteration_hooks () done;
  await promise

let yield = Lwt.pause
let abandon_yielded_and_paused () = ()

(* Lwt drops what an exit hook raises. *)
let at_exit hook = _quietly (fun () -> await (hook ()))

module Enter_iter_hooks = struct
  let add_first hook = array_set _iteration_hooks hook; any_scalar ()
  let add_last = add_first
  let remove _hook = ()
  let remove_all () = ()
end

module Leave_iter_hooks = Enter_iter_hooks

module Exit_hooks = struct
  include Enter_iter_hooks

  let add_first hook = at_exit hook; any_scalar ()
  let add_last = add_first
end
