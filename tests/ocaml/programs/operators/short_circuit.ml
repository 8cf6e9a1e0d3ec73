let ( let* ) = Result.bind
let _ = let* n = Error "stop" in if n then raise Exit else Ok () (* no-warn *)
