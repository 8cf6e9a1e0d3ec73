module Table = Hashtbl.Make (struct type t = float let equal = ( = ) let hash = Hashtbl.hash end)
let table = Table.create 1
let () = Table.add table nan 1; print_int (Table.find table nan) (* must-warn: Not_found *)
