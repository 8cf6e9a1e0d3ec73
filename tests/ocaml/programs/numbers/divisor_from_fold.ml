let product = List.fold_left ( - ) 3 [ 1; 2 ]
let () = print_int (6 / product) (* must-warn: Division_by_zero *)
