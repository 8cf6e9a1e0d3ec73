let own = ref ignore
let cells = [| ref ignore; ref ignore; ref ignore; ref ignore; ref ignore; ref ignore; ref ignore; ref ignore;
               ref ignore; ref ignore; ref ignore; ref ignore; ref ignore; ref ignore; ref ignore; ref ignore;
               ref ignore; ref ignore; ref ignore; ref ignore; ref ignore; ref ignore;
               ref ignore; ref ignore; ref ignore; ref ignore; own |]
let () = Array.iter (fun cell -> cell := fun () -> raise Exit) cells (* must-warn: Exit *)
let () = !own ()
