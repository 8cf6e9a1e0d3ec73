exception Wrapped of exn
let wrap f = try f () with error -> raise (Wrapped error)
let () = try wrap (fun () -> raise Exit) with Wrapped inner -> raise inner (* must-warn: Exit *)
