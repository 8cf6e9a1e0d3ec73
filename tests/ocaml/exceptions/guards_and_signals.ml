(* A handler may run between any two steps, but it changes only what it reaches. *)
let jobs = Queue.create ()
let () = Sys.set_signal Sys.sigusr1 (Sys.Signal_handle (fun _ -> Queue.clear jobs))
let () = if Queue.is_empty jobs then Queue.add 1 jobs; print_int (Queue.pop jobs) (* must-warn: Empty *)

let undo = Stack.create ()
let () = Stack.push 1 undo; print_int (Stack.pop undo) (* no-warn *)
