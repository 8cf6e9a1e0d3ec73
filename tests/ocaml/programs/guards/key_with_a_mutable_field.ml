let table = Hashtbl.create 64
let key = (ref 1, "a")
let () = Hashtbl.add table key 1; incr (fst key); print_int (Hashtbl.find table key) (* must-warn: Not_found *)
