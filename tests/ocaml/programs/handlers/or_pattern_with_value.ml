let find key = match List.assoc key [ (1, None) ] with Some x -> x | None | (exception Not_found) -> 0 (* no-warn *)
let () = print_int (find 2)
