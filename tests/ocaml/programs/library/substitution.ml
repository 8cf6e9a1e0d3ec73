let () = Buffer.add_substitute (Buffer.create 8) (fun name -> List.assoc name []) "$a" (* must-warn: Not_found *)
