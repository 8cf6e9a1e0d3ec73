let file = object method close : unit = raise Exit end (* no-warn *)
let window = object method close = print_string "closed" end
let () = ignore file; window#close
