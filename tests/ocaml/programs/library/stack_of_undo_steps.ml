let undo = Stack.create ()
let () = Stack.push (fun () -> ignore (String.index "a" 'b')) undo (* must-warn: Not_found *)
let () = Stack.iter (fun step -> step ()) undo
