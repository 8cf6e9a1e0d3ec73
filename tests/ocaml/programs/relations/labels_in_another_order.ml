let check ~low ~high = assert (low <= high) (* must-warn: Assert_failure *)
let n = Array.length Sys.argv
let () = check ~high:n ~low:(n + 1)
