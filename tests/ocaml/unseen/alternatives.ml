(* A name that a later alternative binds knows its library too. *)
exception Given

let () =
  match Error (Finder.find ()) with
  | Ok (Some run) | Error (Some run) -> run (fun () -> raise Given) (* must-warn: Given *)
  | _ -> ()
