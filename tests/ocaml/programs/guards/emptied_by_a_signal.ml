(* The handler runs at the first allocation after the signal comes. *)
let jobs = Queue.create ()
let () = Sys.set_signal Sys.sigusr1 (Sys.Signal_handle (fun _ -> Queue.clear jobs))
let () = Queue.add 1 jobs
let _ = try Sys.command "kill -USR1 $PPID" with Sys_error _ -> 1
let _ = List.init 1000 string_of_int
let () = print_int (Queue.pop jobs) (* must-warn: Empty *)
