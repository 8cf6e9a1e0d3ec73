let source = Queue.create () and target = Queue.create ()
let () = Queue.add 1 source; Queue.transfer source target; print_int (Queue.pop source) (* must-warn: Empty *)
