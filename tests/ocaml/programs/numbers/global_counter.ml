let calls = ref 1
let () = decr calls
let () = print_int (10 / !calls) (* must-warn: Division_by_zero *)
