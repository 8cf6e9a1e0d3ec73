let check n = assert (n + 1 > n) (* must-warn: Assert_failure *)
let () = check (max_int - 1 + Array.length Sys.argv)
