let first text i = text.[i] (* must-warn: Invalid_argument *)
let name = Sys.executable_name
let () = if String.length name > 0 then print_char (first name 0)
let () = List.iter (fun i -> print_char ((Sys.opaque_identity first) name i)) [ -1 ]
