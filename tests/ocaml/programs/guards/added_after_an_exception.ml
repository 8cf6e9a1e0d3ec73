let table = Hashtbl.create 1
let () = Hashtbl.add table 2 2
let () = try Hashtbl.add table 1 (int_of_string Sys.executable_name) with Failure _ -> ()
let _ = Hashtbl.find table 1 (* must-warn: Not_found *)
