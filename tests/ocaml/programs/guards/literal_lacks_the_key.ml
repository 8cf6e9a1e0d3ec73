let colours = [ ("red", "green") ]
let () = print_string (List.assoc "green" colours) (* must-warn: Not_found *)
