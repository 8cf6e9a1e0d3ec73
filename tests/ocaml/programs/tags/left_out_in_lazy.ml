let state = lazy (if Sys.opaque_identity false then `Ready else `Busy)
let () = match state with (lazy `Ready) -> () (* must-warn: Match_failure *)
