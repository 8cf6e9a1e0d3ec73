let table = Hashtbl.create 1
let show _ key = Hashtbl.remove table key
let () = Hashtbl.add table 1 1; Printf.printf "%a" show 1; print_int (Hashtbl.find table 1) (* must-warn: Not_found *)
