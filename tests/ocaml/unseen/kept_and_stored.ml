(* What a kept callback raises may be caught, stored and raised again. *)
exception Held

let () = try Store.add (fun () -> raise Held) with _ -> ()
let outcome = try Ok (Store.run ()) with error -> Error error
let () = match outcome with Ok () -> () | Error error -> raise error (* must-warn: Held *)
