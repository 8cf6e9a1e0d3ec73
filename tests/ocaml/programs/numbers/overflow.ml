let () = let n = max_int + 1 in assert (n > 0) (* must-warn: Assert_failure *)
