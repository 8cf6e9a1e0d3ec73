let level quiet = if quiet then `Low else `High
let () = match level false with `Low -> () (* must-warn: Match_failure *)
