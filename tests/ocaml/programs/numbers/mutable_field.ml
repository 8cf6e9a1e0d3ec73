type state = { mutable width : int }
let state = { width = 4 }
let shrink s = s.width <- 0
let () = shrink state; print_int (100 / state.width) (* must-warn: Division_by_zero *)
