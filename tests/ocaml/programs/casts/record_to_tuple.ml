type job = { number : int; run : unit -> unit }
external parts : job -> int * (unit -> unit) = "%identity"
let job = { number = 1; run = (fun () -> raise Exit) } (* must-warn: Exit *)
let () = snd (parts job) ()
