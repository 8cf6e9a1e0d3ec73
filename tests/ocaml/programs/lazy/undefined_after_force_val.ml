let value = lazy (raise Exit)
let () = try Lazy.force_val value with Exit -> ()
let () = try Lazy.force value with Exit -> () (* must-warn: Undefined *)
