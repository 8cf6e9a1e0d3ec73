let table = Hashtbl.create 1
let () = Hashtbl.add table "\195\169" 1; print_int (Hashtbl.find table "\233") (* must-warn: Not_found *)
