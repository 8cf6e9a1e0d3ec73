let helpers = ((fun f -> f ()), 0)
let run, _ = helpers
let () = run ignore; try run (fun () -> raise Exit) with Exit -> () (* no-warn *)
