let table = Hashtbl.create 1
let () = Hashtbl.add table 1 1; Hashtbl.filter_map_inplace (fun _ _ -> None) table
let _ = Hashtbl.find table 1 (* must-warn: Not_found *)
