let root n = if n < 0 then invalid_arg "root" else n (* no-warn *)
let () = print_int (root 4)
