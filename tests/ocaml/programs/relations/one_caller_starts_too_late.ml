let rec total values i =
  if i = Array.length values then 0 else let here = values.(i) in here + total values (i + 1) (* must-warn: Invalid_argument *)
let values = Array.map String.length Sys.argv
let () = print_int (total values 0 + total values (Array.length values + 1))
