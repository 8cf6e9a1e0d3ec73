let later items = match items with [] -> fun () -> 0 | _ -> fun () -> List.hd items (* no-warn *)
let () = List.iter (fun items -> print_int (later items ())) [ [ 1 ]; [] ]
