let jobs = Queue.create ()
let () = Queue.add 1 jobs
let take = if Queue.is_empty jobs then fun () -> 0 else fun () -> Queue.pop jobs (* must-warn: Empty *)
let _ = take () + take ()
