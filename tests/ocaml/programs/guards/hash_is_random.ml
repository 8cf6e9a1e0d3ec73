module Table = Hashtbl.Make (struct type t = string let equal = String.equal let hash _ = Random.bits () end)
let table = Table.create 4096
let () = Table.add table "a" 1; print_int (Table.find table "a") (* must-warn: Not_found *)
