(* analysis: last-resort *)
let run () = if Random.bool () then raise Exit (* must-warn: Exit *)
let status () = try run (); 0 with _ -> prerr_endline "something went wrong"; 125
let () = exit (status ())
