type signal = () | Halt
let obey () = print_string "go" (* must-warn: Match_failure *)
let _ = obey Halt
