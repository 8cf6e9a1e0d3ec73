let first items flag = match items with [] when flag -> 0 | _ -> List.hd items (* must-warn: Failure *)
let () = List.iter (fun items -> print_int (first items false)) [ [ 1 ]; [] ]
