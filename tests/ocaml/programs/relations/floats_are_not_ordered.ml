let check a b = if a < b then () else assert (a >= b) (* must-warn: Assert_failure *)
let () = check (Array.length Sys.argv) 2
let () = check nan 1.0
