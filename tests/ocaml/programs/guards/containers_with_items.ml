let jobs = Queue.create () and undo = Stack.create ()
let () = Array.iter (fun job -> Queue.push job jobs) Sys.argv

let () =
  while not (Queue.is_empty jobs) do
    let job = Queue.peek jobs in (* no-warn *)
    Stack.push job undo;
    Stack.push (Queue.pop jobs) undo; (* no-warn *)
    print_string (Stack.top undo) (* no-warn *)
  done

let () = if Stack.length undo >= 2 then (ignore (Stack.pop undo); ignore (Stack.pop undo)) (* no-warn *)
let rec drain () = if Stack.is_empty undo then () else (print_string (Stack.pop undo); drain ()) (* no-warn *)
let () = drain ()
