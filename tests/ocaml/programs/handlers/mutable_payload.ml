exception Retry of { mutable left : int }
let again = function Retry r as error -> r.left <- 1; raise error | _ -> () (* must-warn: Retry *)
let () = try try raise (Retry { left = 0 }) with error -> again error with Retry { left = 0 } -> ()
