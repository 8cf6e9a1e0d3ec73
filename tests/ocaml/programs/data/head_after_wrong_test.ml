let first items flag = if items <> [] || flag then List.hd items else 0 (* must-warn: Failure *)
let () = List.iter (fun items -> print_int (first items true)) [ [ 1 ]; [] ]
