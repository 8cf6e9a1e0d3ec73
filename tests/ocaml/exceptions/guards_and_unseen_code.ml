(* Unseen code may change what it was given, and may call what it has kept. *)
let table = Hashtbl.create 1
let () = Registry.keep table
let () = Hashtbl.add table 1 1; print_int (Hashtbl.find table 1) (* no-warn *)
let () = Hashtbl.add table 2 2; Registry.tidy (); print_int (Hashtbl.find table 2) (* must-warn: Not_found *)
