let attempt f = match f () with x -> Ok x | exception error -> Error error
let () = match attempt (fun () -> raise Exit) with Ok () | Error Exit -> () | Error other -> raise other (* no-warn *)
