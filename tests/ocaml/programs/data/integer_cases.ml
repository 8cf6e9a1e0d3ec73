let name = function 0 -> "zero" | 1 -> "one" (* no-warn *)
let () = print_string (name 0 ^ name 1)
