let sizes = [| 1; 2 |]
let () = Array.fill sizes 0 2 0
let () = print_int (4 / sizes.(0)) (* must-warn: Division_by_zero *)
