let current = ref (Some 1)

let () =
  if !current <> None then
    match Sys.argv with
    | _ when (current := None; false) -> ()
    | _ -> print_int (Option.get !current) (* must-warn: Invalid_argument *)
