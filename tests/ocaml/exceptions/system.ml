let maybe f = if Random.bool () then ignore (f ())

(* A path that is too long is an error that names no function. *)
let () = maybe (fun () ->
  try Unix.bind Unix.stdin (ADDR_UNIX (String.make 999 'a')) (* must-warn: Unix_error *)
  with Unix.Unix_error (_, "bind", _) -> ())

let () = maybe (fun () ->
  close_in stdin;
  try Unix.shutdown_connection stdin with Unix.Unix_error _ -> ()) (* must-warn: Sys_error *)

(* Two threads may force it at once. *)
let slow = lazy (Thread.yield ())
let _ = Thread.create (fun () -> try Lazy.force slow with Lazy.Undefined -> ()) ()
let () = Lazy.force slow (* must-warn: Undefined *)
