type spell = { effect : unit -> unit }
let effect effect = { effect }
let () = (effect (fun () -> raise Exit)).effect () (* must-warn: Exit *)
