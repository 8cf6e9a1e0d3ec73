let both _ _ = ()
let () = both (raise Not_found) (raise Exit) (* must-warn: Exit, Not_found *)
