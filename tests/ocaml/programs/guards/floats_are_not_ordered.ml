let sign a b = if a < b then -1 else if a >= b then 1 else assert false (* must-warn: Assert_failure *)
let _ = sign nan (float_of_int (Array.length Sys.argv))
