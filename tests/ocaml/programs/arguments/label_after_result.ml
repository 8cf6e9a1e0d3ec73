let make () = fun ~on_error x -> if x then on_error ()
let () = make ~on_error:(fun () -> raise Exit) () true (* must-warn: Exit *)
