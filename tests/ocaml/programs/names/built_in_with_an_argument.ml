type flag = true of int | false
let () = match true 0 with true count -> print_int (1 / count) | false -> () (* must-warn: Division_by_zero *)
