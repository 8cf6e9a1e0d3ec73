let check n ready = match n with 0 when ready -> 0 | _ -> 10 / n (* must-warn: Division_by_zero *)
let () = print_int (check (Array.length Sys.argv - 1) (Array.length Sys.argv > 1))
