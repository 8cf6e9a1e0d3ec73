let table = Hashtbl.create 1
let cleared = lazy (Hashtbl.clear table)
let () = Hashtbl.add table 1 1; match cleared with (lazy ()) -> print_int (Hashtbl.find table 1) (* must-warn: Not_found *)
