let bytes = Bytes.make 2 'a'
let () = if Bytes.contains bytes 'a' then (Bytes.fill bytes 0 2 'b'; print_int (Bytes.index bytes 'a')) (* must-warn: Not_found *)
