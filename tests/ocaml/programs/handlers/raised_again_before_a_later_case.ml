exception Busy

let () =
  try raise Busy (* must-warn: Busy *) with
  | Busy as error when Array.length Sys.argv > 0 -> raise error
  | Busy -> ()
