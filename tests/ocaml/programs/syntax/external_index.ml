external at : 'a array -> int -> 'a = "%array_safe_get"
let () = print_int (at [| 1 |] 1) (* must-warn: Invalid_argument *)
