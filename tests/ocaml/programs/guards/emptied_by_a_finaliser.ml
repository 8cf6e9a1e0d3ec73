let jobs = Queue.create ()
let () = Gc.finalise (fun _ -> Queue.clear jobs) (Bytes.create 1)
let rec churn n = if n > 0 then (ignore (List.init 1000 Fun.id); churn (n - 1))
let () = Queue.add 1 jobs; churn 30_000; print_int (Queue.pop jobs) (* must-warn: Empty *)
