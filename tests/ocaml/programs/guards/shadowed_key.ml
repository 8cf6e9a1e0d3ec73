let table = Hashtbl.create 1
let get key = if Hashtbl.mem table key then let key = key + 1 in Hashtbl.find table key else 0 (* must-warn: Not_found *)
let () = Hashtbl.add table 1 1; print_int (get 1)
