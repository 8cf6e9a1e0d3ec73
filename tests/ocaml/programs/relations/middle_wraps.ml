let middle low high = if 0 <= low && low <= high then assert ((low + high) / 2 >= low) (* must-warn: Assert_failure *)
let () = middle (Array.length Sys.argv) (max_int lor Random.bits ())
