let ratio a = function 0 -> 0 | b -> a / b (* no-warn *)
let () = print_int (ratio 1 (Random.bits () - 5))
