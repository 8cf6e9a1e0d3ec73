let rank = function `First -> 1 | _ when Sys.opaque_identity false -> 2 (* must-warn: Match_failure *)
let () = print_int (rank `Last)
