class button action = object method press : unit = action () end
let ok = new button ignore
let quit = new button (fun () -> raise Exit) (* no-warn *)
let () = ok#press; try quit#press with Exit -> ()
