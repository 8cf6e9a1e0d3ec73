let days = [| 1; 2; 3 |]
let day n = days.(n mod 3) (* must-warn: Invalid_argument *)
let () = print_int (day (-1))
