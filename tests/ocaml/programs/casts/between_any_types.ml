external convert : 'a -> 'b = "%identity"
let () = match (convert 0 : string option) with None -> raise Exit | Some _ -> () (* must-warn: Exit *)
