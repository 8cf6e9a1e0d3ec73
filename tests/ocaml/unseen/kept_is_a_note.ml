(* Each of these is a note. A warning on a line with no comment would fail the test. *)
exception Later
exception Wrapped
exception Held
exception Direct

let () = try Timer.every (fun () -> raise Later) with Later -> ()
let () = Timer.run ()

let () = match Retry.wrap (fun () -> raise Wrapped) with job -> Pool.run job | exception Wrapped -> ()

let () = try Store.add (fun () -> raise Held) with Held -> ()
let outcome = try Ok (Store.run ()) with error -> Error error
let () = match outcome with Ok () -> () | Error error -> raise error

let () = Timer.once (fun () -> raise Direct) (* must-warn: Direct *)
