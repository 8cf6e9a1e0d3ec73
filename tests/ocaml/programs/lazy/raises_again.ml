let once = lazy (raise Exit) (* must-warn: Exit *)
let () = try Lazy.force once with Exit -> ()
let () = Lazy.force once
