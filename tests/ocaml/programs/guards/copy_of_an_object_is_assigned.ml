let counter =
  object
    val start = None
    method first = let _copy = {< start = Some 1 >} in Option.get start (* must-warn: Invalid_argument *)
  end

let () = print_int counter#first
