exception Wrapped of exn
let wrap f = try f () with error -> raise (Wrapped error) (* no-warn *)
let () = try wrap (fun () -> raise Exit) with Wrapped Exit -> () (* no-warn *)
