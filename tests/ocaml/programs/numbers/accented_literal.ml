let word = "\xc3\xa9"
let () = assert (String.length word = 1) (* must-warn: Assert_failure *)
