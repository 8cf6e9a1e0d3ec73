let check low high = assert (low <= high) (* must-warn: Assert_failure *)
let n = Array.length Sys.argv
let () = check n (n + 1)
let later = check (n + 1)
let () = later n
