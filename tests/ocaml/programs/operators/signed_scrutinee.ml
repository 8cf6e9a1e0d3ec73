let () = match-1 with -1 -> raise Exit | _ -> () (* must-warn: Exit *)
