type hooks = { start : unit -> unit; stop : unit -> unit }
let unset = { start = (fun () -> raise Exit); stop = ignore } (* no-warn *)
let hooks = { unset with start = ignore }
let () = hooks.start (); hooks.stop ()
