let broken = lazy (failwith "late") (* must-warn: Failure *)
let () = match broken with lazy () -> ()
