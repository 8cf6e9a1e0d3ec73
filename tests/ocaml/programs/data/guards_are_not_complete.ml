let sign = function n when n > 0 -> 1 | n when n < 0 -> -1 (* must-warn: Match_failure *)
let () = print_int (sign 0)
