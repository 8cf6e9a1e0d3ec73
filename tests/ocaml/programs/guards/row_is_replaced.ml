let size = Array.length Sys.argv + 1
let grid = Array.make_matrix size size 0
let shorten rows = rows.(0) <- [||]
let () = shorten grid; for i = 0 to size - 1 do grid.(i).(i) <- 1 done (* must-warn: Invalid_argument *)
