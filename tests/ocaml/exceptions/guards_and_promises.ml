(* A callback may run long after it is given, and any call of Lwt may run callbacks. *)
let jobs = Queue.create () and undo = Stack.create ()
let ready, wake = Lwt.wait ()
let take () = Lwt.return (Queue.pop jobs) (* must-warn: Empty *)
let taken = Queue.add 1 jobs; Lwt.bind ready take
let () = Queue.clear jobs
let _ = Lwt.map (fun () -> Stack.clear undo) ready
let () = Stack.push 1 undo; Lwt.wakeup wake (); print_int (Stack.pop undo) (* must-warn: Empty *) (* imprecise: Invalid_argument *)
let _ = Lwt_main.run taken
