external quotient : int -> int -> int = "%divint"
let () = print_int (quotient 1 0) (* must-warn: Division_by_zero *)
