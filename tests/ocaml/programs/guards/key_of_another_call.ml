let table = Hashtbl.create 1
let next = let last = ref 0 in fun () -> incr last; !last
let () = Hashtbl.add table (next ()) 1; print_int (Hashtbl.find table (next ())) (* must-warn: Not_found *)
