let rec total values i =
  if i = Array.length values then 0 else values.(i) + total values (i + 1) (* no-warn: Invalid_argument *)
let () = print_int (total (Array.map String.length Sys.argv) 0)
