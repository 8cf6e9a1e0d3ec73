(* An extension may expand to a call of any library. *)
exception Later

let () = try Timer.every (fun () -> raise Later) with Later -> () (* must-warn: Later *)
let () = [%run "timers"] ()
