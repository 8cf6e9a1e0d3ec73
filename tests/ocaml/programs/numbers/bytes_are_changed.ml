let text = Bytes.of_string "a"
let () = Bytes.set text 0 'b'
let () = match Bytes.get text 0 with 'a' -> () (* must-warn: Match_failure *)
