type signal = () | Halt
let _ = match (1, Halt) with _, () -> print_int 1 | _ -> raise Exit (* must-warn: Exit *)
