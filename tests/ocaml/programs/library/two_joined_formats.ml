let join a b = a ^^ b
let () = Printf.printf (join (join "%d" "%t") "%d") 1 (fun _ -> raise Exit) 2 (* must-warn: Exit *)
