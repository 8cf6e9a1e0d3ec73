(* Another thread may change anything that it can reach, between any two steps. *)
let jobs = Queue.create ()
let pause () = for _ = 1 to 20_000_000 do ignore (Sys.opaque_identity (ref 0)) done
let work () = if not (Queue.is_empty jobs) then (pause (); pause (); print_int (Queue.pop jobs)) (* must-warn: Empty *)
let () = Queue.add 1 jobs
let worker = Thread.create work () (* imprecise: Sys_error *)
let () = Thread.yield (); pause (); Queue.clear jobs; Thread.join worker

let pairs = [ (Sys.executable_name, 1) ]
let () = if List.mem_assoc "a" pairs then print_int (List.assoc "a" pairs) (* no-warn *)
