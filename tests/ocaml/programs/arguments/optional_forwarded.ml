let inner ?(fail = fun () -> raise Exit) () = fail () (* must-warn: Exit *)
let outer ?fail () = inner ?fail ()
let () = outer ()
