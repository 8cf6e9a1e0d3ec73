type handle
external hide : (unit -> unit) -> handle = "%identity"
let _kept = hide (fun () -> raise Exit) (* no-warn *)
