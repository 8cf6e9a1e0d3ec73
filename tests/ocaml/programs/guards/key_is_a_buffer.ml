let table = Hashtbl.create 64 and key = Buffer.create 1
let () = Hashtbl.add table key 1; Buffer.add_char key 'a'; print_int (Hashtbl.find table key) (* must-warn: Not_found *)
