let table = Hashtbl.create 1
let get key = Hashtbl.find table key (* must-warn: Not_found *)
let () = Hashtbl.add table 1 1; print_int (get 1); print_int (get 2)
