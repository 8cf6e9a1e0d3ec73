type reply = ..
type reply += Not_found
let () = try List.assoc 1 [] with Not_found -> raise Exit (* must-warn: Exit *)
