type _ key = Name : string key | Age : int key
let name : string key -> string = function Name -> "x" (* no-warn *)
let age : int key -> int = function Age -> 1 | _ -> . (* no-warn *)
let () = print_string (name Name); print_int (age Age)
