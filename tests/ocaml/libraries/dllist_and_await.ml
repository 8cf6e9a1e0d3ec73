(* Debian has neither library, so these verdicts are model-labelled. *)
let jobs = Lwt_dllist.create ()
let others = Lwt_dllist.create ()
let node = Lwt_dllist.add_r (fun () -> ()) others
let () = Lwt_dllist.set node (fun () -> raise Exit) (* must-warn: Exit *)
let () = Lwt_dllist.transfer_l others jobs

let () =
  Domain_local_await.using
    ~prepare_for_await:(fun () -> raise Not_found) (* no-warn *)
    ~while_running:(fun () -> Lwt_dllist.take_l jobs ()) (* must-warn: Empty *)
