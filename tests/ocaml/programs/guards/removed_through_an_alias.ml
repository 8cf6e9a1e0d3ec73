let use a b = if Hashtbl.mem a 1 then (Hashtbl.reset b; print_int (Hashtbl.find a 1)) (* must-warn: Not_found *)
let () = let table = Hashtbl.create 1 in Hashtbl.add table 1 1; use table table
