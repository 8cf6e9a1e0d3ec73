module Table = Hashtbl.Make (struct type t = int let equal = ( = ) let hash _ = raise Exit end) (* must-warn: Exit *)
let () = Table.add (Table.create 1) 1 ()
