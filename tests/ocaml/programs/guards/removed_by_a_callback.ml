let table = Hashtbl.create 1
let around work = Hashtbl.replace table 1 1; List.iter work [ 1 ]; Hashtbl.find table 1 (* must-warn: Not_found *)
let _ = around (Hashtbl.remove table)
