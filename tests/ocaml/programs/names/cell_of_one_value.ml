type box = ( :: ) of int
let () = match ( :: ) 0 with ( :: ) count -> print_int (1 / count) (* must-warn: Division_by_zero *)
