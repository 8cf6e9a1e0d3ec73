let log format = Format.printf ("%d: " ^^ format ^^ "@.") 1
let () = log "%s%a" "a" (fun _ () -> raise Exit) () (* must-warn: Exit *)
