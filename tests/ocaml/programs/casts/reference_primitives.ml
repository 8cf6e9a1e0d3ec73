external make : 'a -> 'a ref = "%makemutable"
external read : 'a ref -> 'a = "%field0"
external write : 'a ref -> 'a -> unit = "%setfield0"
let cell = make ignore
let () = write cell (fun () -> raise Exit) (* must-warn: Exit *)
let () = read cell ()
