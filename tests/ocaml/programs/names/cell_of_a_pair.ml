type steps = [] | ( :: ) of ((unit -> unit) * steps)
let pair = ((fun () -> raise Exit), []) (* must-warn: Exit *)
let () = match ( :: ) pair with step :: _ -> step () | [] -> ()
