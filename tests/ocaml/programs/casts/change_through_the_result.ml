type counter = { mutable count : int }
external cell : counter -> int ref = "%identity"
let counter = { count = 1 }
let () = cell counter := 0
let () = print_int (1 / counter.count) (* must-warn: Division_by_zero *)
