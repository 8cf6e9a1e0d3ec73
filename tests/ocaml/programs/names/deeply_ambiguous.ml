exception Error of exn
let wrap error : (unit, exn) result = Error error
let again error = try raise (Error error) with caught -> caught
let () =
  match wrap (again (again (again (Failure "deep")))) with
  | Error (Error (Error (Error (Failure _)))) -> raise Exit (* must-warn: Exit *)
  | _ -> ()
