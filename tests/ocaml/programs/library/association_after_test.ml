let table = [ ("a", 1) ]
let () = match List.assoc_opt "b" table with Some n -> print_int n | None -> () (* no-warn *)
