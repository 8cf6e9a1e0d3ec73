let first items = if items = [] then 0 else List.hd items (* no-warn *)
let rest items = match items with [] -> [] | _ -> List.tl items (* no-warn *)
let value option = if Option.is_some option then Option.get option else 0 (* no-warn *)
let () = List.iter (fun items -> print_int (first items); ignore (rest items)) [ []; [ 1 ] ]
let () = List.iter (fun option -> print_int (value option)) [ None; Some 1 ]
