let make () = Queue.create ()
let safe = make () and risky = make ()
let () = Queue.add ignore safe; Queue.add (fun () -> raise Exit) risky (* no-warn *)
let () = Queue.iter (fun f -> f ()) safe
let () = try Queue.iter (fun f -> f ()) risky with Exit -> ()
