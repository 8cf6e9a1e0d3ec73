(* Another thread may change anything that it can reach, between any two steps. *)
let jobs = Queue.create ()
let work () = if not (Queue.is_empty jobs) then print_int (Queue.pop jobs) (* must-warn: Empty *)
let () = Queue.add 1 jobs
let worker = Thread.create work () (* imprecise: Sys_error *)
let () = Queue.clear jobs; Thread.join worker

let pairs = [ (Sys.executable_name, 1) ]
let () = if List.mem_assoc "a" pairs then print_int (List.assoc "a" pairs) (* no-warn *)
