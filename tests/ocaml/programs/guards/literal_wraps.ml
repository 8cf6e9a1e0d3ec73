let check n = if n = 0x7FFFFFFFFFFFFFFF then assert (n > 0) (* must-warn: Assert_failure *)
let () = check (-Array.length Sys.argv)
