(* A switch is a cell of hooks. *)

open Model_lwt

exception Off

let create () = _cell ()
let is_on _switch = any_bool ()
let turn_off switch = now_or_later (fun () -> while any_bool () do await (array_get switch ()) done)
let with_switch f = let switch = create () in Lwt.finalize (fun () -> f switch) (fun () -> turn_off switch)
let check switch = match switch with Some _ -> if any_bool () then raise_as "usage" Off | None -> ()
let add_hook switch hook = check switch; match switch with Some switch -> array_set switch hook | None -> ()

let add_hook_or_exec switch hook =
  match switch with
  | Some switch -> array_set switch hook; if any_bool () then hook () else Lwt.return_unit
  | None -> Lwt.return_unit
