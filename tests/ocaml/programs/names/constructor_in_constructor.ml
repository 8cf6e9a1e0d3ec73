exception Ok of int
let wrap error : ((exn, unit) result, unit) result option = Some (Result.Ok (Result.Ok error))
let () =
  try raise (Ok 0) with error -> (
    match wrap error with
    | Some (Ok (Ok (Ok count))) -> print_int (1 / count) (* must-warn: Division_by_zero *)
    | _ -> ())
