module Table = Ephemeron.K1.Make (struct type t = string let equal = String.equal let hash = Hashtbl.hash end)
let table = Table.create 1
let rec churn n = if n > 0 && Table.mem table "aa" then (ignore (List.init 1000 Fun.id); churn (n - 1))
let () = Table.add table (String.make 2 'a') 1
let () = if Table.mem table "aa" then (churn 100_000; print_int (Table.find table "aa")) (* must-warn: Not_found *)
