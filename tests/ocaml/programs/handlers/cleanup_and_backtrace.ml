let finally f =
  try f () with error -> Printexc.raise_with_backtrace error (Printexc.get_raw_backtrace ())
let () = finally (fun () -> raise Exit) (* must-warn: Exit *)
