let check n = try if n < 0 then raise Exit with Exit -> assert (n >= 0) (* must-warn: Assert_failure *)
let () = check (- Array.length Sys.argv)
