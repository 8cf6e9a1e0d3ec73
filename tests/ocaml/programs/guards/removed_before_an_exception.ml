let table = Hashtbl.create 1

let () =
  Hashtbl.add table 1 1;
  try Hashtbl.remove table 1; if Sys.argv <> [||] then raise Exit; Hashtbl.add table 1 2
  with Exit -> print_int (Hashtbl.find table 1) (* must-warn: Not_found *)
