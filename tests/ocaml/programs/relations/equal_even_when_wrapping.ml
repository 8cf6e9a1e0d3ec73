let rec count n = if n = 0 then 0 else 1 + count (n - 1)
let () = let n = Array.length Sys.argv in assert (count n = n) (* no-warn: Assert_failure *)
