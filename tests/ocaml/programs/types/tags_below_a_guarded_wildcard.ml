let f = function Some `A -> 1 | None -> 2 | _ when Sys.opaque_identity false -> 3 (* must-warn: Match_failure *)
let _ = f (Some `B)
