let pair () = if Sys.opaque_identity false then (`A, `X) else (`A, `Y)
let () = match pair () with `A, `X -> () (* must-warn: Match_failure *)
