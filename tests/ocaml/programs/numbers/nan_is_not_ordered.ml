let sign (x : float) y = if x <= y then -1 else if x > y then 1 else raise Exit (* must-warn: Exit *)
let () = print_int (sign nan 1.)
