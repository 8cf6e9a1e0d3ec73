(* A message that logs while it is being printed locks the mutex twice. *)
let enable () = Logs.set_reporter_mutex ~lock:(fun () -> _if_misused (Sys_error (any_string ()))) ~unlock:ignore
