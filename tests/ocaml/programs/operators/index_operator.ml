let ( .%{} ) table key = List.assoc key table (* must-warn: Not_found *)
let () = print_int [ ("a", 1) ].%{"b"}
